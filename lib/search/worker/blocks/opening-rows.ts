// The rows of a block that concern its openings alone.
import type { Term } from '../../../milp/builder';
import { groupBy, sumBy } from '../../../support/collections';
import type { Openings, Shift } from '../../shared/openings';
import { BLOCKS } from '../../shared/tuning';
import type { BlockBuilder } from './block-builder';
import { byIdenticalLines, interchangeableShifts } from './identical-lines';

type Opening = Shift & { column: number };

export function addOpeningRows(builder: BlockBuilder, openings: Openings, choices: readonly Opening[]): void {
  for (const [period, rivals] of groupBy(choices, ({ period }) => period))
    addResourceRows(builder, openings, period, rivals);
  for (const alike of interchangeableShifts(openings.plant, choices))
    alike.slice(1).forEach(({ line, period, column }, before) =>
      builder.atMostIn(
        { rule: ['symmetry', line], period, isLazy: true },
        [
          [column, 1],
          [alike[before].column, -1],
        ],
        0,
      ),
    );
  for (const own of byIdenticalLines(openings.plant, choices))
    if (own.length > BLOCKS.fewestToCount) addOpeningCounts(builder, own);
}

function addResourceRows(
  builder: BlockBuilder,
  { plant, scarce, room }: Openings,
  period: number,
  rivals: Opening[],
): void {
  for (const resource of scarce[period]) {
    const terms = rivals.map(({ line, column }): Term => [column, plant.lines[line].uses[resource]]);
    const limit = room[period][resource];
    if (sumBy(terms, ([, amount]) => amount) > limit)
      builder.atMostIn({ rule: ['resource', resource], period, isLazy: true }, terms, limit);
  }
}

/**
 * A column for the number of openings up to each period. Closing one shift barely moves the LP, which opens
 * the next instead, but a branch on such a cumulative count divides the patterns evenly.
 */
function addOpeningCounts(builder: BlockBuilder, choices: readonly Opening[]): void {
  const counted: number[] = [];
  for (const same of groupBy(
    choices.toSorted((a, b) => a.period - b.period),
    ({ period }) => period,
  ).values()) {
    if (counted.push(...same.map(({ column }) => column)) === 1) continue;
    const { line, period } = same[0];
    builder.cumulativeCount(
      [line],
      period,
      counted.map((column) => [column, 1]),
      counted.length,
    );
  }
}
