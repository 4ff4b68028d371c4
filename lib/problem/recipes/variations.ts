// What can be added to a plant of either recipe. Each changes the plant in place.
import { sum } from '../../support/collections';
import { withDigits } from '../../support/digits';
import type { Random } from '../../support/random';
import type { Line, Problem, Product } from '../types';

export interface Variations {
  /** The smallest lot of every product. */
  minLot?: number;
  /** The share of products that have a minimum lot of about one period's demand. */
  minLots?: number;
  /** About how many periods' demand is in stock at the start. */
  stock?: number;
  /** The share of products that can also run on the next line, more slowly. */
  secondRoutes?: number;
  /** Lines come in sets of this many, which are alike and make the same products. */
  identicalLines?: number;
}

/** Between half and one and a half times this many periods' demand. */
const someDemand = ({ demand }: Product, periods: number, random: Random): number =>
  Math.ceil((periods * (0.5 + random.next()) * sum(demand)) / demand.length);

export function vary(problem: Problem, variations: Variations, random: Random): void {
  const { minLot, minLots = 0, stock = 0, secondRoutes = 0, identicalLines = 1 } = variations;
  const { lines, products } = problem;
  const setOf = (line: number): Line[] => lines.slice(line - (line % identicalLines)).slice(0, identicalLines);
  for (const product of products) {
    const [route] = product.routes;
    const smallest = minLot ?? (random.next() < minLots ? someDemand(product, 1, random) : 0);
    if (smallest > 0) route.minLot = smallest;
    if (stock > 0) product.stock = [{ quantity: someDemand(product, stock, random), ...stockLife(product, random) }];

    const line = lines.findIndex(({ id }) => id === route.line);
    const own = setOf(line);
    const next = setOf((line - (line % identicalLines) + setOf(line).length) % lines.length);
    product.routes = own.map(({ id }) => ({ ...route, line: id }));
    if (random.next() >= secondRoutes || next[0] === own[0]) continue;
    const unitTime = withDigits((route.unitTime ?? 1) * (1.05 + 0.2 * random.next()), 3);
    product.routes.push(
      ...next.map(({ id }) => ({ ...route, line: id, unitTime, setupCost: (route.setupCost ?? 0) + 30 })),
    );
  }
  if (identicalLines > 1) makeAlike(problem, (line) => setOf(line)[0]);
}

/** Stock of short-lived goods expires within the first periods. */
const stockLife = ({ shelfLife = Infinity }: Product, random: Random): { lastPeriod?: number } =>
  shelfLife <= 7 ? { lastPeriod: random.between(1, Math.max(1, Math.min(4, shelfLife))) } : {};

/** Each resource stays as scarce as it was. */
function makeAlike({ lines, resources = [] }: Problem, modelOf: (line: number) => Line): void {
  const needs = (id: string): number[] => lines.map(({ uses = {} }) => uses[id]);
  const shares = resources.map(({ id, available }) => Number(available) / (sum(needs(id)) || 1));
  lines.forEach((line, index) =>
    Object.assign(line, { openingCost: modelOf(index).openingCost, uses: { ...modelOf(index).uses } }),
  );
  resources.forEach((resource, index) => {
    resource.available = Math.max(...needs(resource.id), Math.ceil(shares[index] * sum(needs(resource.id))));
  });
}
