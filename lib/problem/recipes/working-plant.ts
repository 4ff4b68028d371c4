// Random plants shaped like a working one: weeks of days, a few best sellers and a long tail. docs/model.md has the recipe.
import { largest, range, sum, sumBy, times } from '../../support/collections';
import { withDigits } from '../../support/digits';
import type { Random } from '../../support/random';
import { dayOfIsoDate, isoDate } from '../../support/calendar';
import type { Line, Problem, Product } from '../types';
import type { Sizes } from './sizes';

export const WORKING_SIZES: Omit<Sizes, 'periods'> = { lines: 6, products: 48, resources: 4, maxProducts: 5 };
export const DAYS_PER_WEEK = 5;

const FIRST_MONDAY = dayOfIsoDate('2027-03-01') ?? 0;
const SHIFT_MINUTES = 480;
const SHUT_CHANCE = 0.04;
/** Orders rise towards the weekend. */
const WEEKDAY_DEMAND = [0.8, 0.8, 0.9, 1.1, 1.4];
const SHELF_LIVES = [3, 5, 7, 12, 30, 60];
/** The share of a line's time that making its demand takes, without setups, if it has this many products or fewer. */
const LOAD = { share: 0.45, products: 10 };

const rounded = (value: number): number => withDigits(value, 3);
const around = (random: Random, spread: number): number => 1 + spread * (2 * random.next() - 1);

export function drawWorkingPlant(sizes: Sizes, random: Random): Problem {
  const ids = times(sizes.resources, (resource) => (resource ? `R${resource}` : 'workers'));
  const uses = times(sizes.lines, () =>
    ids.map((_, resource) => (resource ? random.between(0, 1) : random.between(5, 10))),
  );
  const lines = uses.map((amounts, line): Line => ({
    id: `L${line + 1}`,
    capacity: times(sizes.periods, () => (random.next() < SHUT_CHANCE ? 0 : SHIFT_MINUTES)),
    openingCost: 120 * (amounts[0] ?? 7) + 30 * sum(amounts.slice(1)),
    maxProducts: sizes.maxProducts,
    uses: Object.fromEntries(ids.map((id, resource) => [id, amounts[resource]])),
  }));
  return {
    periods: times(sizes.periods, (period) =>
      isoDate(FIRST_MONDAY + 7 * Math.floor(period / DAYS_PER_WEEK) + (period % DAYS_PER_WEEK)),
    ),
    calendarDays: true,
    resources: ids.map((id, resource) => {
      const needs = uses.map((amounts) => amounts[resource]);
      return { id, available: Math.max(largest(needs), Math.ceil((resource ? 0.75 : 0.65) * sum(needs))) };
    }),
    lines,
    products: drawProducts(sizes, random),
  };
}

function drawProducts({ periods, lines, products }: Sizes, random: Random): Product[] {
  const drawn = range(products).map((product) => {
    const rank = 1 + Math.floor(product / lines);
    const daily = (450 * around(random, 0.5)) / rank ** 0.7;
    const orderChance = Math.max(0.35, 1.05 - 0.05 * rank);
    const order = (period: number): number =>
      5 * Math.round((daily * WEEKDAY_DEMAND[period % DAYS_PER_WEEK] * around(random, 0.35)) / 5);
    return {
      demand: times(periods, (period) => (random.next() < orderChance ? order(period) : 0)),
      slowness: around(random, 0.25),
    };
  });
  const minutesPerUnit = times(lines, (line) => {
    const own = drawn.filter((_, product) => product % lines === line);
    // A long tail needs more of the day for setups.
    const load = LOAD.share * Math.min(1, (LOAD.products / own.length) ** 0.3);
    return (load * SHIFT_MINUTES * periods) / (sumBy(own, ({ demand, slowness }) => slowness * sum(demand)) || 1);
  });
  return drawn.map(({ demand, slowness }, product) => {
    const line = product % lines;
    const value = random.between(8, 35);
    const shelfLife = random.pick(SHELF_LIVES);
    return {
      id: `P${product + 1}`,
      demand,
      holdingCost: rounded(value * (shelfLife <= 7 ? 0.015 : 0.006)),
      backlogCost: value / 10,
      shelfLife,
      maxDelay: 3,
      shortageCost: value,
      wasteCost: rounded(0.6 * value),
      routes: [
        {
          line: `L${line + 1}`,
          unitTime: rounded(slowness * minutesPerUnit[line]),
          setupTime: 5 * random.between(3, 9),
          setupCost: 10 * random.between(6, 23),
        },
      ],
    };
  });
}
