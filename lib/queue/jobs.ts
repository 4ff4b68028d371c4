// What the queue's clients and workers agree on.
import type { Progress } from '../plan/types';
import type { Problem } from '../problem/types';
import { solveOptionsSchema } from '../runtime/options';
import type { ErrorRecord } from '../support/errors';
import { assertValid } from '../support/schema';
import type { JobOptions } from './types';

export interface JobData {
  format: 1;
  problem: Problem;
  options?: JobOptions;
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
