// Bounds that were proven by another search than the one that found a plan.
import { gapOf, LEAST_GAP, type Progress, type Result } from '../plan/types';
import { type Plant, toPlant } from '../problem/plant';
import { carriedBound } from '../problem/restriction';
import { costExceeds } from '../problem/tolerance';
import { DEFAULTS } from '../runtime/options';
import type { Planned } from './state';

export const boundFrom = ({ problem, result }: Planned, plant: Plant): number =>
  carriedBound(result.bound ?? 0, toPlant(problem), plant);

/** Nothing if it is no better, or if the plan refutes it. */
function raised(own: number, known: number, cost?: number): { bound: number; gap: number } | undefined {
  if (cost === undefined || known <= own || costExceeds(known, cost)) return undefined;
  const bound = gapOf(cost, known) <= LEAST_GAP ? cost : known;
  return { bound, gap: gapOf(cost, bound) };
}

export const progressWithBound = (progress: Progress, known: number): Progress => ({
  ...progress,
  ...raised(progress.bound, known, progress.cost),
});

export function withBound(result: Result, known: number): Result {
  const better = raised(result.bound ?? 0, known, result.plan?.cost.total);
  if (!better) return result;
  return { ...result, ...better, ...(better.gap <= DEFAULTS.gap && { status: 'optimal', stoppedBy: 'gap' }) };
}
