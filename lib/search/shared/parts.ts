// For those who work on the search: which of its parts gained what, and what happens without one.
import { appendFileSync } from 'node:fs';

export type HeuristicName =
  | 'tidy-lots'
  | 'dive'
  | 'dive-on-lines'
  | 'polish-batches'
  | 'melt-plan'
  | 'reopen-window'
  | 'rebuild-region'
  | 'anneal-openings'
  | 'polish-lines';

export type ProverName = 'schedules' | 'schedule-tree' | 'hierarchy' | 'tree';

export type PartName = HeuristicName | ProverName;

/** FRESHLOT_WITHOUT lists names, with commas between them. The hierarchy and the tree cannot be done without. */
export const isSwitchedOn = (part: Exclude<PartName, 'hierarchy' | 'tree'>): boolean =>
  !process.env.FRESHLOT_WITHOUT?.split(',').includes(part);

/** One task of a search. `gain` is what it took off the cost or added to the bound. */
export interface TraceEntry {
  seconds: number;
  part: PartName;
  effort: number;
  gain: number;
  cost: number;
  bound: number;
}

/** Adds a line of JSON to the file that FRESHLOT_TRACE names, if any. */
export function trace(entry: TraceEntry): void {
  const path = process.env.FRESHLOT_TRACE;
  if (path) appendFileSync(path, `${JSON.stringify(entry)}\n`);
}
