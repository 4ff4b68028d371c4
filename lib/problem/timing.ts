// Which demand a lot or a stock entry can serve, and what a delivery costs by its age. The models, the plan check
// and the native kernels all read it from here.
//
// The kernels need a product's lots to differ only by a move in time and a fixed cost, and a later lot's days never
// to start or end before an earlier one's. Lots then serve the demand in turn.
import type { Plant, StockEntry, PlantProduct } from './plant';

/** Per unit: max(floor, perDay × (the due day − day)). Any sum of these is convex in the due day. */
export interface Charge {
  /** Where a plan's costs show it. */
  part: 'holding' | 'backlog' | 'cover';
  day: number;
  perDay: number;
  floor: number;
}

export interface Timing {
  /** The day of its earliest delivery. Infinity if that is beyond the horizon or its expiry: it then serves nothing. */
  ready: number;
  /** The due days that it can serve, if any. */
  firstDay: number;
  lastDay: number;
  charges: Charge[];
}

/** The first period that passes a test which all later ones pass too; one past the last if there is none. */
export function firstPeriodThat({ periods }: Plant, passes: (period: number) => boolean): number {
  let low = 0;
  for (let high = periods; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The first period in which the lot has cured; one past the last if there is none. */
export const curedPeriod = (plant: Plant, { curing }: PlantProduct, made: number): number =>
  curing === 0 ? made : firstPeriodThat(plant, (period) => plant.days[period] >= plant.days[made] + curing);

/** Any period beyond the horizon counts as the day after it. */
const dayOf = ({ days }: Plant, period: number): number => days[period] ?? days[days.length - 1] + 1;

export const firstDayOfLot = (plant: Plant, product: PlantProduct, made: number): number =>
  dayOf(plant, curedPeriod(plant, product, made)) - product.maxDelay;

/** The last day on which a customer takes it. */
export const lotExpiry = ({ days }: Plant, { shelfLife, minLifeLeft }: PlantProduct, made: number): number =>
  days[made] + shelfLife - minLifeLeft;

export const stockExpiry = ({ days }: Plant, { lastPeriod }: StockEntry): number => days[lastPeriod] ?? Infinity;

interface Goods {
  madeDay: number;
  readyPeriod: number;
  expiry: number;
  paysCover: boolean;
}

function timingOf(plant: Plant, product: PlantProduct, { madeDay, readyPeriod, expiry, paysCover }: Goods): Timing {
  const { holdingCost, backlogCost, maxDelay, cover, coverCost } = product;
  const ready = dayOf(plant, readyPeriod);
  const charges: Charge[] = [
    { part: 'holding', day: madeDay, perDay: holdingCost, floor: holdingCost * (ready - madeDay) },
    { part: 'backlog', day: ready, perDay: -backlogCost, floor: 0 },
  ];
  if (paysCover && cover > 0) charges.push({ part: 'cover', day: ready + cover, perDay: -coverCost, floor: 0 });
  return {
    ready: readyPeriod < plant.periods && ready <= expiry ? ready : Infinity,
    firstDay: ready - maxDelay,
    lastDay: expiry,
    charges,
  };
}

export const lotTiming = (plant: Plant, product: PlantProduct, made: number): Timing =>
  timingOf(plant, product, {
    madeDay: plant.days[made],
    readyPeriod: curedPeriod(plant, product, made),
    expiry: lotExpiry(plant, product, made),
    paysCover: true,
  });

export const stockTiming = (plant: Plant, product: PlantProduct, stockEntry: StockEntry): Timing =>
  timingOf(plant, product, {
    madeDay: 0,
    readyPeriod: stockEntry.firstPeriod,
    expiry: stockExpiry(plant, stockEntry),
    paysCover: stockEntry.firstPeriod > 0,
  });

export const isDeliverable = ({ ready }: Timing): boolean => ready < Infinity;

export const chargeOn = ({ day, perDay, floor }: Charge, dueDay: number): number =>
  Math.max(floor, perDay * (dueDay - day));

/** Per unit; Infinity if it would be expired or too late. */
export const deliveryCost = (timing: Timing, dueDay: number): number =>
  dueDay < timing.firstDay || dueDay > timing.lastDay || !isDeliverable(timing)
    ? Infinity
    : timing.charges.reduce((cost, charge) => cost + chargeOn(charge, dueDay), 0);
