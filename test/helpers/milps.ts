import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Milp } from '../../lib';
import { findCplexLibrary } from '../../lib/milp/cplex-path';
import { times } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';

export function denseMilp(
  objective: number[],
  rows: [number, number[], number][],
  { lower = 0, upper = 1, integer = true } = {},
): Milp {
  return {
    objective: Float64Array.from(objective),
    columnLower: Float64Array.from(objective, () => lower),
    columnUpper: Float64Array.from(objective, () => upper),
    integer: Uint8Array.from(objective, () => Number(integer)),
    rowLower: Float64Array.from(rows, ([least]) => least),
    rowUpper: Float64Array.from(rows, ([, , most]) => most),
    rowStart: Int32Array.from(times(rows.length + 1, (row) => row * objective.length)),
    columnIndex: Int32Array.from(rows.flatMap(([, values]) => [...values.keys()])),
    value: Float64Array.from(rows.flatMap(([, values]) => values)),
  };
}

/** Items 1 and 2 are best: -220. */
export const knapsack = () => denseMilp([-60, -100, -120], [[-Infinity, [10, 20, 30], 50]]);

/** Many tight knapsacks: solutions come at once, but a proof takes far longer than any test. */
export function hardMilp(): Milp {
  const random = new Random(1);
  const weights = times(30, () => times(250, () => random.between(1, 1000)));
  const profits = times(
    250,
    (item) => -Math.round(weights.reduce((sum, row) => sum + row[item], 0) / 30) - random.below(500),
  );
  return denseMilp(
    profits,
    weights.map((row) => [-Infinity, row, 30_000]),
  );
}

/** The real engine: where .ci/run installs it, or wherever Freshlot finds one. */
export const cplexLibrary = (() => {
  const installed = join(__dirname, '..', '..', '.venv');
  try {
    return findCplexLibrary(existsSync(installed) ? installed : undefined);
  } catch {
    process.stderr.write(
      'CPLEX is not installed, so its tests are skipped. To run them: python3 -m venv .venv && .venv/bin/pip install cplex\n',
    );
    return undefined;
  }
})();

export const describeWithCplex = cplexLibrary ? describe : describe.skip;
