import { assertValid, wholeNumber } from '../support/schema';
import { usableCores } from './cgroups';

interface Waiter {
  wanted?: number;
  admit(cores: number): void;
}

let budget = usableCores();
let inUse = 0;
const queue = new Set<Waiter>();

/** The cores that all solves of this thread share. */
export const getCoreBudget = (): number => budget;

/** Solves that are running keep the cores that they have. */
export function setCoreBudget(cores: number): void {
  assertValid(wholeNumber(1, 1024), cores, 'cores');
  budget = cores;
  admitWaiting();
}

/** First come, first served. Resolves to the cores granted, or to 0 if a signal aborts while waiting. */
export function acquireCores(wanted: number | undefined, ...signals: AbortSignal[]): Promise<number> {
  if (signals.some(({ aborted }) => aborted)) return Promise.resolve(0);
  return new Promise((resolve) => {
    const giveUp = (): void => {
      waiter.admit(0);
      queueMicrotask(admitWaiting);
    };
    const waiter: Waiter = {
      wanted,
      admit(cores) {
        queue.delete(waiter);
        for (const signal of signals) signal.removeEventListener('abort', giveUp);
        resolve(cores);
      },
    };
    for (const signal of signals) signal.addEventListener('abort', giveUp);
    queue.add(waiter);
    // Solves started together should see each other before any takes its share.
    queueMicrotask(admitWaiting);
  });
}

export function releaseCores(cores: number): void {
  inUse -= cores;
  admitWaiting();
}

function admitWaiting(): void {
  for (const waiter of queue) {
    const free = budget - inUse;
    const cores = Math.min(budget, waiter.wanted ?? Math.max(1, Math.floor(free / queue.size)));
    if (cores > free) return;
    inUse += cores;
    waiter.admit(cores);
  }
}
