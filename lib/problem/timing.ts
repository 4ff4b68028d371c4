// Which demand a lot or a batch of stock can serve, and what a delivery costs by its age. The models, the plan check
// and the native kernels all read it from here.
//
// The kernels need a product's lots to differ only by a move in time and a fixed cost, and a later lot's days never
// to start or end before an earlier one's. Lots then serve the demand in turn.
import type { Plant, PlantBatch, PlantProduct } from './plant';

/** Per unit: max(floor, perDay × (the due day − day)). Any sum of these is convex in the due day. */
export interface Charge {
  /** Where a plan's costs show it. */
  part: 'holding' | 'backlog';
  day: number;
  perDay: number;
  floor: number;
}

export interface Timing {
  /** The due days that it can serve. */
  firstDay: number;
  lastDay: number;
  charges: Charge[];
}

export const firstDayOfLot = ({ days }: Plant, product: PlantProduct, made: number): number =>
  days[made] - product.maxDelay;

export const lotExpiry = ({ days }: Plant, product: PlantProduct, made: number): number =>
  days[made] + product.shelfLife;

export const batchExpiry = ({ days }: Plant, { lastPeriod }: PlantBatch): number => days[lastPeriod] ?? Infinity;

const chargesFrom = ({ holdingCost, backlogCost }: PlantProduct, day: number): Charge[] => [
  { part: 'holding', day, perDay: holdingCost, floor: 0 },
  { part: 'backlog', day, perDay: -backlogCost, floor: 0 },
];

export const lotTiming = (plant: Plant, product: PlantProduct, made: number): Timing => ({
  firstDay: firstDayOfLot(plant, product, made),
  lastDay: lotExpiry(plant, product, made),
  charges: chargesFrom(product, plant.days[made]),
});

export const stockTiming = (plant: Plant, product: PlantProduct, batch: PlantBatch): Timing => ({
  firstDay: 0,
  lastDay: batchExpiry(plant, batch),
  charges: chargesFrom(product, 0),
});

export const chargeOn = ({ day, perDay, floor }: Charge, dueDay: number): number =>
  Math.max(floor, perDay * (dueDay - day));

/** Per unit; Infinity if it would be expired or too late. */
export const deliveryCost = ({ firstDay, lastDay, charges }: Timing, dueDay: number): number =>
  dueDay < firstDay || dueDay > lastDay
    ? Infinity
    : charges.reduce((cost, charge) => cost + chargeOn(charge, dueDay), 0);
