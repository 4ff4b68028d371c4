import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Queue } from 'bullmq';
import { parseResultOrPlan } from '../plan/parse';
import type { Progress, Result } from '../plan/types';
import type { Problem } from '../problem/types';
import { validateProblem } from '../problem/validate';
import { solve } from '../runtime/solve';
import { shielded } from '../runtime/supervise';
import { fromErrorRecord, refuse } from '../support/errors';
import { quote } from '../support/text';
import {
  cancelKey,
  connect,
  DEFAULT_QUEUE,
  type JobData,
  type JobProgress,
  KEEP_SECONDS,
  POLL_MILLISECONDS,
  validateJobOptions,
} from './jobs';
import type { JobOptions, QueueOptions } from './types';

export interface JobStatus {
  state: 'waiting' | 'running' | 'done' | 'failed';
  progress?: Progress;
  /** Once done. */
  result?: Result;
  /** Once failed. */
  error?: Error;
}

export interface SolveQueue {
  /** Resolves to the job's id. Bad input is rejected here, and never becomes a job. */
  submit(problem: Problem, options?: JobOptions): Promise<string>;
  status(id: string): Promise<JobStatus>;
  /** Waits for the job. The signal ends only the waiting. */
  result(id: string, options?: { onProgress?: (progress: Progress) => void; signal?: AbortSignal }): Promise<Result>;
  /** The job ends with its best plan so far and `stoppedBy: "signal"`. */
  cancel(id: string): Promise<void>;
  close(): Promise<void>;
}

/** A solver that dies without a plan may do better on another worker. */
const ATTEMPTS = 3;

export async function openQueue({ redis: url, name = DEFAULT_QUEUE }: QueueOptions): Promise<SolveQueue> {
  const redis = await connect(url);
  const queue = new Queue<JobData, Result>(name, { connection: redis });
  queue.on('error', () => {}); // Calls wait for the connection to come back.
  const jobOf = async (id: string): Promise<Job<JobData, Result>> =>
    (await queue.getJob(id)) ?? refuse('id', `there is no job ${quote(id)}`);

  async function status(id: string): Promise<JobStatus> {
    // The state comes first, so that a finished job is read with its result.
    const state = await queue.getJobState(id);
    const job = await jobOf(id);
    const report = typeof job.progress === 'object' ? (job.progress as JobProgress) : undefined;
    const [progress, error] = report && 'error' in report ? [undefined, report.error] : [report];
    if (state === 'completed') return { state: 'done', progress, result: job.returnvalue };
    if (state === 'failed')
      return {
        state: 'failed',
        error: fromErrorRecord(error ?? { code: 'SOLVER_CRASHED', message: job.failedReason }),
      };
    if (state === 'active') return { state: 'running', progress };
    // A cancelled job need not wait for a worker: this is the answer that one would give.
    if (await redis.exists(cancelKey(name, id)))
      return {
        state: 'done',
        result: await solve(job.data.problem, {
          initialPlan: job.data.options?.initialPlan,
          signal: AbortSignal.abort(),
        }),
      };
    return { state: 'waiting', progress };
  }

  return {
    status,
    async submit(problem, options = {}) {
      validateProblem(problem);
      validateJobOptions(options);
      if (options.initialPlan !== undefined) parseResultOrPlan(options.initialPlan, 'options.initialPlan');
      // JSON has no Infinity.
      const storable = Object.fromEntries(
        Object.entries(options).map(([key, value]) => [key, value === Infinity ? Number.MAX_SAFE_INTEGER : value]),
      );
      const keep = { age: KEEP_SECONDS };
      const job = await queue.add(
        'solve',
        { format: 1, problem, options: storable },
        { attempts: ATTEMPTS, removeOnComplete: keep, removeOnFail: keep },
      );
      return job.id!;
    },
    async result(id, { onProgress, signal } = {}) {
      const report = shielded(onProgress);
      for (let seen: number | undefined; ; await sleep(POLL_MILLISECONDS, undefined, { signal })) {
        const { progress, result, error } = await status(id);
        if (progress && progress.seconds !== seen) report(progress);
        seen = progress?.seconds;
        if (error) throw error;
        if (result) return result;
      }
    },
    async cancel(id) {
      await jobOf(id);
      await redis.set(cancelKey(name, id), 1, 'EX', KEEP_SECONDS);
    },
    async close() {
      await queue.close();
      redis.disconnect();
    },
  };
}
