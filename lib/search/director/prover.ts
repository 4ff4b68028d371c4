import type { WorkerHandle } from '../shared/protocol';

/** A way to raise the bound that any number of workers can share. */
export interface Prover {
  readonly bound: number;
  /** Whether more work would change nothing. */
  readonly isExhausted: boolean;
  /** Whether it is exhausted only when no gap is left but rounding. */
  readonly isExact: boolean;
  /** The share of all effort that heuristics should get beside it. */
  readonly heuristicShare: { least: number; most: number };
  /** For heuristics: a promising pattern for each line's table. */
  readonly guide?: number[];
  /** Gives the worker one task, if there is any. `isIdle` says that it would be of more use elsewhere for now. */
  work(worker: WorkerHandle): Promise<{ effort: number; isIdle: boolean }>;
  dispose?(): void;
}
