// The shop floor's rules, added to a plant of either recipe in place. docs/model.md has the recipe.
import { range, sum } from '../../support/collections';
import { withDigits } from '../../support/digits';
import type { Random } from '../../support/random';
import type { Changeover, Line, Problem, Product } from '../types';

export interface FloorRules {
  /** The share of products that are made in whole batches. */
  multiples?: number;
  /** The share of its capacity that a line may add in overtime. */
  overtime?: number;
  /** Products fall into this many families, with a long cleaning on the way back to an earlier one. */
  families?: number;
  /** Setups become changeovers, with one for every pair of a line's products. */
  sequenced?: boolean;
  /** The share of lines with a lot under way in the first period. */
  firmLots?: number;
}

/** Per unit of time, where a line's opening does not cost more. */
const LEAST_WAGE = 2;
const RINSE = { time: 15, cost: 50 };
const CLEANING = { time: 60, cost: 200 };

const usualCapacity = ({ capacity }: Line): number => Math.max(...[capacity].flat());
const meanDemand = ({ demand }: Product): number => sum(demand) / demand.length;
const productsOn = ({ products }: Problem, line: Line): Product[] =>
  products.filter(({ routes }) => routes.some((route) => route.line === line.id));

export function addFloorRules(
  problem: Problem,
  { multiples, overtime, families, sequenced, firmLots }: FloorRules,
  random: Random,
): void {
  for (const product of problem.products) {
    if (multiples && random.next() < multiples) addBatches(product, random);
    if (families) product.family = `F${random.between(1, families)}`;
  }
  for (const line of problem.lines) {
    if (overtime) {
      line.overtime = Math.round(overtime * usualCapacity(line));
      line.overtimeCost = withDigits(
        1.5 * Math.max(LEAST_WAGE, (line.openingCost ?? 0) / (usualCapacity(line) || 1)),
        3,
      );
    }
    if (families) line.changeovers = cleanings(families);
    if (sequenced) line.changeovers = setupsAsChangeovers(productsOn(problem, line), line, random);
  }
  if (firmLots) addFirmLots(problem, firmLots, random);
}

/** A round number, from a third to a whole period's demand. */
function addBatches(product: Product, random: Random): void {
  const lotMultiple = Math.max(1, withDigits((meanDemand(product) * (1 + 2 * random.next())) / 3, 1));
  for (const route of product.routes) route.lotMultiple = lotMultiple;
}

const cleanings = (families: number): Changeover[] =>
  range(families).flatMap((from) =>
    range(families).flatMap((to) =>
      from === to ? [] : { from: `F${from + 1}`, to: `F${to + 1}`, ...(from < to ? RINSE : CLEANING) },
    ),
  );

/** Each is between two thirds and four thirds of the setup that it replaces. */
const setupsAsChangeovers = (products: readonly Product[], line: Line, random: Random): Changeover[] =>
  products.flatMap((to) => {
    const route = to.routes.find((own) => own.line === line.id)!;
    const { setupTime = 0, setupCost = 0 } = route;
    Object.assign(route, { setupTime: 0, setupCost: 0 });
    return products.flatMap((from) => {
      const share = (2 + 2 * random.next()) / 3;
      return from === to
        ? []
        : { from: from.id, to: to.id, time: Math.round(share * setupTime), cost: Math.round(share * setupCost) };
    });
  });

/** Only on lines that can be open together, and of at most a third of the shift. */
function addFirmLots(problem: Problem, share: number, random: Random): void {
  const left = new Map(problem.resources?.map(({ id, available }) => [id, [available].flat()[0]]));
  for (const line of problem.lines) {
    const products = productsOn(problem, line);
    const uses = Object.entries(line.uses ?? {});
    const [capacity] = [line.capacity].flat();
    if (random.next() >= share || !products.length || !capacity || uses.some(([id, amount]) => amount > left.get(id)!))
      continue;
    for (const [id, amount] of uses) left.set(id, left.get(id)! - amount);
    const product = random.pick(products);
    const { unitTime = 1 } = product.routes.find((route) => route.line === line.id)!;
    const quantity = Math.ceil(Math.min(2 * meanDemand(product), capacity / unitTime / 3));
    (product.firmLots ??= []).push({ line: line.id, period: 0, quantity });
  }
}
