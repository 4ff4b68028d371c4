import type { BackendName, MilpProgress } from '../milp/types';
import type { Plan, PlanUpdate, Progress, Result } from '../plan/types';
import type { PlantChange } from '../problem/plant-changes';

export interface CommonOptions {
  /** Wall-clock seconds, not counting any wait for cores. Default 60; may be Infinity. */
  timeLimit?: number;
  /** Stop at this relative gap. Default 1e-4. */
  gap?: number;
  /** Default: the whole core budget, or a fair share of it when other solves are waiting. */
  threads?: number;
  seed?: number;
  /** Stop after about this many branch-and-bound nodes. */
  nodeLimit?: number;
  backend?: BackendName;
  /** CPLEX's shared library, or a folder above it. Default: FRESHLOT_CPLEX, then the usual install folders. */
  cplexLibrary?: string;
  /** MiB that the solver process may hold. By default it is stopped only when its container has nearly run out. */
  memoryLimit?: number;
  /** Ends the solve, which then resolves with the best found so far. */
  signal?: AbortSignal;
}

export interface SolveOptions extends CommonOptions {
  /** `auto` is the decomposition by line; `paper` is the published model as one MILP. */
  method?: 'auto' | 'paper';
  /** An earlier plan or result. A result's periods are matched by label. If it no longer fits, it is repaired. */
  initialPlan?: Plan | Result;
  onProgress?: (progress: Progress) => void;
  /** Gets better plans, checked, as they are found. Some may be skipped, but the last is always the result's. */
  onPlan?: (update: PlanUpdate) => void;
}

export interface WhatIfProgress {
  seconds: number;
  /** The changes that are priced, and all that will be. */
  done: number;
  total: number;
  /** The one in hand; absent while the plant itself is solved. */
  change?: PlantChange;
  /** Of the solve in hand. */
  solve: Progress;
}

/** `timeLimit` is for all the solves together. `initialPlan` and `onPlan` are for the plant as it is. */
export interface WhatIfOptions extends Omit<SolveOptions, 'onProgress'> {
  /** Default: one more of each resource, and one more hour of each line. */
  changes?: PlantChange[];
  onProgress?: (progress: WhatIfProgress) => void;
}

export interface MilpOptions extends CommonOptions {
  /** A value for every column. If they are not a solution, the solver completes the integer ones if it can. */
  start?: Float64Array;
  onProgress?: (progress: MilpProgress) => void;
}
