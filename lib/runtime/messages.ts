// What passes between the host and a solver process.
import type { NativeSettings } from '../milp/addon';
import type { Milp, MilpResult } from '../milp/types';
import type { Cause } from '../plan/types';
import type { PlantRequest } from '../search/director/plan-or-explain';
import type { PackedPlan } from '../search/shared/incumbent';
import type { ErrorRecord } from '../support/errors';

export type Job =
  { kind: 'plant'; request: PlantRequest } | { kind: 'milp'; model: Milp; settings: Omit<NativeSettings, 'timeLimit'> };

export interface PlantUpdate {
  /** Sent only when it has changed. */
  plan?: PackedPlan;
  bound: number;
  refutedBound?: number;
  causes?: Cause[];
  nodes: number;
  iterations: number;
  isOutOfNodes?: boolean;
}

export type Update = PlantUpdate | MilpResult;

export type ToSolver = { type: 'start'; job: Job; memoryLimit: number } | { type: 'stop' };

export type FromSolver =
  | { type: 'started' }
  /** `memory` is the process's resident size in MiB. */
  | { type: 'update' | 'done'; update: Update; memory: number }
  | { type: 'failed'; error: ErrorRecord };

const FROM_SOLVER: unknown[] = ['started', 'update', 'done', 'failed'] satisfies FromSolver['type'][];

/** Node and preloaded modules may use the same channel. */
export const isFromSolver = (message: unknown): message is FromSolver =>
  FROM_SOLVER.includes((message as { type?: unknown } | null)?.type);

/** Terminals and service managers send these to a whole group of processes. What they mean is for the host to decide. */
export const HOST_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
