// solveMilp against an oracle, on each back end. scripts/differential.sh runs these long.
import { type MilpOptions, type MilpResult, solveMilp } from '../../lib';
import { runMilp } from '../../lib/milp/run';
import { largest, sumBy } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';
import { exactOptimum } from '../helpers/exact';
import { optimumByHighs } from '../helpers/highs';
import type { LinearModel, Truth } from '../helpers/linear-model';
import { MEDIUM_MILPS, mixedSizes, SMALL_MILPS } from '../helpers/milp-families';
import { cplexLibrary } from '../helpers/milps';
import { seeds } from '../helpers/plants';

const ENGINES: MilpOptions[] = [{}, ...(cplexLibrary ? [{ backend: 'cplex' as const, cplexLibrary }] : [])];

/** How far objectives may differ: the stated 10⁻⁷, and the rounding of terms that cancel. */
const slackFor = ({ columns }: LinearModel, truth: number, { solution }: MilpResult) =>
  1e-7 * Math.abs(truth) +
  1e-13 * sumBy(columns, ({ cost }, column) => Math.abs(cost * (solution?.[column] ?? 0))) +
  1e-15 * largest(columns.map(({ cost }) => Math.abs(cost)));

function hasNoSolution(model: LinearModel): boolean {
  for (const column of model.columns) column.cost = 0;
  return exactOptimum(model) === 'infeasible';
}

/** Whatever the result claims is so, though it may claim little. */
function expectNothingFalse(model: LinearModel, truth: Truth, result: MilpResult) {
  if (result.solution) expect(model.violations(result.solution)).toEqual([]);
  expect(result.stoppedBy).toBe(['feasible', 'unknown'].includes(result.status) ? 'precision' : 'gap');
  if (result.status === 'unbounded') expect(truth).toBe('unbounded');
  // A model that is unbounded without its integrality may have no whole solution.
  if (result.status === 'infeasible')
    expect(truth === 'infeasible' || (truth === 'unbounded' && hasNoSolution(model))).toBe(true);
  if (result.bound === undefined || truth === 'infeasible') return;
  expect(truth).not.toBe('unbounded');
  expect(result.bound).toBeLessThanOrEqual(Number(truth) + slackFor(model, Number(truth), result));
}

function expectTruth(model: LinearModel, truth: Truth, result: MilpResult) {
  expectNothingFalse(model, truth, result);
  if (truth === 'unbounded') return expect(['unbounded', 'infeasible']).toContain(result.status);
  if (truth === 'infeasible') return expect(result.status).toBe('infeasible');
  // Within the slack, a gap that rounding leaves open counts as closed.
  for (const value of [result.objective, result.bound])
    expect(Math.abs(value - truth)).toBeLessThanOrEqual(slackFor(model, truth, result));
}

/** Every other case has a start, which is seldom a solution. */
const startFor = (model: LinearModel, seed: number, random: Random) =>
  seed % 2 ? { start: Float64Array.from(model.columns, () => random.pick([0, 0, 1, 1, 1e-6, 8])) } : {};

describe.each(Object.entries(SMALL_MILPS))('with %s, solveMilp agrees with exact arithmetic', (_, draw) => {
  test.each(seeds(40))('seed %i', async (seed) => {
    const random = new Random(seed);
    const model = draw(random);
    const milp = model.toMilp();
    const truth = exactOptimum(model);
    const start = startFor(model, seed, random);
    for (const engine of ENGINES) expectTruth(model, truth, await solveMilp(milp, { gap: 0, ...engine, ...start }));
  });
});

// Here a solution within the stated tolerance can beat every exact one, and doubles may not suffice for a proof.
test.each(seeds(40))('with sizes mixed in one row, solveMilp claims nothing false, seed %i', async (seed) => {
  const model = mixedSizes(new Random(seed));
  const milp = model.toMilp();
  const truth = exactOptimum(model);
  for (const engine of ENGINES) expectNothingFalse(model, truth, await solveMilp(milp, { gap: 0, ...engine }));
});

describe.each(Object.entries(MEDIUM_MILPS))('with %s, each search by itself agrees with HiGHS', (_, draw) => {
  test.each(seeds(20))('seed %i', async (seed) => {
    const model = draw(new Random(seed));
    const byHighs = await optimumByHighs(model);
    // HiGHS too can miss an optimum, as on seed 1219. Exact arithmetic is slow here, and settles only such cases.
    const isDisputed = (await runMilp(model.toMilp())).objective < Number(byHighs) - 1e-3;
    const truth = isDisputed ? exactOptimum(model) : byHighs;
    const searches = [{ headStart: Infinity }, { headStart: 0 }, ...(cplexLibrary ? [{ cplexLibrary }] : [])];
    for (const search of searches) {
      const { status, objective, solution } = await runMilp(model.toMilp(), search);
      expect([status, objective]).toEqual(
        typeof truth === 'number' ? ['optimal', expect.closeTo(truth, 3)] : [truth, undefined],
      );
      if (solution) expect(model.violations(solution)).toEqual([]);
    }
  });
});
