/**
 * Minimise objective·x subject to rowLower ≤ A x ≤ rowUpper and columnLower ≤ x ≤ columnUpper.
 * A is stored by rows: row r has the entries rowStart[r] to rowStart[r + 1] − 1. Bounds may be infinite.
 */
export interface Milp {
  objective: Float64Array;
  columnLower: Float64Array;
  columnUpper: Float64Array;
  /** 1 where the column must be a whole number. */
  integer: Uint8Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  rowStart: Int32Array;
  columnIndex: Int32Array;
  value: Float64Array;
}

export interface MilpProgress {
  /** Of the best solution so far. */
  objective?: number;
  /** Proven; absent until there is one. */
  bound?: number;
  gap?: number;
  nodes: number;
  iterations: number;
  seconds: number;
}

export interface MilpResult extends MilpProgress {
  /** `unbounded` is said of the model without its integrality. */
  status: 'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'unknown';
  stoppedBy: 'gap' | 'time' | 'nodes' | 'signal' | 'crash' | 'precision';
  solution?: Float64Array;
}

export type BackendName = 'cbc' | 'cplex';

/** Which engine to call: CPLEX if its library is given, else CBC. */
export interface Engine {
  cplexLibrary?: string;
}
