import { generate, type Problem } from '../../../lib';
import { Hierarchy } from '../../../lib/search/director/hierarchy/hierarchy';
import { decompose, type HierarchyShapes } from '../../../lib/search/shared/decomposition';
import type { Shape } from '../../../lib/search/shared/partition';
import { range } from '../../../lib/support/collections';
import { Random } from '../../../lib/support/random';
import { roundPlant, identicalLinesPlant } from '../../helpers/plant-families';
import { randomPlant, rescaled, seeds } from '../../helpers/plants';
import { forgiving, localSearch, openingsOf, optimumOf, workableFloorPlant } from '../../helpers/searching';

async function boundOn(problem: Problem, shapes: HierarchyShapes, mostTasks: number) {
  const { search, worker } = await localSearch(problem);
  const hierarchy = new Hierarchy(search, openingsOf(problem), shapes, search.incumbent);
  for (let task = 0; task < mostTasks && !hierarchy.isExhausted; task++) await hierarchy.work(worker);
  hierarchy.dispose();
  return hierarchy.bound;
}

/** Single shifts, and then two windows. The whole plant, which would hide their faults, is left out. */
function pricedLevels(problem: Problem, hasIdenticalLines: boolean): HierarchyShapes {
  const { periods, lines } = openingsOf(problem).plant;
  const alone = range(lines.length).map((line) => [line]);
  const middle = Math.ceil(periods / 2);
  const halves = [
    { first: 0, last: middle - 1 },
    { first: middle, last: periods - 1 },
  ];
  const levels: Shape[] = [
    { windows: range(periods).map((period) => ({ first: period, last: period })), teams: alone },
    { windows: halves, teams: hasIdenticalLines ? [alone.flat()] : alone, poolsIdenticalLines: true },
  ];
  return { levels, isSmall: false };
}

describe.each<[string, (seed: number) => Problem | Promise<Problem>]>([
  ['second routes', (seed) => randomPlant(seed, { extras: true, secondRoutes: true, calendar: seed % 3 === 0 })],
  ['a longer horizon', (seed) => randomPlant(seed, { extras: true, secondRoutes: true, periods: 10, products: 2 })],
  ['round costs', roundPlant],
  ["the floor's rules", (seed) => workableFloorPlant(seed, { periods: 4 })],
  ['identical lines', (seed) => identicalLinesPlant(seed, 4, 3)],
])('with %s, priced blocks come near the optimum from below', (family, make) => {
  test('in any units', async () => {
    const shares = [];
    for (const seed of seeds(12)) {
      const problem = forgiving(await make(seed));
      const [money, goods] = [
        [1, 1],
        [1e6, 1e-3],
        [1e-4, 1e6],
      ][seed % 3];
      const optimum = money * (await optimumOf(problem));
      const bound = await boundOn(
        rescaled(problem, money, goods),
        pricedLevels(problem, family === 'identical lines'),
        120,
      );
      expect([seed, bound <= optimum + 1e-7 * (optimum + money)]).toEqual([seed, true]);
      if (optimum > 0) shares.push(bound / optimum);
    }
    expect(shares.sort()[shares.length >> 1]).toBeGreaterThan(family.includes('floor') ? 0.9 : 0.97);
  });
});

test('weeks give a working plant a better bound than single shifts', async () => {
  const problem = generate({ weeks: 4, seed: 1, lines: 3, products: 9 });
  const teams = [[0], [1], [2]];
  const windowsOf = (length: number) =>
    range(20 / length).map((index) => ({ first: index * length, last: (index + 1) * length - 1 }));
  const levels = [1, 5].map((length) => ({ windows: windowsOf(length), teams }));
  const bounds = [];
  for (const height of [1, 2])
    bounds.push(await boundOn(problem, { levels: levels.slice(0, height), isSmall: false }, 100));
  expect(bounds[1]).toBeGreaterThan(1.002 * bounds[0]);
});

test('a small plant on identical lines climbs the hierarchy, though its whole model starts ahead', async () => {
  const random = new Random(1);
  const lines = ['A', 'B', 'C', 'D'];
  const problem: Problem = {
    periods: 15,
    lines: lines.map((id) => ({ id, capacity: 240 })),
    products: range(6).map((index) => ({
      id: `P${index}`,
      demand: range(15).map(() => random.between(75, 125)),
      holdingCost: 1 + (index % 4),
      shortageCost: 100,
      routes: lines.map((line) => ({ line, setupTime: 40, setupCost: 200 * (1 + index) })),
    })),
  };
  const shapes = decompose(openingsOf(problem)) as HierarchyShapes;
  expect(shapes.isSmall).toBe(true);
  const priced = await boundOn(problem, { levels: shapes.levels.slice(0, 1), isSmall: false }, 40);
  expect(await boundOn(problem, shapes, 60)).toBeGreaterThan(0.995 * priced);
});
