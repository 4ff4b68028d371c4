import { largest, range, sum, sumBy, times } from '../support/collections';
import { refuse } from '../support/errors';
import { Random } from '../support/random';
import { assertValid, fields, numberThat, wholeNumber } from '../support/schema';
import { LIMITS } from './limits';
import type { Line, Problem, Product, Resource } from './types';

export interface GenerateOptions {
  /** One of the paper's classes, 1 to 5. The other options override its sizes. */
  class?: number;
  seed?: number;
  periods?: number;
  lines?: number;
  products?: number;
  /** Counting the workers. */
  resources?: number;
  maxProducts?: number;
  minLot?: number;
}

interface Recipe {
  periods: number;
  lines: number;
  products: number;
  resources: number;
  /** φd: time kept back from each period's demand. */
  spareTime: number;
  /** φr: the share of the lines' total need that is available. */
  machineShare: number;
  workerShare: number;
  /** Φb and Φe: the range of a resource's unit price. */
  prices: [number, number];
  maxProducts: number;
}

// prettier-ignore
const CLASSES: Recipe[] = [
  { periods: 10, lines: 7,  products: 45,  resources: 5, spareTime: 100, machineShare: 0.8, workerShare: 0.6,  prices: [0, 0],     maxProducts: 6 },
  { periods: 10, lines: 10, products: 80,  resources: 6, spareTime: 100, machineShare: 0.8, workerShare: 0.6,  prices: [0, 0],     maxProducts: 8 },
  { periods: 14, lines: 10, products: 90,  resources: 6, spareTime: 90,  machineShare: 0.6, workerShare: 0.5,  prices: [0, 0],     maxProducts: 8 },
  { periods: 12, lines: 10, products: 110, resources: 7, spareTime: 90,  machineShare: 0.6, workerShare: 0.55, prices: [100, 150], maxProducts: 8 },
  { periods: 14, lines: 10, products: 110, resources: 7, spareTime: 90,  machineShare: 0.6, workerShare: 0.55, prices: [50, 150],  maxProducts: 8 },
];
const CAPACITY = 480;

const optionsSchema = fields({
  class: wholeNumber(1, CLASSES.length),
  seed: wholeNumber(0, 2 ** 32 - 1),
  periods: wholeNumber(1, LIMITS.periods),
  lines: wholeNumber(1, LIMITS.lines),
  products: wholeNumber(1, LIMITS.products),
  resources: wholeNumber(0, LIMITS.resources),
  maxProducts: wholeNumber(1),
  minLot: numberThat('a number from 0 to 1e12', (value) => value >= 0 && value <= LIMITS.number),
}).partial();

/** A plant drawn by the paper's recipe. The same options always give the same plant. */
export function generate(options: GenerateOptions = {}): Problem {
  assertValid(optionsSchema, options, 'options');
  const { class: classNumber = 1, seed = 0, minLot, ...sizes } = options;
  const overrides = Object.entries(sizes).filter(([, size]) => size !== undefined);
  const recipe: Recipe = { ...CLASSES[classNumber - 1], ...Object.fromEntries(overrides) };
  if (recipe.products * recipe.periods > LIMITS.sourcePeriods)
    refuse('options', `products times periods must be at most ${LIMITS.sourcePeriods}`);

  const random = new Random(seed * CLASSES.length + classNumber);
  const { resources, lines } = drawLines(recipe, random);
  return {
    format: 1,
    name: `class${classNumber}${overrides.length ? '-custom' : ''}-seed${seed}`,
    periods: recipe.periods,
    resources,
    lines,
    products: drawProducts(recipe, random, minLot),
  };
}

function drawLines(recipe: Recipe, random: Random): { resources: Resource[]; lines: Line[] } {
  const ids = times(recipe.resources, (resource) => (resource ? `R${resource}` : 'workers'));
  const prices = ids.map(() => random.between(...recipe.prices));
  const uses = times(recipe.lines, () =>
    ids.map((_, resource) => (resource ? random.between(0, 2) : random.between(5, 10))),
  );
  return {
    resources: ids.map((id, resource) => {
      const needs = uses.map((amounts) => amounts[resource]);
      const share = resource ? recipe.machineShare : recipe.workerShare;
      return { id, available: Math.max(largest(needs), Number((share * sum(needs)).toFixed(2))) };
    }),
    lines: uses.map((amounts, line) => ({
      id: `L${line + 1}`,
      capacity: CAPACITY,
      openingCost: sumBy(amounts, (amount, resource) => amount * prices[resource]),
      maxProducts: recipe.maxProducts,
      uses: Object.fromEntries(ids.map((id, resource) => [id, amounts[resource]])),
    })),
  };
}

function drawProducts(recipe: Recipe, random: Random, minLot?: number): Product[] {
  const setupTimes = times(recipe.products, () => random.between(15, 45));
  const mostDemand = range(recipe.lines).map((line) => {
    const onLine = setupTimes.filter((_, product) => product % recipe.lines === line);
    const freeTime = CAPACITY - recipe.maxProducts * Math.min(...onLine) - recipe.spareTime;
    return Math.max(1, Math.floor(freeTime / onLine.length));
  });
  return setupTimes.map((setupTime, product) => {
    const line = product % recipe.lines;
    const holdingCost = random.between(1, 10);
    return {
      id: `P${product + 1}`,
      holdingCost,
      backlogCost: 10 * holdingCost,
      shelfLife: random.between(Math.min(4, recipe.periods), recipe.periods),
      demand: times(recipe.periods, () => random.between(0, mostDemand[line])),
      routes: [
        { line: `L${line + 1}`, unitTime: 1, setupTime, setupCost: 2 * setupTime, ...(minLot ? { minLot } : {}) },
      ],
    };
  });
}
