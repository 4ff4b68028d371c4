import { TREE } from './tuning';

/** The openings decided so far, as pattern bits by line. */
export interface Decisions {
  open: Int32Array;
  closed: Int32Array;
}

export interface TreeNode extends Decisions {
  bound: number;
  /** Patterns whose refinement took more nodes than this are left as they are. */
  allowance: number;
  /** The master columns to start from, as keys. */
  basis: Int32Array;
  spare: Int32Array;
}

export interface Expansion {
  /** What is left to explore: the node's children, the node itself if it needs more work, or nothing. */
  nodes: TreeNode[];
  /** The least bound of whatever else was closed. */
  closedAt: number;
  /** Each line's heaviest pattern in the node's LP, if that was solved: a good start for heuristics. */
  guide?: number[];
  /** All the work that the node needs is in other threads' hands. */
  isHeldUp?: boolean;
}

export const rootNode = (lines: number): TreeNode => ({
  open: new Int32Array(lines),
  closed: new Int32Array(lines),
  bound: 0,
  allowance: TREE.firstAllowance,
  basis: new Int32Array(),
  spare: new Int32Array(),
});

export const allows = ({ open, closed }: Decisions, line: number, pattern: number): boolean =>
  (pattern & closed[line]) === 0 && (pattern & open[line]) === open[line];
