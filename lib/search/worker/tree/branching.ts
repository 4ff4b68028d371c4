import { minBy } from '../../../support/collections';
import type { Openings } from '../../shared/openings';
import type { Decisions } from '../../shared/tree-node';
import type { PatternTable } from '../tables/pattern-table';
import type { WeightedPattern } from './master';
import type { PatternPricer } from './pattern-pricer';

export interface Choice {
  line: number;
  bit: number;
  /** How open the LP has it. */
  share: number;
}

export function fractionalChoices(tables: readonly PatternTable[], support: readonly WeightedPattern[]): Choice[] {
  const shares = tables.map(({ choices }) => new Float64Array(choices.length));
  const totals = new Float64Array(tables.length);
  for (const { line, pattern, weight } of support) {
    totals[line] += weight;
    for (let bit = 0; pattern >> bit; bit++) if ((pattern >> bit) & 1) shares[line][bit] += weight;
  }
  const choices: Choice[] = [];
  shares.forEach((byBit, line) =>
    byBit.forEach((share, bit) => {
      if (share > 0 && share < totals[line]) choices.push({ line, bit, share });
    }),
  );
  return choices;
}

/** Splits nodes on whether one line is open in one period. */
export class Branching {
  constructor(
    private readonly openings: Openings,
    private readonly pricers: readonly PatternPricer[],
  ) {}

  /** The most fractional opening, weighed by its price. Strong branching and pseudocosts measured no better. */
  choose(candidates: readonly Choice[], gap: number): Choice {
    return minBy(
      candidates,
      ({ line, bit, share }) => -share * (1 - share) * (this.pricers[line].prices[bit] + 1e-3 * gap),
    )!;
  }

  /** The decisions with one more, and all that follows from it. Nothing if they cannot hold together. */
  decide(node: Decisions, { line, bit }: Choice, isOpen: boolean): Decisions | undefined {
    const child = { open: node.open.slice(), closed: node.closed.slice() };
    (isOpen ? child.open : child.closed)[line] |= 1 << bit;
    return !isOpen || this.closeCrowdedOut(child, this.openings.choices[line][bit]) ? child : undefined;
  }

  /** Closes the lines that no longer fit the period. Returns whether the open ones do. */
  private closeCrowdedOut({ open, closed }: Decisions, period: number): boolean {
    const { openings } = this;
    const room = [...openings.room[period]];
    const maskOf = (line: number): number => 1 << openings.choices[line].indexOf(period);
    for (const line of openings.rivals[period]) {
      if (!(open[line] & maskOf(line))) continue;
      if (!openings.fits(line, room)) return false;
      openings.take(line, room);
    }
    for (const line of openings.rivals[period])
      if (!(open[line] & maskOf(line)) && !openings.fits(line, room)) closed[line] |= maskOf(line);
    return true;
  }
}
