import { generate, type Problem } from '../../../lib';
import { sizeLots } from '../../../lib/formulation/solution';
import { lotKey, setupsOf } from '../../../lib/plan/setups';
import { toIncumbent } from '../../../lib/search/shared/incumbent';
import { SetupAnnealer } from '../../../lib/search/worker/setup-annealer';
import { range } from '../../../lib/support/collections';
import { Random } from '../../../lib/support/random';
import { addDailyRules } from '../../helpers/daily-rules';
import { floorPlant } from '../../helpers/floor-rules';
import { roundPlant, identicalLinesPlant } from '../../helpers/plant-families';
import { randomPlant, rescaled, seeds } from '../../helpers/plants';
import { forgiving, localSearch, newMeter, openingsOf, optimumOf, workableFloorPlant } from '../../helpers/searching';

/** From random lots, through a run with kicks. Returns the checked plan, and the cost of its setups by LP. */
async function anneal(problem: Problem, seed: number, money = 1) {
  const openings = openingsOf(problem);
  const random = new Random(seed);
  const { plant } = openings;
  const annealer = new SetupAnnealer(openings, 1, seed, newMeter());
  const possible = plant.products.flatMap(({ routes }, product) =>
    routes.flatMap(({ line }) => range(plant.periods).map((period) => lotKey(plant, product, line, period))),
  );
  annealer.adopt(possible.filter(() => random.next() < 0.3).map((key) => [key, undefined]));
  const shifts = plant.lines.flatMap((_, line) => openings.shiftsOf(line, { first: 0, last: plant.periods - 1 }));
  annealer.anneal(shifts, {
    from: 30 * money,
    warm: 8 * money,
    to: 0.01 * money,
    kickHeight: 200 * money,
    moves: 20_000,
    effort: Infinity,
  });
  const plan = toIncumbent(plant, annealer.flows());
  const { flows } = await sizeLots(plant, setupsOf(plant, plan.flows), {});
  return { cost: plan.cost, claimed: annealer.cost, byLp: toIncumbent(plant, flows).cost };
}

describe.each<[string, (seed: number) => Problem]>([
  ['one route', (seed) => randomPlant(seed, { extras: true, calendar: seed % 2 === 0, periods: 8 })],
  ['identical lines', (seed) => identicalLinesPlant(seed, 6, 4)],
  [
    'the daily rules',
    (seed) =>
      addDailyRules(randomPlant(seed, { extras: true, calendar: seed % 2 === 0, periods: 8 }), seed, [
        'curing',
        'life left',
        'cover',
        'agreed lots',
      ]),
  ],
  ['overtime', (seed) => floorPlant(seed, ['overtime'], { periods: 8, secondRoutes: false })],
])('with %s, the quantities stay the cheapest for the setups', (_, make) => {
  test.each(seeds(24))('seed %i', async (seed) => {
    const [money, goods] = [
      [1, 1],
      [1e6, 1e-3],
      [1e-4, 1e6],
    ][seed % 3];
    const { cost, claimed, byLp } = await anneal(rescaled(forgiving(make(seed)), money, goods), seed, money);
    for (const value of [claimed, byLp]) expect(Math.abs(value - cost)).toBeLessThanOrEqual(1e-7 * (cost + money));
  });
});

test.each<[string, (seed: number) => Problem | Promise<Problem>]>([
  [
    'routes of different speeds',
    (seed) => forgiving(seed % 2 ? roundPlant(seed) : randomPlant(seed, { extras: true, secondRoutes: true })),
  ],
  ['every rule of the floor', workableFloorPlant],
])('with %s, plans are valid and most are optimal', async (_, make) => {
  let optimal = 0;
  for (const seed of seeds(40)) {
    const problem = await make(seed);
    const { cost, claimed } = await anneal(problem, seed);
    const optimum = await optimumOf(problem);
    // A batch or a lot that serves nothing is left out of the plan.
    expect(cost).toBeLessThanOrEqual(claimed + 1e-6);
    expect(cost).toBeGreaterThanOrEqual(optimum - 1e-6);
    if (cost <= optimum + 1e-6) optimal++;
  }
  expect(optimal).toBeGreaterThanOrEqual(Math.floor(0.8 * seeds(40).length));
});

test('a tight plant that defeats the greedy pass is repaired until all demand is met', async () => {
  const { search, worker } = await localSearch(generate({ class: 5, seed: 1, periods: 60, products: 200 }));
  expect(search.incumbent).toBeUndefined();
  await worker.run('construct', 1);
  expect(search.incumbent.flows.filter(({ source }) => source === 'shortage')).toEqual([]);
});
