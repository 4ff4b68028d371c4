import { checkPlan, generate, type Problem, solve, type SolveOptions } from '../lib';
import { optimumByHighs } from './helpers/oracle';
import { randomPlant, rescaled, seeds, type Shape } from './helpers/plants';

async function expectOptimum(problem: Problem, optimum: number | undefined, options: SolveOptions) {
  const result = await solve(problem, { gap: 0, ...options });
  expect(result.status).toBe(optimum === undefined ? 'infeasible' : 'optimal');
  if (optimum === undefined) return expect(result.causes.length).toBeGreaterThan(0);
  expect(checkPlan(problem, result).faults).toEqual([]);
  expect(Math.abs(result.plan.cost.total - optimum)).toBeLessThanOrEqual(1e-6 * optimum + 1e-9);
  for (const { bound } of result.stats.history) expect(bound).toBeLessThanOrEqual(optimum * (1 + 1e-6) + 1e-9);
}

describe.each<[string, Shape, number]>([
  ["the paper's rules", {}, 40],
  ['every optional field', { extras: true }, 40],
  ['second routes', { extras: true, secondRoutes: true }, 25],
])('with %s, both methods agree with HiGHS', (_, shape, count) => {
  test.each(seeds(count))('seed %i', async (seed) => {
    const problem = randomPlant(seed, shape);
    const optimum = await optimumByHighs(problem);
    for (const method of ['auto', 'paper'] as const)
      await expectOptimum(problem, optimum, { method, seed, threads: 1 + (seed % 2) });
  });
});

describe.each([
  [1000, 1000],
  [1000, 0.001],
  [0.001, 1000],
  [0.001, 0.001],
  [1e6, 1000],
  [1e-6, 0.001],
])('money scaled by %d and goods by %d changes nothing else', (money, goods) => {
  test.each(seeds(6))('seed %i', async (seed) => {
    const problem = randomPlant(100 + seed, { extras: seed % 2 === 0, secondRoutes: seed % 3 === 0 });
    const optimum = await optimumByHighs(problem);
    for (const method of ['auto', 'paper'] as const)
      await expectOptimum(rescaled(problem, money, goods), optimum && optimum * money, { method });
  });
});

test.each(seeds(4))('plants that need a tree of openings agree with HiGHS, seed %i', async (seed) => {
  const problem = generate({ class: 3 + (seed % 3), seed, periods: 5, lines: 5, products: 15, resources: 3 });
  for (const product of problem.products) product.shortageCost = 20 * product.backlogCost;
  await expectOptimum(problem, await optimumByHighs(problem), {});
});

test.each(seeds(4))('horizons too long for tables agree with HiGHS, seed %i', async (seed) => {
  const problem = randomPlant(seed, { periods: 18, products: 2, extras: true, secondRoutes: seed % 2 === 1 });
  for (const line of problem.lines) line.openingCost ??= 30;
  await expectOptimum(problem, await optimumByHighs(problem), {});
});

test.each(seeds(15))('whole data gives whole quantities, seed %i', async (seed) => {
  const problem = randomPlant(seed, { whole: true, extras: true, secondRoutes: seed % 3 === 0 });
  for (const product of problem.products) product.shortageCost ??= 500;
  for (const line of problem.lines) delete line.pinned;
  const { lots, fromStock, shortages } = (await solve(problem)).plan;
  const entries = [...lots, ...lots.flatMap(({ serves }) => serves), ...fromStock, ...shortages];
  expect(entries.filter(({ quantity }) => !Number.isInteger(quantity))).toEqual([]);
});
