// What the queue's clients and workers agree on.
import type { Plan, Progress, Result } from '../plan/types';
import { toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { GivenStart, parseStart } from '../runtime/given-start';
import { solveOptionsSchema } from '../runtime/options';
import { solve } from '../runtime/solve';
import type { SolveOptions } from '../runtime/types';
import type { ErrorRecord } from '../support/errors';
import { assertValid } from '../support/schema';
import type { JobOptions } from './types';

export interface JobData {
  format: 1;
  problem: Problem;
  options?: JobOptions;
  /** The best plan of a worker that handed the job back. */
  planSoFar?: Plan;
}

/** A job's BullMQ progress. A failed job keeps its typed error here. */
export type JobProgress = Progress | { error: ErrorRecord };

export const DEFAULT_QUEUE = 'freshlot';
export const POLL_MILLISECONDS = 200;
/** How long results and cancellations are kept. */
export const KEEP_SECONDS = 7 * 24 * 3600;

export const cancelKey = (queue: string, id: string): string => `freshlot:${queue}:cancelled:${id}`;

const jobOptionsSchema = solveOptionsSchema.omit({ signal: true, onProgress: true, cplexLibrary: true });

export const validateJobOptions = (options: unknown): void => assertValid(jobOptionsSchema, options, 'options');

/** Goes on from any plan so far. What has changed is still told against the caller's own start. */
export async function solveJob({ problem, options, planSoFar }: JobData, own: SolveOptions): Promise<Result> {
  const { initialPlan } = options ?? {};
  const result = await solve(problem, { ...own, initialPlan: planSoFar ?? initialPlan });
  if (!planSoFar) return result;
  const plant = toPlant(parseProblem(problem));
  return (await GivenStart.of(plant, parseStart(initialPlan, plant.periodLabels))).compare(result);
}
