// Both methods against an oracle. scripts/differential.sh runs these long.
import { checkPlan, generate, type Problem, solve, type SolveOptions } from '../../lib';
import { buildModel } from '../../lib/formulation/model';
import { runMilp } from '../../lib/milp/run';
import { toPlant } from '../../lib/problem/plant';
import { addDailyRules, DAILY_RULES, dailyPlant } from '../helpers/daily-rules';
import { exactOptimum } from '../helpers/exact';
import { addRules, ALL_RULES, floorPlant } from '../helpers/floor-rules';
import { optimumByHighs } from '../helpers/highs';
import type { Truth } from '../helpers/linear-model';
import { lopsidedPlant, roundPlant, sharedKettlePlant, identicalLinesPlant } from '../helpers/plant-families';
import { plantModel } from '../helpers/plant-model';
import { randomPlant, rescaled, seeds, type Shape } from '../helpers/plants';

const UNITS = [
  [1000, 1000],
  [1000, 0.001],
  [0.001, 1000],
  [0.001, 0.001],
  [1e6, 1000],
  [1e-6, 0.001],
  [1, 1e6],
];

const byHighs = (problem: Problem) => optimumByHighs(plantModel(problem));

async function expectTruth(problem: Problem, truth: Truth, options: SolveOptions) {
  const result = await solve(problem, { gap: 0, ...options });
  expect([result.status, result.stoppedBy]).toEqual([typeof truth === 'number' ? 'optimal' : truth, 'gap']);
  if (typeof truth !== 'number') return expect(result.causes.length).toBeGreaterThan(0);
  expect(checkPlan(problem, result).faults).toEqual([]);
  expect(Math.abs(result.plan.cost.total - truth)).toBeLessThanOrEqual(1e-6 * truth + 1e-9);
  for (const { bound } of result.stats.history) expect(bound).toBeLessThanOrEqual(truth * (1 + 1e-6) + 1e-9);
}

async function expectByBothMethods(problem: Problem, truth: Truth, seed: number, options?: SolveOptions) {
  for (const method of ['auto', 'paper'] as const)
    await expectTruth(problem, truth, { method, seed, threads: 1 + (seed % 2), ...options });
}

describe.each<[string, Shape, number]>([
  ["the paper's rules", {}, 40],
  ['every optional field', { extras: true }, 40],
  ['second routes', { extras: true, secondRoutes: true }, 25],
  ['calendar days', { extras: true, calendar: true }, 40],
  ['calendar days and second routes', { extras: true, secondRoutes: true, calendar: true }, 20],
])('with %s, both methods agree with HiGHS', (_, shape, count) => {
  test.each(seeds(count))('seed %i', async (seed) => {
    const problem = randomPlant(seed, shape);
    await expectByBothMethods(problem, await byHighs(problem), seed);
  });
});

describe.each([...ALL_RULES.map((rule) => [rule]), ALL_RULES].map((rules) => [rules.join(', '), rules] as const))(
  'with %s, both methods agree with HiGHS',
  (_, rules) => {
    test.each(seeds(12))('seed %i', async (seed) => {
      const problem = floorPlant(seed, rules);
      await expectByBothMethods(problem, await byHighs(problem), seed);
    });
  },
);

describe.each(DAILY_RULES)('with %s, both methods agree with HiGHS', (rule) => {
  test.each(seeds(8))('seed %i', async (seed) => {
    const problem = dailyPlant(seed, [rule]);
    await expectByBothMethods(problem, await byHighs(problem), seed);
  });
});

test.each(seeds(16))(
  'with the daily rules mixed, in any units, both methods agree with HiGHS, seed %i',
  async (seed) => {
    const [money, goods] = seed % 3 ? [1, 1] : UNITS[seed % UNITS.length];
    const problem = dailyPlant(
      seed,
      DAILY_RULES.filter((_, rule) => (seed + rule) % 4 > 0),
    );
    const truth = await byHighs(problem);
    await expectByBothMethods(rescaled(problem, money, goods), typeof truth === 'number' ? truth * money : truth, seed);
  },
);

test.each(seeds(8))(
  'with identical lines and the daily rules, both methods agree with HiGHS, seed %i',
  async (seed) => {
    const rules = seed % 2 ? DAILY_RULES : (['agreed lots'] as const);
    const problem = addDailyRules(identicalLinesPlant(seed, 2 + (seed % 3), 1 + (seed % 3)), seed, [...rules]);
    await expectByBothMethods(problem, await byHighs(problem), seed);
  },
);

test.each(seeds(10))(
  "with identical lines and the floor's rules, both methods agree with HiGHS, seed %i",
  async (seed) => {
    const problem = addRules(identicalLinesPlant(seed, 1 + (seed % 3), 1 + (seed % 2)), seed, [ALL_RULES[seed % 4]]);
    await expectByBothMethods(problem, await byHighs(problem), seed);
  },
);

test.each(seeds(10))('with batches on two like lines, auto finishes and agrees with HiGHS, seed %i', async (seed) => {
  const problem = sharedKettlePlant(seed, 4, 3);
  await expectTruth(problem, await byHighs(problem), { seed, threads: 1 + (seed % 2) });
});

test.each(seeds(30))('with round costs, both methods agree with HiGHS, seed %i', async (seed) => {
  const problem = roundPlant(seed);
  const truth = await byHighs(problem);
  await expectByBothMethods(problem, truth, seed);
  // Plants this small never reach CBC, so it is asked directly.
  const { milp, costUnit } = buildModel(toPlant(problem), { kind: 'tight' });
  const { objective } = await runMilp(milp, { headStart: 0 });
  expect(objective * costUnit).toEqual(typeof truth === 'number' ? expect.closeTo(truth, 4) : NaN);
});

test.each(seeds(12))('with identical lines, both methods agree with HiGHS, seed %i', async (seed) => {
  const problem = identicalLinesPlant(seed, 1 + (seed % 4), 1 + (seed % 3));
  await expectByBothMethods(problem, await byHighs(problem), seed);
});

// The margin that bounds leave for rounding can be a millionth of such a plant's cost.
test.each(seeds(30))('with millions beside units, both methods agree with exact arithmetic, seed %i', async (seed) => {
  const problem = lopsidedPlant(seed);
  await expectByBothMethods(problem, exactOptimum(plantModel(problem)), seed, { gap: 1e-6 });
});

test.each(seeds(18))('other units of money and goods change nothing else, seed %i', async (seed) => {
  const [money, goods] = UNITS[seed % UNITS.length];
  const problem =
    seed % 5 === 4
      ? floorPlant(seed)
      : randomPlant(100 + seed, { extras: seed % 2 === 0, secondRoutes: seed % 3 === 0 });
  const truth = await byHighs(problem);
  await expectByBothMethods(rescaled(problem, money, goods), typeof truth === 'number' ? truth * money : truth, seed);
});

describe('larger plants', () => {
  test.each(seeds(2))('that need a tree of openings agree with HiGHS, seed %i', async (seed) => {
    const problem = generate({ class: 3 + (seed % 3), seed, periods: 5, lines: 5, products: 15, resources: 3 });
    for (const product of problem.products) product.shortageCost = 20 * product.backlogCost;
    await expectTruth(problem, await byHighs(problem), {});
  });

  test.each(seeds(2))('with horizons too long for tables agree with HiGHS, seed %i', async (seed) => {
    const problem = randomPlant(seed, {
      periods: 18,
      products: 2,
      extras: true,
      secondRoutes: seed % 2 === 1,
    });
    for (const line of problem.lines) line.openingCost ??= 30;
    await expectTruth(problem, await byHighs(problem), {});
  });
});

test.each(seeds(15))('whole data gives whole quantities, seed %i', async (seed) => {
  const problem = randomPlant(seed, { whole: true, extras: true, secondRoutes: seed % 3 === 0 });
  for (const product of problem.products) product.shortageCost ??= 500;
  for (const line of problem.lines) delete line.pinned;
  const { lots, fromStock, shortages } = (await solve(problem)).plan;
  const entries = [...lots, ...lots.flatMap(({ serves }) => serves), ...fromStock, ...shortages];
  expect(entries.filter(({ quantity }) => !Number.isInteger(quantity))).toEqual([]);
});
