import type { Progress } from '../plan/types';
import type { SolveOptions, WhatIfOptions, WhatIfProgress } from '../runtime/types';

/** A job cannot name a library for the worker to load; the worker's own environment does that. */
export type JobOptions = Omit<SolveOptions, 'signal' | 'onProgress' | 'onPlan' | 'cplexLibrary'>;

export type WhatIfJobOptions = JobOptions & Pick<WhatIfOptions, 'changes'>;

/** That of the solve in hand. A what-if's has the fields of both, and counts `seconds` from its own start. */
export type JobProgress = Progress & Partial<WhatIfProgress>;

export interface QueueOptions {
  /** Such as redis://localhost:6379. */
  redis: string;
  /** The queue's name. Default `freshlot`. */
  name?: string;
}
