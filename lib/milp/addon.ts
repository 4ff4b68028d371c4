import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { messageOf, SolverError } from '../support/errors';
import { explainLoadFailure } from './load-failure';
import type { Engine, Milp, MilpResult } from './types';

export const PACKAGE_ROOT = join(__dirname, '..', '..');

export interface NativeSettings extends Engine {
  timeLimit: number;
  gap: number;
  threads: number;
  seed: number;
  nodeLimit: number;
  /** The checked search's effort before the engine is asked, in rough microseconds. Infinity never asks it. */
  headStart?: number;
  start?: Float64Array;
}

/** `objective` is Infinity without a solution, and `bound` is Infinity if there can be none. */
export interface NativeSnapshot {
  stoppedBy: MilpResult['stoppedBy'] | 'none';
  unbounded: boolean;
  objective: number;
  bound: number;
  nodes: number;
  iterations: number;
  seconds: number;
  solution?: Float64Array;
}

export interface NativeJob {
  done: Promise<NativeSnapshot>;
  snapshot(): NativeSnapshot | undefined;
  cancel(): void;
}

/** cpp/kernels/line_data.h explains the fields. */
export type LineData = Record<'maxProducts' | 'costScale' | 'baseCost', number> &
  Record<'capacity' | 'unitTime' | 'setupTime' | 'setupCost' | 'minLot' | 'shortageCost', Float64Array> &
  Record<'unitCost' | 'holdingCost' | 'backlogCost' | 'shelfLife' | 'maxDelay', Float64Array> &
  Record<'demand' | 'excessCost' | 'batchQuantity' | 'batchCost', Float64Array> & {
    mustMeet: Uint8Array;
    day: Int32Array;
    batchProduct: Int32Array;
  };

export interface LineSchedule {
  /** Without opening costs. */
  cost: number;
  /** By the line's product and period. */
  setups: Uint8Array;
}

export interface LineAnswer {
  bound: number;
  /** Whether the search ran to its end, so that nothing cheaper than the schedule or cutoff exists. */
  finished: boolean;
  nodes: number;
  iterations: number;
  schedule?: LineSchedule;
}

export interface NativeLineSolver {
  solve(
    open: Uint8Array,
    fixings: Uint8Array | undefined,
    cutoff: number,
    nodeLimit: number,
    stopFlag: Int32Array,
  ): LineAnswer;
  fillUncapacitatedBounds(open: Uint8Array, choicePeriods: Int32Array, bounds: Float64Array): void;
  dispose(): void;
}

/** cpp/glue/master_binding.cpp explains the calls. */
export interface NativeMasterLp {
  reset(rhs: Float64Array, unitCosts: Float64Array, costScale: number): void;
  addColumn(cost: number, count: number, rows: Int32Array, values: Float64Array, allowed: boolean): void;
  setCost(column: number, cost: number): void;
  setBasis(columns: Int32Array): void;
  solve(duals: Float64Array, basis: Int32Array, values: Float64Array): number;
}

interface Addon {
  vectorPath: string;
  backendVersion(cplexLibrary?: string): string;
  startMilp(model: Milp, settings: NativeSettings): NativeJob;
  LineSolver: new (line: LineData) => NativeLineSolver;
  MasterLp: new () => NativeMasterLp;
}

let loaded: Addon | undefined;

/** FRESHLOT_ADDON if set, else a checkout's development build, else the binary that ships. */
export function addon(): Addon {
  if (loaded) return loaded;
  const load = createRequire(__filename);
  const developmentBuild = join(PACKAGE_ROOT, 'build-dev', 'Release', 'freshlot.node');
  const path = process.env.FRESHLOT_ADDON || (existsSync(developmentBuild) && developmentBuild);
  try {
    return (loaded = (path ? load(path) : load('node-gyp-build')(PACKAGE_ROOT)) as Addon);
  } catch (error) {
    throw new SolverError('ADDON_UNAVAILABLE', explainLoadFailure(messageOf(error)));
  }
}
