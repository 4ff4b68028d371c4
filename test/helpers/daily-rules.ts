// The rules for planning day after day, added to a small plant so that they bind.
import type { Problem } from '../../lib';
import { times } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';
import { floorPlant } from './floor-rules';
import { randomPlant } from './plants';

type Rule = (problem: Problem, random: Random) => void;

const periodsOf = ({ products }: Problem) => products[0].demand.length;
const some = <T>(items: T[], random: Random, share = 0.6) => items.filter(() => random.next() < share);

const RULES = {
  // Some lots expire before they are ready, and so does some stock.
  curing(problem, random) {
    for (const product of some(problem.products, random)) {
      product.curing = random.pick([1, 1, 2, 3]);
      if (product.shelfLife !== undefined) product.shelfLife += random.pick([0, 1, product.curing, product.curing]);
      if (random.next() < 0.8) product.shortageCost ??= random.pick([9, 70]);
      const later = times(random.below(3), () => ({
        quantity: random.pick([6, 19.5, 50]),
        firstPeriod: random.between(1, periodsOf(problem)),
        ...(random.next() < 0.6 && { lastPeriod: random.between(1, periodsOf(problem) + 1) }),
      }));
      product.stock = [...(product.stock ?? []), ...later];
    }
  },
  'life left'({ products }, random) {
    for (const product of some(products, random)) {
      product.minLifeLeft = random.between(0, 2);
      if (product.shelfLife !== undefined) product.shelfLife = Math.max(product.shelfLife, product.minLifeLeft);
    }
  },
  cover({ products }, random) {
    for (const product of some(products, random, 0.7))
      Object.assign(product, { cover: random.pick([0, 1, 1.5, 7 / 3, 5]), coverCost: random.pick([0, 0.3, 2, 9]) });
  },
  'agreed lots'(problem, random) {
    const periods = [...Array(periodsOf(problem)).keys()];
    problem.changeCost = random.pick([12, 150, periods.map(() => random.pick([0, 7.5, 60]))]);
    for (const product of problem.products) {
      const all = product.routes.flatMap(({ line }) => periods.map((period) => ({ line, period })));
      product.agreedLots = some(all, random, 0.3);
      product.barredLots = some(all, random, 0.15);
    }
  },
  'frozen shifts'(problem, random) {
    for (const line of some(problem.lines, random)) {
      const period = random.below(Math.min(2, periodsOf(problem)));
      if (line.capacity[period] === 0) continue;
      const others = (line.pinned ?? []).filter((pin) => pin.period !== period);
      line.pinned = [...others, { period, open: true, firmOnly: true }];
      for (const product of some(problem.products, random, 0.4))
        if (product.routes.some((route) => route.line === line.id))
          product.firmLots ??= [{ line: line.id, period, quantity: random.pick([3, 13.5, 20]) }];
    }
    for (const product of some(problem.products, random, 0.7)) product.shortageCost ??= 55;
  },
  'look-ahead'(problem, random) {
    problem.lookAhead = random.below(Math.min(3, periodsOf(problem)));
    const isPlanned = ({ period }) => period < periodsOf(problem) - problem.lookAhead;
    for (const line of problem.lines) line.pinned &&= line.pinned.filter(isPlanned);
    for (const product of problem.products) {
      product.firmLots &&= product.firmLots.filter(isPlanned);
      if (product.shortageCost === undefined)
        Object.assign(product, { shortageCost: random.pick([0, 2, 30]), mustMeet: true });
    }
  },
} satisfies Record<string, Rule>;

export type DailyRule = keyof typeof RULES;
export const DAILY_RULES = Object.keys(RULES) as DailyRule[];

export function addDailyRules(problem: Problem, seed: number, rules = DAILY_RULES): Problem {
  const random = new Random(2000 + seed);
  for (const rule of rules) RULES[rule](problem, random);
  return JSON.parse(JSON.stringify(problem));
}

/** Every other one has the floor's rules too. */
export function dailyPlant(seed: number, rules = DAILY_RULES): Problem {
  const shape = { periods: 3 + (seed % 5), calendar: seed % 3 === 1, secondRoutes: seed % 7 < 2 };
  const problem =
    seed % 2
      ? floorPlant(seed, undefined, { ...shape, periods: 3 + (seed % 3), products: 2 + ((seed >> 1) % 2) })
      : randomPlant(seed, { ...shape, extras: true });
  return addDailyRules(problem, seed, rules);
}
