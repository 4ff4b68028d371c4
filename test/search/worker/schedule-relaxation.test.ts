// scripts/differential.sh runs these long.
import type { Problem } from '../../../lib';
import { eased } from '../../../lib/problem/eased-plant';
import { toPlant } from '../../../lib/problem/plant';
import { ScheduleTrees } from '../../../lib/search/director/schedule-trees';
import { Openings } from '../../../lib/search/shared/openings';
import type { WorkerHandle } from '../../../lib/search/shared/protocol';
import { rootsOf, splitNode } from '../../../lib/search/worker/schedules/schedule-branching';
import { ScheduleRelaxation } from '../../../lib/search/worker/schedules/schedule-relaxation';
import type { WorkerContext } from '../../../lib/search/worker/worker-context';
import { range, times } from '../../../lib/support/collections';
import { Random } from '../../../lib/support/random';
import { addDailyRules, dailyPlant } from '../../helpers/daily-rules';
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
  [
    'curing, cover and stock that is ready later',
    (seed) => addDailyRules(loneProduct(seed, true), seed, ['curing', 'curing', 'cover', 'life left', 'agreed lots']),
    0.99,
  ],
  ['every daily rule', (seed) => dailyPlant(seed), 0.9],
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

/** The root's bound, and that of its trees after some branching. */
async function branchedBounds(problem: Problem, optimum: number) {
  const meter = newMeter();
  meter.noteCost(1.5 * optimum + 1);
  const context = { openings: openingsOf(problem), meter } as WorkerContext;
  const relaxation = new ScheduleRelaxation(context.openings, meter);
  const { bound: root } = relaxation.raise(40_000);
  const roots = rootsOf(context, relaxation);
  const trees = new ScheduleTrees(roots, meter);
  const run = async (_, node, elsewhere) => ({ output: splitNode(context, node, elsewhere), effort: 1 });
  for (let splits = 0; splits < 40 && (await trees.split({ run } as WorkerHandle)); splits++);
  return { root, branched: trees.bound, groups: roots.nodes.length };
}

/** Three lines with products of their own, and workers for two of them. */
function separateLines(seed: number): Problem {
  const random = new Random(seed);
  const lines = ['A', 'B', 'C'];
  return {
    periods: 3,
    resources: [{ id: 'workers', available: times(3, () => random.pick([7, 10, 20 / 3])) }],
    lines: lines.map((id) => ({
      id,
      capacity: random.pick([60, 100]),
      uses: { workers: random.pick([3, 10 / 3, 5]) },
    })),
    products: [...lines, ...lines].map((line, index) => ({
      id: `P${index}`,
      demand: times(3, () => random.pick([0, 10, 25, 40])),
      holdingCost: random.pick([0.2, 1.5]),
      shortageCost: 30,
      routes: [{ line, setupTime: 5, setupCost: 20, ...(random.next() < 0.5 && { lotMultiple: 15 }) }],
    })),
  };
}

function withDearOpenings(problem: Problem): Problem {
  for (const line of problem.lines) line.openingCost = 300;
  return problem;
}

test.each<[string, (seed: number) => Problem, number]>([
  [
    'snug lines',
    (seed) => {
      const problem = forgiving(snugPlant(seed), 200);
      for (const line of problem.lines) line.capacity = 20 + Number(line.capacity);
      return problem;
    },
    0,
  ],
  ['lines that meet only in the resources', separateLines, 1],
])('with %s, branching on openings raises the bound, and never past the optimum', async (_, make, splitShare) => {
  // Only some plants gain by it, so a short run must not shrink the sample.
  const outcomes = [];
  for (const seed of range(Math.max(25, seeds(25).length))) {
    const problem = withDearOpenings(make(seed));
    const optimum = await optimumOf(problem);
    if (typeof optimum !== 'number') continue;
    const outcome = await branchedBounds(problem, optimum);
    expect([seed, outcome.branched <= optimum + 1e-7 * (optimum + 1)]).toEqual([seed, true]);
    outcomes.push(outcome);
  }
  expect(outcomes.filter(({ root, branched }) => branched > 1.01 * root).length).toBeGreaterThan(outcomes.length / 10);
  expect(outcomes.filter(({ groups }) => groups > 1).length).toBeGreaterThanOrEqual(splitShare * outcomes.length);
});
