import { fromErrorRecord, messageOf, SolverError } from '../support/errors';
import { acquireCores, releaseCores } from './core-budget';
import { overLimit, watchMemory } from './memory-watch';
import type { FromSolver, Job, Update } from './messages';
import { DEFAULTS } from './options';
import { SolverProcess } from './solver-process';
import type { CommonOptions } from './types';

/** How long a solver has to wind down before it is killed. Its findings are with the host already. */
const GRACE_MILLISECONDS = 250;
const LONGEST_TIMER = 2 ** 31 - 1;
/** MiB. A process that has grown past this is not kept. */
const LARGEST_KEPT = 400;

export interface Outcome {
  /** Absent if the job ran to its own end. */
  interruptedBy?: 'time' | 'signal';
  /** Why the solver died, if it did. */
  crash?: SolverError;
  seconds: number;
  peakMemory?: number;
}

/** In place of a time limit, for a solve that is one of several: it gets a share of what is left once it has its cores. */
export interface TimeShare {
  /** By performance.now(). */
  endsAt: number;
  share: number;
}

interface Assignment<U extends Update> {
  job: Job;
  onUpdate(update: U, seconds: number): void;
}

/** Runs a job in a solver process, within its share of cores, its time limit and its signal. */
export async function supervise<U extends Update>(
  prepare: (threads: number) => Assignment<U> | Promise<Assignment<U>>,
  options: CommonOptions & { timeShare?: TimeShare },
): Promise<Outcome> {
  const { threads, signal, timeShare } = options;
  const millisecondsLeft = (): number => Math.max(0, (timeShare?.endsAt ?? Infinity) - performance.now());
  const timeout = millisecondsLeft() <= LONGEST_TIMER ? AbortSignal.timeout(Math.ceil(millisecondsLeft())) : undefined;
  const cores = await acquireCores(threads, ...[signal ?? [], timeout ?? []].flat());
  try {
    if (signal?.aborted) return { interruptedBy: 'signal', seconds: 0 };
    if (cores === 0) return { interruptedBy: 'time', seconds: 0 };
    const { job, onUpdate } = await prepare(cores);
    if (signal?.aborted) return { interruptedBy: 'signal', seconds: 0 };
    const timeLimit = timeShare ? (timeShare.share * millisecondsLeft()) / 1000 : options.timeLimit;
    return await runJob(job, { ...options, timeLimit }, onUpdate as (update: Update, seconds: number) => void);
  } finally {
    releaseCores(cores);
  }
}

function runJob(
  job: Job,
  options: CommonOptions,
  onUpdate: (update: Update, seconds: number) => void,
): Promise<Outcome> {
  const { timeLimit = DEFAULTS.timeLimit, memoryLimit = Infinity, signal } = options;
  const startedAt = performance.now();
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  const outcome: Omit<Outcome, 'seconds'> = {};
  let hasStarted = false;
  let timer: NodeJS.Timeout | undefined;

  return new Promise((resolve, reject) => {
    const end = (error?: Error): void => {
      clearTimeout(timer);
      endWatch();
      signal?.removeEventListener('abort', onAbort);
      const isCrash =
        error instanceof SolverError && ['SOLVER_CRASHED', 'SOLVER_FAILED', 'MEMORY_LIMIT'].includes(error.code);
      if (error && !isCrash) return reject(error);
      // A solver that dies as it winds down has done its work, but one past its memory limit has broken a promise.
      const isNews = isCrash && (!outcome.interruptedBy || error.code === 'MEMORY_LIMIT');
      resolve({ ...outcome, seconds: seconds(), ...(isNews && { crash: error }) });
    };
    const abandon = (error?: Error): void => {
      solver.kill();
      end(error);
    };
    const interrupt = (reason: 'time' | 'signal'): void => {
      if (outcome.interruptedBy) return;
      outcome.interruptedBy = reason;
      solver.send({ type: 'stop' });
      clearTimeout(timer);
      // If the host was busy, messages may be waiting: read those first.
      timer = setTimeout(() => (timer = setTimeout(abandon, 1)), GRACE_MILLISECONDS);
    };
    const onAbort = (): void => interrupt('signal');

    const message = (received: FromSolver): void => {
      if (received.type === 'started') return void (hasStarted = true);
      if (received.type === 'failed') return abandon(fromErrorRecord(received.error));
      outcome.peakMemory = Math.max(outcome.peakMemory ?? 0, received.memory);
      onUpdate(received.update, seconds());
      if (received.memory > memoryLimit) return abandon(overLimit(memoryLimit));
      if (received.type === 'update') return;
      if (received.memory > LARGEST_KEPT) return abandon();
      solver.park(received.memory);
      end();
    };
    const died = (reason: string): void => {
      if (!solver.diedByChance || hasStarted || outcome.interruptedBy)
        return end(new SolverError('SOLVER_CRASHED', `The solver process died (${reason}).`));
      try {
        solver = start();
      } catch (error) {
        end(error as Error);
      }
    };
    const start = (): SolverProcess => {
      const taken = SolverProcess.take({ message, died }, memoryLimit);
      taken.send({ type: 'start', job, memoryLimit });
      return taken;
    };

    let solver = start();
    const endWatch = watchMemory({ pid: () => solver.pid, limit: options.memoryLimit, stop: abandon });
    signal?.addEventListener('abort', onAbort);
    if (timeLimit * 1000 <= LONGEST_TIMER) timer = setTimeout(() => interrupt('time'), timeLimit * 1000);
  });
}

/** A callback of the caller's that throws or rejects gets one warning, and the solve goes on. */
export function shielded<T>(callback: ((value: T) => unknown) | undefined, name = 'onProgress'): (value: T) => void {
  let hasWarned = false;
  return (value) =>
    void new Promise((resolve) => resolve(callback?.(value))).catch((error) => {
      if (!hasWarned) process.emitWarning(`${name} threw: ${messageOf(error)}`, 'FreshlotWarning');
      hasWarned = true;
    });
}
