import type { Problem } from '../../lib';
import { isoDate } from '../../lib/support/calendar';
import { range, times } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';

/** FRESHLOT_SEEDS runs more of each property test. */
export const seeds = (count: number) => range(Number(process.env.FRESHLOT_SEEDS ?? count));

/** One lot in the first period is optimal: 900 + 60 + 2 × 2 × 95 = 1,340. */
export const sausagePlant = (): Problem => ({
  format: 1,
  name: 'Week 12',
  periods: ['2027-03-22', '2027-03-23', '2027-03-24'],
  resources: [{ id: 'workers', available: [14, 14, 9] }],
  lines: [{ id: 'sausage', capacity: 480, openingCost: 900, maxProducts: 6, uses: { workers: 8 } }],
  products: [
    {
      id: 'calabresa',
      demand: [120, 0, 95],
      holdingCost: 2,
      backlogCost: 20,
      shelfLife: 4,
      routes: [{ line: 'sausage', unitTime: 1, setupTime: 30, setupCost: 60 }],
    },
  ],
});

export interface Shape {
  /** Minimum lots, stock, shortage, waste and pins. */
  extras?: boolean;
  secondRoutes?: boolean;
  whole?: boolean;
  /** Dates with gaps, which count. */
  calendar?: boolean;
  periods?: number;
  products?: number;
}

function datesWithGaps(random: Random, count: number): string[] {
  let day = 20_900;
  return times(count, () => isoDate((day += random.pick([1, 1, 1, 2, 3]))));
}

/** Small and awkward: zero demand, idle lines, shut periods, no shelf life, fractions. About a quarter are infeasible. */
export function randomPlant(seed: number, { extras, secondRoutes, whole, calendar, ...sizes }: Shape = {}): Problem {
  const random = new Random(seed);
  const pick = (...choices) =>
    random.pick(whole ? choices.filter((choice) => typeof choice !== 'number' || Number.isInteger(choice)) : choices);
  const maybe = (chance, fields) => (random.next() < chance ? fields : {});
  const periods = sizes.periods ?? random.between(1, 6);
  const lineIds = times(random.between(1, 4), (line) => `L${line}`);
  const route = (line) => ({
    line,
    unitTime: whole ? 1 : pick(1, 1, 0.5, 1.3),
    setupTime: pick(0, 5, 12.5, 20),
    setupCost: pick(0, 15, 40, 77.7),
    ...maybe(extras ? 0.4 : 0, { minLot: pick(10, 25.5, 40) }),
    ...maybe(extras ? 0.4 : 0, { unitCost: pick(0.5, 2) }),
  });
  return {
    format: 1,
    ...(calendar ? { periods: datesWithGaps(random, periods), calendarDays: true } : { periods }),
    resources: [
      {
        id: 'workers',
        available: pick(
          5,
          7,
          9,
          times(periods, () => pick(3, 6, 8.5, 9)),
        ),
      },
      { id: 'saws', available: pick(0.3, 1, 2) },
    ],
    lines: lineIds.map((id) => {
      const capacity = pick(
        100,
        150,
        220,
        times(periods, () => pick(0, 90, 120.5, 200)),
      );
      const period = random.below(periods);
      return {
        id,
        capacity,
        uses: { workers: pick(0, 2, 3, 4), saws: pick(0, 0, 0.1, 0.2) },
        ...maybe(0.6, { openingCost: pick(10, 45.5, 200) }),
        ...maybe(0.5, { maxProducts: pick(1, 2, 2, 3) }),
        ...maybe(extras ? 0.25 : 0, { pinned: [{ period, open: capacity[period] !== 0 && random.next() < 0.5 }] }),
      };
    }),
    products: times(sizes.products ?? random.between(1, 7), (product) => ({
      id: `P${product}`,
      demand: random.next() < 0.08 ? times(periods, () => 0) : times(periods, () => pick(0, 0, 1, 7.5, 12, 20, 31)),
      holdingCost: pick(0, 0.35, 1, 4),
      routes: random
        .shuffled(lineIds)
        .slice(0, secondRoutes ? pick(1, 2) : 1)
        .map(route),
      ...maybe(0.85, { backlogCost: pick(0, 0.2, 6, 25) }),
      ...maybe(0.6, { shelfLife: pick(0, 1, 2, 3) }),
      ...maybe(extras ? 0.3 : 0, { maxDelay: pick(0, 1, 2) }),
      ...maybe(extras ? 0.3 : 0, { shortageCost: pick(3, 70) }),
      ...maybe(extras ? 0.4 : 0, { wasteCost: 3 }),
      ...maybe(extras ? 0.4 : 0, {
        stock: times(pick(1, 2), () => ({
          quantity: pick(6, 19.5, 50),
          ...maybe(0.7, { lastPeriod: random.below(periods + 2) }),
        })),
      }),
    })),
  };
}

/** The same plant in other units of money and goods. Its optimum is `money` times the old one. */
export function rescaled(problem: Problem, money: number, goods: number): Problem {
  const perUnit = money / goods;
  const factors = {
    openingCost: money,
    setupCost: money,
    changeCost: money,
    coverCost: perUnit,
    holdingCost: perUnit,
    backlogCost: perUnit,
    shortageCost: perUnit,
    wasteCost: perUnit,
    unitCost: perUnit,
    demand: goods,
    forecast: goods,
    quantity: goods,
    minLot: goods,
    capacity: goods,
    setupTime: goods,
    lotMultiple: goods,
    overtime: goods,
    overtimeCost: perUnit,
    time: goods,
    cost: money,
  };
  return JSON.parse(JSON.stringify(problem), (key, value) => {
    if (!(key in factors)) return value;
    return Array.isArray(value) ? value.map((amount) => amount * factors[key]) : value * factors[key];
  });
}
