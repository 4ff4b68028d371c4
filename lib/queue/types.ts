import type { SolveOptions } from '../runtime/types';

/** A job cannot name a library for the worker to load; the worker's own environment does that. */
export type JobOptions = Omit<SolveOptions, 'signal' | 'onProgress' | 'cplexLibrary'>;

export interface QueueOptions {
  /** Such as redis://localhost:6379. */
  redis: string;
  /** The queue's name. Default `freshlot`. */
  name?: string;
}
