import { spawnSync } from 'node:child_process';
import { generate, type Problem } from '../../../lib';
import { Demands } from '../../../lib/search/shared/demands';
import { Partition } from '../../../lib/search/shared/partition';
import { BlockSolver } from '../../../lib/search/worker/blocks/block-solver';
import { wholeLines } from '../../../lib/search/worker/tables/line-solver';
import { range } from '../../../lib/support/collections';
import { optimumByHighs } from '../../helpers/highs';
import { roundPlant, identicalLinesPlant } from '../../helpers/plant-families';
import { plantModel } from '../../helpers/plant-model';
import { randomPlant, rescaled, seeds } from '../../helpers/plants';
import { forgiving, newMeter, openingsOf, optimumOf, workableFloorPlant } from '../../helpers/searching';
import { COMMAND, scratch } from '../../helpers/system';

/** The whole plant as one block, searched a few nodes at a time. */
function solveAsOneBlock(problem: Problem, cutoff: number, poolsIdenticalLines = false) {
  const openings = openingsOf(problem);
  const { periods, lines } = openings.plant;
  const demands = new Demands(openings.plant);
  const shape = { windows: [{ first: 0, last: periods - 1 }], teams: [range(lines.length)], poolsIdenticalLines };
  const { blocks, owner } = new Partition(openings, demands, shape);
  const solver = new BlockSolver(openings, blocks[0], 'free', newMeter());
  const openingCosts = Float64Array.from(blocks[0].shifts, ({ line }) => lines[line].openingCost);
  solver.setPrices({ ...demands, owner }, openingCosts);
  let cost = cutoff;
  let bound = Infinity;
  for (const waiting: Int32Array[] = [new Int32Array()]; waiting.length;) {
    const { solutions, rest, closedAt } = solver.search({ decisions: waiting.pop(), cutoff: cost, nodeLimit: 20 });
    cost = solutions.at(-1)?.cost ?? cost;
    bound = Math.min(bound, closedAt);
    waiting.push(...rest.map(({ decisions }) => decisions));
  }
  return { cost, bound };
}

function expectOptimum({ cost, bound }, optimum: number) {
  for (const value of [cost, bound]) expect(Math.abs(value - optimum)).toBeLessThanOrEqual(1e-6 * optimum + 1e-9);
}

describe.each<[string, (seed: number) => Problem | Promise<Problem>]>([
  ['second routes', (seed) => randomPlant(seed, { extras: true, secondRoutes: true, calendar: seed % 3 === 0 })],
  ['round costs', roundPlant],
  ["the floor's rules", (seed) => workableFloorPlant(seed, { periods: 4 })],
  ['identical lines', (seed) => identicalLinesPlant(seed, 4, 3)],
  ['enough openings to count', (seed) => randomPlant(seed, { extras: true, periods: 9, products: 2 })],
])('with %s, the kernel finds and proves the optimum of a whole plant', (_, make) => {
  test.each(seeds(12))('seed %i', async (seed) => {
    const problem = forgiving(await make(seed));
    const optimum = await optimumOf(problem);
    expectOptimum(solveAsOneBlock(problem, 1.2 * optimum + 1), optimum);
    const [money, goods] = seed % 2 ? [1e6, 1e-3] : [1e-4, 1e5];
    expectOptimum(solveAsOneBlock(rescaled(problem, money, goods), money * (1.2 * optimum + 1)), money * optimum);
  });
});

test('pooled lines never cost more than real ones, and sometimes less', async () => {
  const savings = [];
  for (const seed of range(25)) {
    const problem = forgiving(identicalLinesPlant(seed, 3, 4));
    savings.push((await optimumOf(problem)) - solveAsOneBlock(problem, 1e30, true).bound);
  }
  expect(Math.min(...savings)).toBeGreaterThan(-1e-6);
  expect(Math.max(...savings)).toBeGreaterThan(1);
});

/** All products on one free line, which is open in every period that has capacity. */
function oneLine(problem: Problem): Problem {
  const { id, capacity, maxProducts } = problem.lines[0];
  const products = problem.products.map((product) => ({ ...product, routes: [{ ...product.routes[0], line: id }] }));
  return { ...problem, resources: [], lines: [{ id, capacity, maxProducts }], products };
}

test.each(seeds(24))("one line's bounds rise to the optimum that HiGHS finds, seed %i", async (seed) => {
  const problem = oneLine(
    randomPlant(seed, { extras: seed % 2 === 0, calendar: seed % 3 === 0, periods: 5, products: 4 }),
  );
  const truth = await optimumByHighs(plantModel(problem));
  const [solver] = wholeLines(openingsOf(problem), newMeter());
  const open = new Uint8Array(solver.periods.length).fill(1);
  const cheap = new Float64Array(1);
  solver.fillUncapacitatedBounds([], cheap);
  const relaxed = solver.relax(open, Infinity);
  const { bound } = solver.search(open, 1e12, Infinity);
  expect(cheap[0]).toBeLessThanOrEqual(relaxed * (1 + 1e-9) + 1e-6);
  expect(relaxed).toBeLessThanOrEqual(bound * (1 + 1e-9) + 1e-6);
  if (typeof truth === 'number') expectOptimum({ cost: solver.best(open).cost, bound }, truth);
  else expect(solver.best(open)).toBeUndefined();
});

test('every vector path gives the same optimum', () => {
  const cwd = scratch({ 'plant.json': JSON.stringify(generate({ class: 2, seed: 1 })) });
  const run = (path, ...args) =>
    spawnSync(process.execPath, [COMMAND, ...args], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, FRESHLOT_VECTOR: path },
    }).stdout;
  expect(run('portable', 'doctor')).toMatch(/Vector path +portable/);
  const [portable, ...others] = ['portable', 'avx2', 'avx512'].map((path) =>
    JSON.parse(run(path, 'solve', 'plant.json', '--json', '--gap', '0')),
  );
  expect(portable.status).toBe('optimal');
  for (const result of others) expect(result.plan.cost.total).toBe(portable.plan.cost.total);
});
