import { z } from 'zod';
import { findCplexLibrary } from '../milp/cplex-path';
import type { BackendName, Engine, MilpProgress } from '../milp/types';
import type { Plan, Progress, Result } from '../plan/types';
import type { Method } from '../search/plant-solve';
import { fields, mustBe, numberThat, oneOf, wholeNumber } from '../support/schema';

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
  method?: Method;
  /** An earlier plan or result. If it no longer fits the problem, it serves as a hint. */
  initialPlan?: Plan | Result;
  onProgress?: (progress: Progress) => void;
}

export interface MilpOptions extends CommonOptions {
  /** A value for every column. If they are not a solution, the solver completes the integer ones if it can. */
  start?: Float64Array;
  onProgress?: (progress: MilpProgress) => void;
}

const common = {
  timeLimit: numberThat('a number of seconds, at least 0', (seconds) => seconds >= 0),
  gap: numberThat('a fraction from 0 to 1', (gap) => gap >= 0 && gap <= 1),
  threads: wholeNumber(1, 1024),
  seed: wholeNumber(0, 2 ** 32 - 1),
  nodeLimit: numberThat('a whole number, at least 0', (nodes) => nodes >= 0 && nodes === Math.floor(nodes)),
  backend: oneOf('cbc', 'cplex'),
  cplexLibrary: z.string(mustBe('a path')),
  memoryLimit: numberThat('a number of MiB above 0', (size) => size > 0),
  signal: z.custom((signal) => typeof (signal as AbortSignal | null)?.addEventListener === 'function', mustBe('an AbortSignal')),
  onProgress: z.custom((callback) => typeof callback === 'function', mustBe('a function')),
};

export const solveOptionsSchema = fields({ ...common, method: oneOf('auto', 'paper'), initialPlan: z.unknown() }).partial();
export const milpOptionsSchema = fields({ ...common, start: z.unknown() }).partial();

export const DEFAULTS = { timeLimit: 60, gap: 1e-4, seed: 0 } as const;

export function settingsOf(options: CommonOptions): { engine: Engine; gap: number; seed: number; nodeLimit: number } {
  const { gap = DEFAULTS.gap, seed = DEFAULTS.seed, nodeLimit = Infinity } = options;
  const engine = options.backend === 'cplex' ? { cplexLibrary: findCplexLibrary(options.cplexLibrary) } : {};
  return { engine, gap, seed, nodeLimit };
}
