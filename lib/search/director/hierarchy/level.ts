import type { WorkerHandle } from '../../shared/protocol';

/** The work on one partition of the plant. */
export interface Level {
  /** Its place in the hierarchy, from 0. */
  readonly index: number;
  readonly bound: number;
  /** Whether more work would change nothing. */
  readonly isSettled: boolean;
  readonly hasJobs: boolean;
  /** Resolves to the effort. Workers may forget the levels below the lowest. */
  work(worker: WorkerHandle, lowestLevel: number): Promise<number>;
}
