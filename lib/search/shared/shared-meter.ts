import { LEAST_GAP } from '../../plan/types';

/** What all threads of one search see at once: the stop flag, the counts and the best cost. */
export class SharedMeter {
  readonly stopFlag: Int32Array;
  private readonly counts: BigInt64Array;
  private best: Float64Array;
  private spent = { effort: 0 };

  static allocate(): SharedArrayBuffer {
    const memory = new SharedArrayBuffer(32);
    new SharedMeter(memory, Infinity).best[0] = Infinity;
    return memory;
  }

  constructor(
    private readonly memory: SharedArrayBuffer,
    private readonly nodeLimit: number,
  ) {
    this.counts = new BigInt64Array(memory, 0, 2);
    this.best = new Float64Array(memory, 16, 1);
    this.stopFlag = new Int32Array(memory, 24, 1);
  }

  /** For a subproblem: the same counts, limits and effort, but a best cost of its own. */
  scoped(bestCost: number): SharedMeter {
    const scoped = new SharedMeter(this.memory, this.nodeLimit);
    scoped.best = Float64Array.of(bestCost);
    scoped.spent = this.spent;
    return scoped;
  }

  /**
   * This thread's work, in rough microseconds, estimated from counts. The search shares out its
   * time by this and never by the clock, so that one thread repeats itself exactly.
   */
  get effort(): number {
    return this.spent.effort;
  }

  spend(effort: number): void {
    this.spent.effort += effort;
  }

  count(nodes: number, iterations: number, effort: number): void {
    if (nodes) Atomics.add(this.counts, 0, BigInt(nodes));
    Atomics.add(this.counts, 1, BigInt(iterations));
    this.spend(effort);
  }

  get nodes(): number {
    return Number(Atomics.load(this.counts, 0));
  }

  get iterations(): number {
    return Number(Atomics.load(this.counts, 1));
  }

  get nodesLeft(): number {
    return Math.max(0, this.nodeLimit - this.nodes);
  }

  /** The heuristics that build the first plan are short, and run whatever the limit. */
  get isOutOfNodes(): boolean {
    return this.nodeLimit < Infinity && this.bestCost < Infinity && this.nodes >= Math.max(1, this.nodeLimit);
  }

  get isCancelled(): boolean {
    return Atomics.load(this.stopFlag, 0) !== 0;
  }

  get isStopped(): boolean {
    return this.isCancelled || this.isOutOfNodes;
  }

  cancel(): void {
    Atomics.store(this.stopFlag, 0, 1);
  }

  get bestCost(): number {
    return this.best[0];
  }

  /** Two threads may race here. The loser leaves the cost of a real plan all the same. */
  noteCost(cost: number): void {
    this.best[0] = Math.min(this.best[0], cost);
  }

  /** A smaller difference in cost is not worth proving. */
  get precision(): number {
    return (this.bestCost * LEAST_GAP) / 2;
  }

  /** A bound that reaches this rules out a better plan. */
  get cutoff(): number {
    return this.bestCost * (1 - LEAST_GAP / 2);
  }
}
