// scripts/differential.sh runs these long.
import type { Problem } from '../../../lib';
import { eased } from '../../../lib/problem/eased-plant';
import { toPlant } from '../../../lib/problem/plant';
import { Openings } from '../../../lib/search/shared/openings';
import type { ScheduleNode } from '../../../lib/search/shared/protocol';
import { splitNode } from '../../../lib/search/worker/schedules/schedule-branching';
import { ScheduleRelaxation } from '../../../lib/search/worker/schedules/schedule-relaxation';
import type { Workshop } from '../../../lib/search/worker/workshop';
import { range, times } from '../../../lib/support/collections';
import { Random } from '../../../lib/support/random';
import { floorPlant } from '../../helpers/floor-rules';
import { rescaled, seeds } from '../../helpers/plants';
import { snugPlant, typedToSevenDigits } from '../../helpers/rounded-plants';
import { forgiving, newMeter, openingsOf, optimumOf } from '../../helpers/searching';

function boundOf(problem: Problem, cost: number) {
  const meter = newMeter();
  meter.noteCost(1.2 * cost);
  const relaxation = new ScheduleRelaxation(new Openings(eased(toPlant(problem))), meter);
  const { bound } = relaxation.raise(40_000);
  relaxation.dispose();
  return bound;
}

/** One product with time to spare, so that its schedule is the whole problem. */
function loneProduct(seed: number, hasLastingStock: boolean): Problem {
  const random = new Random(seed);
  const maybe = (chance: number, fields: object) => (random.next() < chance ? fields : {});
  const periods = random.between(2, 7);
  const shelfLife = random.between(0, 4);
  const batch = random.pick([0, 7.5, 12, 25, 60]);
  const minLot = random.pick([0, 0, 22]);
  const lines = ['A', 'B'].slice(0, random.between(1, 2));
  const lastPeriod = () => (hasLastingStock ? random.below(periods + 2) : random.below(shelfLife + 1));
  return {
    periods,
    lines: lines.map((id) => ({ id, capacity: times(periods, (period) => (period && random.next() < 0.2 ? 0 : 1e4)) })),
    products: [
      {
        id: 'stew',
        demand: times(periods, () => random.pick([0, 3, 10, 17.5, 31, 48])),
        holdingCost: random.pick([0, 0.2, 1.5]),
        shelfLife,
        wasteCost: random.pick([0, 1, 6]),
        ...maybe(0.6, { backlogCost: random.pick([0.5, 4]), maxDelay: random.between(1, 3) }),
        ...maybe(0.7, { shortageCost: random.pick([2, 9, 40]) }),
        stock: times(random.below(3), () => ({ quantity: random.pick([4, 13, 40.5]), lastPeriod: lastPeriod() })),
        ...maybe(0.3, { firmLots: [{ line: 'A', period: 0, quantity: random.pick([0, 9, 25, 33.5]) }] }),
        routes: lines.map((line) => ({
          line,
          setupCost: random.pick([0, 15, 70]),
          unitCost: random.pick([0, 0.5]),
          minLot,
          ...(batch && { lotMultiple: batch * random.pick([1, 1, 2]) }),
        })),
      },
    ],
  };
}

const UNITS = [
  [1, 1],
  [1e6, 1e-3],
  [1e-4, 1e6],
];

test.each(seeds(60))("a lone product's schedule is its optimum, seed %i", async (seed) => {
  const [money, goods] = UNITS[seed % 3];
  const problem = loneProduct(seed, false);
  const optimum = await optimumOf(problem);
  const bound = boundOf(rescaled(problem, money, goods), money * (Number(optimum) || 1)) / money;
  expect(bound).toEqual(typeof optimum === 'number' ? expect.closeTo(optimum, 3) : Infinity);
});

test.each<[string, (seed: number) => Problem, number]>([
  ['stock that outlasts fresh lots', (seed) => loneProduct(seed, true), 0.99],
  ['every rule of the floor', (seed) => floorPlant(seed), 0.97],
  ['changeovers', (seed) => floorPlant(seed, ['changeovers'], { products: 5, periods: 2 }), 0.97],
  ['numbers that fit exactly, or were meant to', snugPlant, 0.9],
])('with %s, the bound comes near the optimum from below', async (_, make, usualShare) => {
  const shares = [];
  for (const seed of seeds(20)) {
    const problem = make(seed);
    const optimum = await optimumOf(problem);
    if (typeof optimum !== 'number') continue;
    const isTyped = make === snugPlant && seed % 2 === 1;
    const [money, goods] = isTyped ? UNITS[0] : UNITS[seed % 3];
    const given = isTyped ? typedToSevenDigits(problem, seed) : rescaled(problem, money, goods);
    const bound = boundOf(given, money * (optimum || 1)) / money;
    expect([seed, bound <= optimum + (isTyped ? 0.05 : 1e-7 * (optimum + 1))]).toEqual([seed, true]);
    if (optimum > 0) shares.push(bound / optimum);
  }
  expect(shares.sort((a, b) => a - b)[shares.length >> 1]).toBeGreaterThan(usualShare);
});

test('branching on openings raises the bound, and never past the optimum', async () => {
  // Only some plants gain by it, so a short run must not shrink the sample.
  const sample = range(Math.max(25, seeds(25).length));
  let raised = 0;
  for (const seed of sample) {
    const problem = forgiving(snugPlant(seed), 200);
    for (const line of problem.lines) Object.assign(line, { openingCost: 300, capacity: 20 + Number(line.capacity) });
    const optimum = await optimumOf(problem);
    if (typeof optimum !== 'number') continue;
    const meter = newMeter();
    meter.noteCost(1.5 * optimum + 1);
    const workshop = { openings: openingsOf(problem), meter } as Workshop;
    const root = splitNode(workshop, { fixed: [], bound: 0 });
    const waiting: ScheduleNode[] = [...root.nodes];
    let { closedAt } = root;
    for (let splits = 0; splits < 30 && waiting.length > 0; splits++) {
      const split = splitNode(workshop, waiting.sort((a, b) => b.bound - a.bound).pop());
      waiting.push(...split.nodes);
      closedAt = Math.min(closedAt, split.closedAt);
    }
    const bound = Math.min(closedAt, ...waiting.map((node) => node.bound));
    expect([seed, bound <= optimum + 1e-7 * (optimum + 1)]).toEqual([seed, true]);
    raised += Number(bound > 1.01 * root.nodes[0]?.bound);
  }
  expect(raised).toBeGreaterThan(sample.length / 10);
});
