import { type ErrorRecord, fromErrorRecord, InputError } from '../support/errors';
import { addon, type NativeSettings, type NativeSnapshot } from './addon';
import type { Milp, MilpResult } from './types';

export interface RunOptions extends Partial<NativeSettings> {
  /** Polled. */
  shouldStop?: () => boolean;
  /** Gets the result as it stands, as if the solve had been cancelled. */
  onProgress?: (soFar: MilpResult) => void;
}

const POLL_MILLISECONDS = 20;
const POLLS_PER_REPORT = 5;

/** Solves in this process, off the event loop. A solver bug can abort it: only solver processes call this. */
export async function runMilp(
  model: Milp,
  { shouldStop, onProgress, ...settings }: RunOptions = {},
): Promise<MilpResult> {
  const defaults = { timeLimit: Infinity, gap: 0, threads: 1, seed: 0, nodeLimit: Infinity };
  const native = addon();
  let timer: NodeJS.Timeout | undefined;
  try {
    const job = native.startMilp(model, { ...defaults, ...settings });
    let polls = 0;
    timer = setInterval(() => {
      if (shouldStop?.()) job.cancel();
      const snapshot = onProgress && ++polls % POLLS_PER_REPORT === 0 && job.snapshot();
      if (snapshot) onProgress(toResult(snapshot));
    }, POLL_MILLISECONDS);
    return toResult(await job.done);
  } catch (error) {
    throw typedError(error as ErrorRecord);
  } finally {
    clearInterval(timer);
  }
}

/** Throws if the engine cannot be loaded or has no licence. */
export function engineVersion(cplexLibrary?: string): string {
  const native = addon();
  try {
    return native.backendVersion(cplexLibrary);
  } catch (error) {
    throw typedError(error as ErrorRecord);
  }
}

function typedError({ code = 'SOLVER_FAILED', message }: ErrorRecord): Error {
  if (code !== 'INVALID_INPUT') return fromErrorRecord({ code, message });
  const [place, ...cause] = message.split(': ');
  return new InputError([{ place, message: cause.join(': ') }]);
}

function toResult({ stoppedBy, unbounded, objective, bound, solution, ...counts }: NativeSnapshot): MilpResult {
  const common = { stoppedBy: stoppedBy === 'none' ? 'signal' : stoppedBy, ...counts } as const;
  if (unbounded) return { status: 'unbounded', ...common };
  if (bound === Infinity) return { status: 'infeasible', ...common };
  const proven = bound > -Infinity ? { bound } : {};
  if (!solution) return { status: 'unknown', ...proven, ...common };
  const gap = objective === bound ? 0 : (objective - bound) / Math.abs(objective);
  const status = stoppedBy === 'gap' ? 'optimal' : 'feasible';
  return { status, solution, objective, ...proven, ...(Number.isFinite(gap) ? { gap } : {}), ...common };
}
