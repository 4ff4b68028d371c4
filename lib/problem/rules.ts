// The plant's rules as unit costs and tests, shared by every model and method.
import type { Plant, PlantBatch, PlantProduct, PlantRoute } from './plant';

/** Forgives the rounding in sums such as 0.1 + 0.2 against 0.3. */
export const withRoundingRoom = (limit: number): number => limit * (1 + 1e-9);

/** Holding or backlog for one unit; Infinity if it would be expired or too late. */
export function timingCost(product: PlantProduct, made: number, due: number): number {
  if (due >= made) return due - made > product.shelfLife ? Infinity : product.holdingCost * (due - made);
  return made - due > product.maxDelay ? Infinity : product.backlogCost * (made - due);
}

/** The first and last period whose demand a lot can serve. */
export const reachOfLot = (plant: Plant, product: PlantProduct, made: number): [number, number] => [
  Math.max(0, made - product.maxDelay),
  Math.min(plant.periods - 1, made + product.shelfLife),
];

/** The first and last period in which a demand can be made. */
export const reachOfDemand = (plant: Plant, product: PlantProduct, due: number): [number, number] => [
  Math.max(0, due - product.shelfLife),
  Math.min(plant.periods - 1, due + product.maxDelay),
];

/** What one unit that is never delivered costs. */
export function leftoverCosts(
  plant: Plant,
  product: PlantProduct,
  made: number,
  lastPeriod: number,
): { holding: number; waste: number } {
  return {
    holding: product.holdingCost * (Math.min(lastPeriod, plant.periods - 1) - made),
    waste: lastPeriod < plant.periods ? product.wasteCost : 0,
  };
}

/** Per unit made only to reach the minimum lot. */
export function excessCost(plant: Plant, product: PlantProduct, route: PlantRoute, made: number): number {
  const { holding, waste } = leftoverCosts(plant, product, made, made + product.shelfLife);
  return route.unitCost + holding + waste;
}

export function unusedStockCost(plant: Plant, product: PlantProduct, batch: PlantBatch): number {
  const { holding, waste } = leftoverCosts(plant, product, 0, batch.lastPeriod);
  return holding + waste;
}

/** Per unit delivered from a batch, less what leaving it unused would cost; Infinity once expired. */
export const netStockCost = (plant: Plant, product: PlantProduct, batch: PlantBatch, due: number): number =>
  due > batch.lastPeriod ? Infinity : product.holdingCost * due - unusedStockCost(plant, product, batch);

/** Whether a lot that serves anything fits on the route's line in this period. */
export function canMake(plant: Plant, route: PlantRoute, period: number): boolean {
  const { capacity, opening, maxProducts } = plant.lines[route.line];
  const smallestLot = route.setupTime + route.unitTime * route.minLot;
  const fits = route.setupTime < capacity[period] && smallestLot <= withRoundingRoom(capacity[period]);
  return fits && maxProducts > 0 && opening[period] !== 'closed';
}
