// What the queue's clients and workers agree on.
import { Redis } from 'ioredis';
import type { Progress } from '../plan/types';
import type { Problem } from '../problem/types';
import { solveOptionsSchema } from '../runtime/options';
import { type ErrorRecord, messageOf, refuse } from '../support/errors';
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

/** Fails at once if Redis is not there. A connection that drops later is retried for as long as it takes. */
export async function connect(url: string): Promise<Redis> {
  if (!URL.canParse(url) || !/^rediss?:/.test(url)) refuse('redis', 'must be a URL such as redis://localhost:6379');
  let [hasConnected, reason] = [false, ''];
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => (hasConnected ? Math.min(100 * attempt, 3000) : null),
  });
  redis.on('error', (error) => (reason = messageOf(error)));
  await redis.connect().catch((error) => {
    // The URL may hold a password, so only its host is shown.
    throw new Error(`Redis at ${new URL(url).host} cannot be reached: ${reason || messageOf(error)}`);
  });
  hasConnected = true;
  return redis;
}
