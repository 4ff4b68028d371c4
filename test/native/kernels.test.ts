import { spawnSync } from 'node:child_process';
import { generate, type Problem } from '../../lib';
import { toPlant } from '../../lib/problem/plant';
import { BlockBound } from '../../lib/search/bounds/block-bound';
import { DemandRelaxation } from '../../lib/search/bounds/demand-relaxation';
import { ByLine } from '../../lib/search/line/by-line';
import { Meter } from '../../lib/search/meter';
import { VolumeAscent } from '../../lib/search/bounds/volume';
import { Random } from '../../lib/support/random';
import { optimumByHighs } from '../helpers/highs';
import { plantModel } from '../helpers/plant-model';
import { randomPlant, seeds } from '../helpers/plants';
import { COMMAND, scratch } from '../helpers/system';

const newMeter = () => new Meter(Meter.allocate(), Infinity);

async function optimumOf(problem: Problem) {
  const truth = await optimumByHighs(plantModel(problem));
  return typeof truth === 'number' ? truth : undefined;
}

/** All products on one free line, which is open in every period that has capacity. */
function oneLine(problem: Problem): Problem {
  const { id, capacity, maxProducts } = problem.lines[0];
  const products = problem.products.map((product) => ({ ...product, routes: [{ ...product.routes[0], line: id }] }));
  return { ...problem, resources: [], lines: [{ id, capacity, maxProducts }], products };
}

test.each(seeds(40))("the line kernel's bounds rise to the optimum that HiGHS finds, seed %i", async (seed) => {
  const problem = oneLine(
    randomPlant(seed, { extras: seed % 2 === 0, calendar: seed % 3 === 0, periods: 5, products: 4 }),
  );
  const optimum = await optimumOf(problem);
  const [solver] = new ByLine(toPlant(problem), newMeter(), {}).solvers;
  const open = new Uint8Array(5).fill(1);
  const cheap = new Float64Array(1);
  solver.fillUncapacitatedBounds(open, [], cheap);
  const relaxed = solver.relax(open, Infinity);
  const { bound, schedule } = solver.search(open, 1e12, Infinity);
  expect(schedule?.cost ?? -1).toBeCloseTo(optimum ?? -1, 4);
  expect(cheap[0]).toBeLessThanOrEqual(relaxed * (1 + 1e-9) + 1e-6);
  expect(relaxed).toBeLessThanOrEqual(bound * (1 + 1e-9) + 1e-6);
  if (optimum !== undefined) expect(bound).toBeCloseTo(optimum, 3);
});

describe.each([4, 16])(
  'with second routes over %i periods, the Lagrangian bounds come near the optimum from below',
  (periods) => {
    test.each(seeds(12))('seed %i', async (seed) => {
      const problem = randomPlant(seed, {
        extras: true,
        secondRoutes: true,
        calendar: seed % 3 === 2,
        periods,
        products: periods > 4 ? 2 : 5,
      });
      for (const product of problem.products) product.shortageCost ??= 40;
      for (const line of problem.lines.slice(1)) delete line.pinned;
      problem.lines[0].uses.workers = Math.min(3, problem.lines[0].uses.workers);
      const [optimum, plant, meter] = [await optimumOf(problem), toPlant(problem), newMeter()];
      meter.noteCost(1.2 * optimum + 1);
      const ascent = new VolumeAscent(new DemandRelaxation(plant), meter);
      ascent.climb(20_000);
      const blocks = BlockBound.of(plant, ascent.prices, meter, new Random(seed));
      await blocks.climb(100_000);
      const bound = Math.max(ascent.bound, blocks.bound);
      expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
      expect(bound).toBeGreaterThanOrEqual(0.5 * optimum - 1e-6);
    });
  },
);

test('every vector path gives the same optimum', () => {
  const cwd = scratch({ 'plant.json': JSON.stringify(generate({ class: 5, seed: 1, periods: 7 })) });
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
