import type { NativeBlock } from '../../../milp/addon';
import { MilpBuilder, type PeriodRow, type Term } from '../../../milp/builder';

/** Builds a block's MILP, and notes what the kernel should know of its rows and columns. */
export class BlockBuilder extends MilpBuilder {
  private readonly lazyRows = new Set<number>();
  private readonly cumulativeCounts = new Set<number>();
  private readonly earlierRows = new Map<number, number | undefined>();
  private readonly latestOfRule = new Map<string, number>();

  override atMostIn(row: PeriodRow, terms: readonly Term[], limit: number): void {
    const rule = row.rule.join();
    if (row.isLazy) this.lazyRows.add(this.rows);
    this.earlierRows.set(this.rows, this.latestOfRule.get(rule));
    this.latestOfRule.set(rule, this.rows);
    super.atMostIn(row, terms, limit);
  }

  /**
   * A whole number that equals the sum of the terms, and costs the kernel nothing until it branches on it. Where it
   * counts amounts, no row shows when a branch asks for more than the lots can make, so the LP may then pay a
   * `penalty` for each that is lacking.
   */
  cumulativeCount(
    of: readonly number[],
    period: number,
    terms: readonly Term[],
    most: number,
    penalty?: number,
  ): number {
    const cumulative = this.whole(['cumulative'], 0, most);
    this.cumulativeCounts.add(cumulative);
    const lacking: Term[] = penalty === undefined ? [] : [[this.continuous(['lacking'], penalty, most), -1]];
    const negated = terms.map(([column, amount]): Term => [column, -amount]);
    this.atMostIn({ rule: ['fewer', ...of], period, isLazy: true }, [...terms, [cumulative, -1]], 0);
    this.atMostIn({ rule: ['more', ...of], period, isLazy: true }, [...negated, ...lacking, [cumulative, 1]], 0);
    return cumulative;
  }

  buildBlock(): Pick<NativeBlock, 'milp' | 'isLazy' | 'isCumulative' | 'earlierRow'> {
    const { milp } = this.build();
    return {
      milp,
      isLazy: Uint8Array.from(milp.rowUpper, (_, row) => Number(this.lazyRows.has(row))),
      isCumulative: Uint8Array.from(milp.objective, (_, column) => Number(this.cumulativeCounts.has(column))),
      earlierRow: Int32Array.from(milp.rowUpper, (_, row) => this.earlierRows.get(row) ?? -1),
    };
  }
}
