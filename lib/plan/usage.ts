import { type Plant, routeOn } from '../problem/plant';
import { indexById, times } from '../support/collections';
import type { Lot, Plan } from './types';

export interface Shift {
  open: boolean;
  lots: Lot[];
  /** Spent on setups and production. */
  time: number;
}

export interface Usage {
  /** By line and period. */
  shifts: Shift[][];
  /** By resource and period. */
  resourceUse: number[][];
}

/** What a plan takes of the lines and resources. Every id and route in it must exist. */
export function usageOf(plant: Plant, plan: Pick<Plan, 'openings' | 'lots'>): Usage {
  const [lineIndex, productIndex] = [indexById(plant.lines), indexById(plant.products)];
  const shifts = plant.lines.map(() => times(plant.periods, (): Shift => ({ open: false, lots: [], time: 0 })));
  const resourceUse = plant.resources.map(() => times(plant.periods, () => 0));
  for (const { line: id, period } of plan.openings) {
    const line = lineIndex.get(id)!;
    shifts[line][period].open = true;
    plant.lines[line].uses.forEach((amount, resource) => (resourceUse[resource][period] += amount));
  }
  for (const lot of plan.lots) {
    const line = lineIndex.get(lot.line)!;
    const route = routeOn(plant.products[productIndex.get(lot.product)!], line)!;
    shifts[line][lot.period].lots.push(lot);
    shifts[line][lot.period].time += route.setupTime + route.unitTime * lot.quantity;
  }
  return { shifts, resourceUse };
}
