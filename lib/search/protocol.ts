// What passes between the thread that directs a search and the threads that do the work.
import type { Engine } from '../milp/types';
import type { Flow } from '../plan/flows';
import type { Plant } from '../problem/plant';
import type { Searcher } from './searcher';

export interface SearchSettings {
  engine: Engine;
  gap: number;
  seed: number;
  nodeLimit: number;
  threads: number;
}

export interface Brief extends SearchSettings {
  plant: Plant;
  meterMemory: SharedArrayBuffer;
  /** By line, if the plant fits pattern tables. */
  tableMemory?: SharedArrayBuffer[];
}

/** Where a task reports while it runs. */
export interface Findings {
  plan(flows: Flow[]): void;
  bound(bound: number): void;
}

export type TaskName = keyof Searcher;
export type TaskInput<Name extends TaskName> = Parameters<Searcher[Name]>;
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Searcher[Name]>>;

/** A plan that has passed the audit. */
export interface Incumbent {
  flows: Flow[];
  cost: number;
  /** The Plan as JSON, which costs next to nothing to pass along. */
  planJson: string;
}

export interface Listener {
  plan(incumbent: Incumbent): void;
  bound(bound: number): void;
}

/** One thread's Searcher, seen from outside. */
export interface Hand {
  begin(brief: Brief, index: number, listener: Listener): void;
  run<Name extends TaskName>(
    name: Name,
    ...input: TaskInput<Name>
  ): Promise<{ output: TaskOutput<Name>; effort: number }>;
}
