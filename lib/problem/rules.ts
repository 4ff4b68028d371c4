// The plant's rules as unit costs and tests, shared by every model and method.
import { smallestUsefulLot } from './lot-sizes';
import type { Plant, PlantBatch, PlantLine, PlantProduct, PlantRoute } from './plant';
import { exceeds, NOISE } from './tolerance';

/** Holding or backlog for one unit; Infinity if it would be expired or too late. */
export function timingCost({ days }: Plant, product: PlantProduct, made: number, due: number): number {
  const age = days[due] - days[made];
  if (age >= 0) return age > product.shelfLife ? Infinity : product.holdingCost * age;
  return -age > product.maxDelay ? Infinity : product.backlogCost * -age;
}

/** The first period on or after the day; one past the last if there is none. */
function periodFrom({ days }: Plant, day: number): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (days[middle] < day) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last period on or before the day; -1 if there is none. */
export const periodUntil = (plant: Plant, day: number): number => periodFrom(plant, Math.floor(day) + 1) - 1;

/** The periods from `back` days before one to `ahead` days after it. */
const periodsAround = (plant: Plant, period: number, back: number, ahead: number): [number, number] => [
  periodFrom(plant, plant.days[period] - back),
  periodUntil(plant, plant.days[period] + ahead),
];

/** The first and last period whose demand a lot can serve. */
export const reachOfLot = (plant: Plant, product: PlantProduct, made: number): [number, number] =>
  periodsAround(plant, made, product.maxDelay, product.shelfLife);

/** The first and last period in which a demand can be made. */
export const reachOfDemand = (plant: Plant, product: PlantProduct, due: number): [number, number] =>
  periodsAround(plant, due, product.shelfLife, product.maxDelay);

/** The last day on which a lot, or a batch of stock, can be delivered. */
export const lotExpiry = ({ days }: Plant, product: PlantProduct, made: number): number =>
  days[made] + product.shelfLife;
export const batchExpiry = ({ days }: Plant, { lastPeriod }: PlantBatch): number => days[lastPeriod] ?? Infinity;

export const expiresInHorizon = ({ days }: Plant, expiry: number): boolean => expiry <= days[days.length - 1];

/** What one unit that is never delivered costs. */
export function leftoverCosts(
  plant: Plant,
  product: PlantProduct,
  made: number,
  expiry: number,
): { holding: number; waste: number } {
  return {
    holding: product.holdingCost * (Math.min(expiry, plant.days[plant.periods - 1]) - plant.days[made]),
    waste: expiresInHorizon(plant, expiry) ? product.wasteCost : 0,
  };
}

/** Per unit that a lot makes beyond what it serves. */
export function excessCost(plant: Plant, product: PlantProduct, route: PlantRoute, made: number): number {
  const { holding, waste } = leftoverCosts(plant, product, made, lotExpiry(plant, product, made));
  return route.unitCost + holding + waste;
}

export function unusedStockCost(plant: Plant, product: PlantProduct, batch: PlantBatch): number {
  const { holding, waste } = leftoverCosts(plant, product, 0, batchExpiry(plant, batch));
  return holding + waste;
}

/** Per unit delivered from starting stock. */
export const stockHoldingCost = ({ days }: Plant, product: PlantProduct, due: number): number =>
  product.holdingCost * days[due];

/** Per unit delivered from a batch, less what leaving it unused would cost; Infinity once expired. */
export const netStockCost = (plant: Plant, product: PlantProduct, batch: PlantBatch, due: number): number =>
  due > batch.lastPeriod ? Infinity : stockHoldingCost(plant, product, due) - unusedStockCost(plant, product, batch);

/** With all its overtime. */
export const timeLimit = ({ capacity, overtime }: PlantLine, period: number): number =>
  capacity[period] + overtime[period];

/** Whether a lot may be worth making although it serves nothing, because it shortens the changeovers. */
export const canBridge = ({ lines }: Plant, { line, family }: PlantRoute): boolean =>
  lines[line].changeovers?.isBridge[family] ?? false;

/** No lot of a best plan is smaller. */
export const smallestLot = (plant: Plant, route: PlantRoute, made: number): number =>
  route.firm[made] ?? (canBridge(plant, route) ? route.minLot : smallestUsefulLot(route));

/** Whether a lot that is of any use fits on the route's line in this period. A firm lot is made regardless. */
export function canMake(plant: Plant, route: PlantRoute, period: number): boolean {
  if (route.firm[period] !== undefined) return true;
  const line = plant.lines[route.line];
  const limit = timeLimit(line, period);
  const leastTime = route.setupTime + route.unitTime * smallestLot(plant, route, period);
  const fits = (route.setupTime < limit || canBridge(plant, route)) && !exceeds(leastTime, limit, NOISE);
  return fits && line.maxProducts > 0 && line.opening[period] !== 'closed';
}
