import type { WorkerHandle } from '../../shared/protocol';

/** The work on one partition of the plant. */
export interface Rung {
  /** Its place on the ladder, from 0. */
  readonly index: number;
  readonly bound: number;
  /** Whether more work would change nothing. */
  readonly isSettled: boolean;
  readonly hasJobs: boolean;
  /** Resolves to the effort. Workers may forget the rungs below the lowest. */
  work(worker: WorkerHandle, lowestRung: number): Promise<number>;
}
