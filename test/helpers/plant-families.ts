// Seeded plants of the kinds on which solvers prove what is false.
import type { Problem } from '../../lib';
import { times } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';
import { randomPlant } from './plants';

const maybe = (random: Random, chance: number, fields: object) => (random.next() < chance ? fields : {});

/** Whole times and quantities, and costs in round tens or hundreds, yet optimal lots that are fractions. */
export function roundPlant(seed: number): Problem {
  const random = new Random(seed);
  const unit = random.pick([10, 100]);
  const money = (most: number) => unit * random.between(0, most);
  // CBC takes amounts for whole numbers when shortage is the only one that costs anything.
  const rate = (most: number) => (seed % 3 ? 0 : money(most));
  const periods = random.between(1, 5);
  const lineIds = times(random.between(1, 3), (line) => `L${line}`);
  return {
    periods,
    resources: [{ id: 'crew', available: random.between(1, 3) }],
    lines: lineIds.map((id) => ({ id, capacity: random.between(10, 40), openingCost: money(3), uses: { crew: 1 } })),
    products: times(random.between(1, 4), (product) => ({
      id: `P${product}`,
      demand: times(periods, () => random.between(0, 8)),
      holdingCost: rate(1),
      ...maybe(random, 0.9, { shortageCost: unit + money(1) }),
      ...maybe(random, 0.3, { backlogCost: rate(2) }),
      ...maybe(random, 0.3, { shelfLife: random.below(3) }),
      routes: random
        .shuffled(lineIds)
        .slice(0, random.between(1, 3))
        .map((line) => ({
          line,
          unitTime: random.between(1, 4),
          setupTime: random.between(0, 6),
          setupCost: money(4),
          ...maybe(random, 0.15, { minLot: random.between(2, 6) }),
        })),
    })),
  };
}

/** Tiny, for exact arithmetic. Millions stand beside units, and a setup's few minutes decide what fits. */
export function lopsidedPlant(seed: number): Problem {
  const random = new Random(seed);
  const large = 10 ** random.between(4, 7);
  const amount = () => random.pick([0, 1, 5, 20, large, large, large / 2]);
  const rate = () => random.pick([0, 0.001, 1, 50, 100]);
  const periods = random.between(1, 3);
  const lineIds = times(random.between(1, 2), (line) => `L${line}`);
  return {
    periods,
    lines: lineIds.map((id) => ({
      id,
      capacity: large * random.pick([1, 1, 2, 10, 1000]) + random.pick([0, 0, 10, 30]),
      openingCost: random.pick([0, 100, 200, 1e6]),
    })),
    products: times(random.between(1, 2), (product) => ({
      id: `P${product}`,
      demand: times(periods, amount),
      holdingCost: rate(),
      ...maybe(random, 0.4, { shortageCost: random.pick([0.01, 30, 9999, 1e9]) }),
      ...maybe(random, 0.4, { backlogCost: rate() }),
      ...maybe(random, 0.3, { shelfLife: random.below(2), wasteCost: rate() }),
      ...maybe(random, 0.2, { stock: [{ quantity: amount() }] }),
      routes: random
        .shuffled(lineIds)
        .slice(0, random.between(1, 2))
        .map((line) => ({
          line,
          setupTime: random.between(0, 20),
          setupCost: random.between(0, 150),
          ...maybe(random, 0.2, { minLot: amount() }),
        })),
    })),
  };
}

/** Two or three lines that are alike but for their hours and pins, and make the same products. */
export function identicalLinesPlant(seed: number, periods: number, products: number): Problem {
  const random = new Random(seed);
  const problem = randomPlant(seed, { extras: true, calendar: seed % 3 === 0, periods, products });
  const [first] = problem.lines;
  first.openingCost ??= 25;
  const otherHours = () => times(periods, () => random.pick([0, 60, 100, 100]));
  const copies = times(random.between(1, 2), (copy) => ({
    ...first,
    id: `copy${copy}`,
    pinned: [],
    ...maybe(random, 0.3, { capacity: otherHours() }),
  }));
  problem.lines = [first, ...copies];
  for (const product of problem.products) {
    product.demand = product.demand.map((quantity) => 3 * quantity);
    product.routes = problem.lines.map(({ id }) => ({ ...product.routes[0], line: id }));
  }
  return problem;
}

/** A few products in whole batches, which either of two like lines can make. Few orders are whole batches. */
export function sharedKettlePlant(seed: number, mostPeriods: number, mostProducts: number): Problem {
  const random = new Random(seed);
  const periods = random.between(mostPeriods - 2, mostPeriods);
  return {
    periods,
    lines: ['A', 'B'].map((id) => ({
      id,
      capacity: random.pick([300, 480]),
      openingCost: random.pick([0, 0, 50, 200]),
    })),
    products: times(random.between(2, mostProducts), (product) => {
      const lotMultiple = random.pick([40, 60, 100]);
      return {
        id: `P${product}`,
        demand: times(periods, () => (random.next() < 0.4 ? 10 * random.between(3, 28) : 0)),
        holdingCost: random.pick([0.1, 0.5]),
        backlogCost: 3,
        shelfLife: random.between(1, 4),
        wasteCost: 2,
        routes: ['A', 'B'].map((line) => ({ line, setupTime: 20, setupCost: random.pick([0, 20]), lotMultiple })),
      };
    }),
  };
}
