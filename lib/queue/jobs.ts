// What the queue's clients and workers agree on.
import type { Plan, SolveResult } from '../plan/types';
import { toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { GivenStart, parseStart } from '../runtime/given-start';
import { whatIfOptionsSchema } from '../runtime/options';
import { solve } from '../runtime/solve';
import { whatIf } from '../runtime/what-if';
import type { ErrorRecord } from '../support/errors';
import type { JobProgress, WhatIfJobOptions } from './types';

export interface JobData {
  format: 1;
  problem: Problem;
  /** A what-if always lists its `changes`, so that a worker of a release that cannot price them refuses the job. */
  options?: WhatIfJobOptions;
  /** The best plan of a worker that handed the job back. */
  planSoFar?: Plan;
}

/** A job's BullMQ progress. A failed job keeps its typed error here. */
export type StoredProgress = JobProgress | { error: ErrorRecord };

export const DEFAULT_QUEUE = 'freshlot';
export const POLL_MILLISECONDS = 200;
/** How long results and cancellations are kept. */
export const KEEP_SECONDS = 7 * 24 * 3600;

export const cancelKey = (queue: string, id: string): string => `freshlot:${queue}:cancelled:${id}`;

export const whatIfJobSchema = whatIfOptionsSchema.omit({
  signal: true,
  onProgress: true,
  onPlan: true,
  cplexLibrary: true,
});
export const solveJobSchema = whatIfJobSchema.omit({ changes: true });

type RunOptions = WhatIfJobOptions & { signal: AbortSignal; onProgress?: (progress: JobProgress) => void };

async function solveOrPrice(problem: Problem, { changes, ...options }: RunOptions): Promise<SolveResult> {
  if (!changes) return solve(problem, options);
  const result = await whatIf(problem, {
    ...options,
    changes,
    onProgress: (progress) => options.onProgress?.({ ...progress.solve, ...progress }),
  });
  // The plant's own solve may have ended well before the signal came.
  return options.signal.aborted ? { ...result, stoppedBy: 'signal' } : result;
}

/** Goes on from any plan so far. What has changed is still told against the caller's own start. */
export async function solveJob({ problem, options, planSoFar }: JobData, own: RunOptions): Promise<SolveResult> {
  const { initialPlan, changes } = options ?? {};
  const result = await solveOrPrice(problem, { ...own, changes, initialPlan: planSoFar ?? initialPlan });
  if (!planSoFar) return result;
  const plant = toPlant(parseProblem(problem));
  return (await GivenStart.of(plant, parseStart(initialPlan, plant.periodLabels))).compare(result);
}
