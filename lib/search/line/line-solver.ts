import { addon, type LineAnswer, type LineData, type LineSchedule, type NativeLineSolver } from '../../milp/addon';
import type { Meter } from '../meter';

export interface KnownSchedule extends LineSchedule {
  isOptimal?: boolean;
}

/** In a list of fixings: neither off (0) nor on (1). */
export const FREE = 2;
const MOST_SCHEDULES_KEPT = 5000;

/** One line on the native kernel, with the best schedule seen for each pattern. A pattern is `open`, by period. */
export class LineSolver {
  readonly periods: number;
  readonly products: number;
  private readonly native: NativeLineSolver;
  private readonly schedules = new Map<string, KnownSchedule>();

  constructor(
    data: LineData,
    private readonly rows: number,
    private readonly meter: Meter,
  ) {
    this.native = new (addon().LineSolver)(data);
    this.periods = data.capacity.length;
    this.products = data.unitTime.length;
  }

  fillUncapacitatedBounds(open: Uint8Array, choices: readonly number[], bounds: Float64Array): void {
    this.native.fillUncapacitatedBounds(open, Int32Array.from(choices), bounds);
    this.meter.spend((bounds.length * this.periods ** 2 * this.products) / 4000);
  }

  /** The LP bound, or a smaller one that already reaches the cutoff. */
  relax(open: Uint8Array, cutoff: number): number {
    return this.run(open, undefined, cutoff, 0).bound;
  }

  /** Branch and bound for a schedule below the cutoff. With fixings, the bound holds only for those. */
  search(open: Uint8Array, cutoff: number, nodeLimit: number, fixings?: Uint8Array): LineAnswer {
    const known = this.best(open);
    if (known?.isOptimal) return { bound: known.cost * (1 - 1e-8), finished: true, nodes: 0, iterations: 0 };
    const nodesLeft = this.meter.bestCost < Infinity ? Math.max(1, this.meter.nodesLeft) : Infinity;
    const toBeat = known ? known.cost * (1 - 1e-9) : Infinity;
    const answer = this.run(open, fixings, Math.min(cutoff, toBeat), Math.min(nodeLimit, nodesLeft));
    if (answer.schedule) this.remember(open, answer.schedule);
    const best = this.best(open);
    if (best && !fixings && answer.bound >= best.cost * (1 - 1e-8)) best.isOptimal = true;
    return answer;
  }

  best(open: Uint8Array): KnownSchedule | undefined {
    return this.schedules.get(open.join(''));
  }

  remember(open: Uint8Array, schedule: LineSchedule): void {
    const key = open.join('');
    if (schedule.cost >= (this.schedules.get(key)?.cost ?? Infinity) * (1 - 1e-10)) return;
    if (this.schedules.size >= MOST_SCHEDULES_KEPT) this.schedules.delete(this.schedules.keys().next().value!);
    this.schedules.set(key, schedule);
  }

  dispose(): void {
    this.native.dispose();
  }

  private run(open: Uint8Array, fixings: Uint8Array | undefined, cutoff: number, nodeLimit: number): LineAnswer {
    const answer = this.native.solve(open, fixings, cutoff, nodeLimit, this.meter.stopFlag);
    this.meter.count(answer.nodes, answer.iterations, 10 + (answer.iterations * this.rows) / 40);
    return answer;
  }
}
