// The paper's random plants. docs/model.md gives the recipe and how we read it.
import { largest, range, sum, sumBy, times } from '../../support/collections';
import type { Random } from '../../support/random';
import type { Line, Problem, Product, Resource } from '../types';
import type { Sizes } from './sizes';

interface Recipe extends Sizes {
  /** φd: time kept back from each period's demand. */
  spareTime: number;
  /** φr: the share of the lines' total need that is available. */
  machineShare: number;
  workerShare: number;
  /** Φb and Φe: the range of a resource's unit price. */
  prices: [number, number];
}

// prettier-ignore
export const CLASSES: Recipe[] = [
  { periods: 10, lines: 7,  products: 45,  resources: 5, spareTime: 100, machineShare: 0.8, workerShare: 0.6,  prices: [0, 0],     maxProducts: 6 },
  { periods: 10, lines: 10, products: 80,  resources: 6, spareTime: 100, machineShare: 0.8, workerShare: 0.6,  prices: [0, 0],     maxProducts: 8 },
  { periods: 14, lines: 10, products: 90,  resources: 6, spareTime: 90,  machineShare: 0.6, workerShare: 0.5,  prices: [0, 0],     maxProducts: 8 },
  { periods: 12, lines: 10, products: 110, resources: 7, spareTime: 90,  machineShare: 0.6, workerShare: 0.55, prices: [100, 150], maxProducts: 8 },
  { periods: 14, lines: 10, products: 110, resources: 7, spareTime: 90,  machineShare: 0.6, workerShare: 0.55, prices: [50, 150],  maxProducts: 8 },
];
const CAPACITY = 480;

export function drawPaperPlant(recipe: Recipe, random: Random): Problem {
  const { resources, lines } = drawLines(recipe, random);
  return { periods: recipe.periods, resources, lines, products: drawProducts(recipe, random) };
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

function drawProducts(recipe: Recipe, random: Random): Product[] {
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
      routes: [{ line: `L${line + 1}`, unitTime: 1, setupTime, setupCost: 2 * setupTime }],
    };
  });
}
