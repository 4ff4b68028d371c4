import { type Job, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import type { Result } from '../plan/types';
import { getCoreBudget } from '../runtime/core-budget';
import { solve } from '../runtime/solve';
import { toErrorRecord } from '../support/errors';
import { cancelKey, connect, DEFAULT_QUEUE, type JobData, POLL_MILLISECONDS, validateJobOptions } from './jobs';
import type { QueueOptions } from './types';

export interface WorkerOptions extends QueueOptions {
  /** Jobs at once; they share the core budget equally. Default 1. */
  concurrency?: number;
  /** How long a silent worker keeps its job before another may take it. Default 10. */
  lockSeconds?: number;
  /** Hears of trouble with Redis. The worker keeps trying. */
  onError?: (error: Error) => void;
}

export interface SolveWorker {
  /** Hands running jobs back to the queue, each with its best plan so far as the next start. */
  close(): Promise<void>;
}

/** A job that has taken this many workers down with it fails. */
const MOST_STALLS = 10;

export async function startWorker(options: WorkerOptions): Promise<SolveWorker> {
  const { name = DEFAULT_QUEUE, concurrency = 1, lockSeconds = 10, onError = (): void => {} } = options;
  const redis = await connect(options.redis);
  const closing = new AbortController();

  async function solveJob(job: Job<JobData, Result>): Promise<Result> {
    const { problem, options: jobOptions = {} } = job.data ?? {};
    validateJobOptions(jobOptions);
    const cancelled = new AbortController();
    const checkCancelled = async (): Promise<void> =>
      void ((await redis.exists(cancelKey(name, job.id!))) && cancelled.abort());
    await checkCancelled();
    const poll = setInterval(() => checkCancelled().catch(onError), POLL_MILLISECONDS);
    const result = await solve(problem, {
      threads: Math.max(1, Math.floor(getCoreBudget() / concurrency)),
      ...jobOptions,
      signal: AbortSignal.any([cancelled.signal, closing.signal]),
      onProgress: (progress) => void job.updateProgress(progress).catch(onError),
    }).finally(() => clearInterval(poll));
    if (result.stoppedBy !== 'signal' || cancelled.signal.aborted) return result;

    if (result.plan) await job.updateData({ ...job.data, options: { ...jobOptions, initialPlan: result.plan } });
    await job.moveToWait(job.token);
    throw new WaitingError();
  }

  async function runJob(job: Job<JobData, Result>): Promise<Result> {
    try {
      return await solveJob(job);
    } catch (error) {
      if (error instanceof WaitingError) throw error;
      const record = toErrorRecord(error);
      await job.updateProgress({ error: record });
      throw record.code === 'INVALID_INPUT' ? new UnrecoverableError(record.message) : error;
    }
  }

  const worker = new Worker<JobData, Result>(name, runJob, {
    connection: redis,
    concurrency,
    lockDuration: 1000 * lockSeconds,
    stalledInterval: 500 * lockSeconds,
    maxStalledCount: MOST_STALLS,
  });
  worker.on('error', onError);
  await worker.waitUntilReady();
  return {
    async close() {
      const closed = worker.close();
      closing.abort();
      await closed;
      redis.disconnect();
    },
  };
}
