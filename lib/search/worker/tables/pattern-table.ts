import { tableBytes } from '../../shared/table-layout';
import { TABLES } from '../../shared/tuning';
import type { LineSolver } from './line-solver';

const UNSEEN = 0;
const RELAXED = 1;
const SOLVED = 2;

export type Refinement = 'raised' | 'busy' | 'too hard' | 'settled';

/**
 * What is known about each pattern of one line. Bit k of a pattern opens `choices[k]`. Costs leave
 * out opening costs, so closing a period never lowers one, and each bound holds for all sub-patterns.
 *
 * Threads share the memory without locks: whichever write wins a race, it is a valid bound.
 */
export class PatternTable {
  readonly lower: Float64Array;
  /** The LP bound, once the pattern `isRelaxed`. */
  private readonly relaxed: Float32Array;
  /** The cost of a schedule that heuristics found, or 0. */
  private readonly achieved: Float32Array;
  /** Nodes that the last refinement took. */
  private readonly hardness: Float32Array;
  private readonly stage: Uint8Array;
  private readonly failures: Uint8Array;
  private readonly claimed: Uint8Array;

  /** The solver's shift for each bit. */
  private readonly shifts: number[];

  constructor(
    readonly solver: LineSolver,
    /** Periods of the solver's shifts. Its other shifts are always open. */
    readonly choices: readonly number[],
    readonly openingCost: number,
    memory: ArrayBufferLike = new ArrayBuffer(tableBytes(choices)),
  ) {
    this.shifts = choices.map((period) => solver.periods.indexOf(period));
    const size = 1 << choices.length;
    this.lower = new Float64Array(memory, 0, size);
    [this.relaxed, this.achieved, this.hardness] = [8, 12, 16].map((at) => new Float32Array(memory, at * size, size));
    [this.stage, this.failures, this.claimed] = [20, 21, 22].map((at) => new Uint8Array(memory, at * size, size));
  }

  /** Gives every pattern its first bound. */
  fill(): void {
    this.solver.fillUncapacitatedBounds(this.shifts, this.lower);
  }

  openOf(pattern: number): Uint8Array {
    const open = new Uint8Array(this.solver.periods.length).fill(1);
    this.shifts.forEach((shift, bit) => (open[shift] = (pattern >> bit) & 1));
    return open;
  }

  /** From the line's openings by period. */
  patternOf(open: Uint8Array): number {
    return this.choices.reduce((pattern, period, bit) => pattern | (open[period] << bit), 0);
  }

  boundWithOpenings(pattern: number): number {
    return this.lower[pattern] + this.openingCostOf(pattern);
  }

  estimateWithOpenings(pattern: number): number {
    return this.estimate(pattern) + this.openingCostOf(pattern);
  }

  openingCostOf(pattern: number): number {
    let cost = 0;
    for (let rest = pattern; rest; rest &= rest - 1) cost += this.openingCost;
    return cost;
  }

  isRelaxed(pattern: number): boolean {
    return this.stage[pattern] !== UNSEEN;
  }

  isSolved(pattern: number): boolean {
    return this.stage[pattern] === SOLVED;
  }

  /** A guess at the true cost, for heuristics. It only rises when the pattern is relaxed. */
  estimate(pattern: number): number {
    if (this.stage[pattern] !== RELAXED) return this.lower[pattern];
    const likely = this.relaxed[pattern] * (1 + TABLES.usualIntegerGap);
    return Math.max(this.lower[pattern], this.achieved[pattern] || likely);
  }

  noteAchieved(pattern: number, cost: number): void {
    this.achieved[pattern] = Math.min(this.achieved[pattern] || Infinity, cost);
  }

  /** Lifts the bound to the LP's, or only to well past `needed` if that comes sooner. */
  relax(pattern: number, needed: number): void {
    const cutoff = TABLES.overshoot * Math.max(needed, this.lower[pattern]) || Infinity;
    const bound = this.solver.relax(this.openOf(pattern), cutoff);
    this.raise(pattern, bound);
    if (bound >= cutoff) return;
    this.relaxed[pattern] = bound;
    Atomics.compareExchange(this.stage, pattern, UNSEEN, RELAXED);
  }

  /**
   * Lifts the bound one step, and by no more than `enough`, with branch and bound. The work grows
   * steeply with the step, and most patterns leave the master long before their exact cost matters.
   */
  refine(pattern: number, enough: number, allowance: number): Refinement {
    if (this.isSolved(pattern)) return 'settled';
    if (this.hardness[pattern] > allowance) return 'too hard';
    if (Atomics.exchange(this.claimed, pattern, 1)) return 'busy';
    const open = this.openOf(pattern);
    // Steps grow with the distance already covered, so that no bound has to crawl to a far-off cost.
    const covered = this.isRelaxed(pattern) ? this.lower[pattern] - this.relaxed[pattern] : 0;
    const step =
      Math.max(TABLES.firstStep * Math.max(this.lower[pattern], enough), covered / 2) / 2 ** this.failures[pattern];
    const target = this.lower[pattern] + Math.min(enough, step);
    const { bound, finished, nodes } = this.solver.search(open, target, TABLES.nodesPerAllowance * allowance);
    this.raise(pattern, bound);
    this.hardness[pattern] = nodes;
    if (!finished) this.failures[pattern] = Math.min(this.failures[pattern] + 1, 6);
    else if (bound < target) this.stage[pattern] = SOLVED;
    Atomics.store(this.claimed, pattern, 0);
    return 'raised';
  }

  private raise(pattern: number, bound: number): void {
    if (!(bound > this.lower[pattern])) return;
    this.lower[pattern] = bound;
    for (let rest = pattern; rest; rest &= rest - 1) this.raise(pattern ^ (rest & -rest), bound);
  }
}
