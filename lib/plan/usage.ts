import { type Change, changesAlong } from '../problem/changeovers';
import { type Plant, routeFinder } from '../problem/plant';
import { toleranceIn } from '../problem/rounded-numbers';
import { exceeds } from '../problem/tolerance';
import { groupBy, indexById, sumBy, times } from '../support/collections';
import type { Lot, Plan } from './types';

/** What one line makes in one period. */
export interface Run {
  /** In running order. */
  lots: Lot[];
  /** The changeover before each. */
  changes: Change[];
  /** Spent on setups, changeovers and production. */
  time: number;
  /** The part of it beyond the capacity. */
  overtime: number;
}

export interface Shift extends Run {
  open: boolean;
}

export interface Usage {
  /** By line and period. */
  shifts: Shift[][];
  /** By resource and period. */
  resourceUse: number[][];
}

export const timeTolerance = (plant: Plant, lots: readonly Lot[]): number =>
  toleranceIn(plant, ...lots.map(({ quantity }) => quantity));

/** Every id and route must exist, here and below. */
export function runsOf(plant: Plant, allLots: readonly Lot[]): (Run & { line: number; period: number })[] {
  const lineIndex = indexById(plant.lines);
  const routeOf = routeFinder(plant);
  const byShift = groupBy(allLots, ({ line, period }) => lineIndex.get(line)! * plant.periods + period);
  return Array.from(byShift, ([shift, lots]) => {
    const line = Math.floor(shift / plant.periods);
    const period = shift % plant.periods;
    const { capacity, changeovers } = plant.lines[line];
    lots.sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
    const routes = lots.map(routeOf);
    const changes = changesAlong(
      changeovers,
      routes.map(({ family }) => family),
    );
    const time = sumBy(
      routes,
      ({ setupTime, unitTime }, at) => changes[at].time + setupTime + unitTime * lots[at].quantity,
    );
    return {
      line,
      period,
      lots,
      changes,
      time,
      overtime: exceeds(time, capacity[period], timeTolerance(plant, lots)) ? time - capacity[period] : 0,
    };
  });
}

/** What a plan takes of the lines and resources. */
export function usageOf(plant: Plant, plan: Pick<Plan, 'openings' | 'lots'>): Usage {
  const lineIndex = indexById(plant.lines);
  const shifts = plant.lines.map(() =>
    times(plant.periods, (): Shift => ({ open: false, lots: [], changes: [], time: 0, overtime: 0 })),
  );
  const resourceUse = plant.resources.map(() => times(plant.periods, () => 0));
  for (const { line: id, period } of plan.openings) {
    const line = lineIndex.get(id)!;
    shifts[line][period].open = true;
    plant.lines[line].uses.forEach((amount, resource) => (resourceUse[resource][period] += amount));
  }
  for (const { line, period, ...run } of runsOf(plant, plan.lots)) Object.assign(shifts[line][period], run);
  return { shifts, resourceUse };
}
