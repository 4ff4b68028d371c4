import type { HeuristicName } from '../../shared/parts';
import type { HeuristicTurn } from '../../shared/protocol';
import type { Workshop } from '../workshop';

export interface Turn extends Omit<HeuristicTurn, 'best'> {
  /** How many turns this heuristic has had. */
  count: number;
}

/** One way to make the worker's plan better. */
export interface Heuristic {
  name: HeuristicName;
  appliesTo(workshop: Workshop): boolean;
  improve(workshop: Workshop, turn: Turn): Promise<void> | void;
}
