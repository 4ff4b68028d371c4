import type { BackendName, MilpProgress } from '../milp/types';
import type { Plan, Progress, Result } from '../plan/types';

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
  /** MiB that the solver process may hold. No limit by default. */
  memoryLimit?: number;
  /** Ends the solve, which then resolves with the best found so far. */
  signal?: AbortSignal;
}

export interface SolveOptions extends CommonOptions {
  /** `auto` is the decomposition by line; `paper` is the published model as one MILP. */
  method?: 'auto' | 'paper';
  /** An earlier plan or result. If it no longer fits the problem, it serves as a hint. */
  initialPlan?: Plan | Result;
  onProgress?: (progress: Progress) => void;
}

export interface MilpOptions extends CommonOptions {
  /** A value for every column. If they are not a solution, the solver completes the integer ones if it can. */
  start?: Float64Array;
  onProgress?: (progress: MilpProgress) => void;
}
