import { exceeds } from '../plan/audit';
import type { Flow } from '../plan/flows';
import { gapOf, LEAST_GAP } from '../plan/types';
import type { Plant } from '../problem/plant';
import { largest } from '../support/collections';
import { Meter } from './meter';
import type { Brief, Hand, Incumbent, SearchSettings } from './protocol';
import type { WholeModelTask } from './whole-model';

/** How a search ended, unless it was cancelled. */
export type Ending = 'solved' | 'infeasible' | 'out of nodes' | 'no plan found';

export interface Start {
  /** A valid plan. */
  incumbent?: Incumbent;
  /** An earlier plan, valid or not. */
  hint?: Flow[];
  /** Go on to the whole model if heuristics find no plan. */
  insist?: boolean;
}

/** The state of one search of one plant: the best plan and bound that its threads have reported. */
export class Search {
  readonly meter: Meter;
  incumbent?: Incumbent;
  /** A bound above the cost of a checked plan: one of the two is wrong, and the bound is not believed. */
  refutedBound?: number;
  private ownBound = 0;
  private wholeModelBound = 0;
  private readonly meterMemory = Meter.allocate();

  constructor(
    readonly plant: Plant,
    readonly settings: SearchSettings,
    readonly hands: readonly Hand[],
    private readonly onChange: () => void,
  ) {
    this.meter = new Meter(this.meterMemory, settings.nodeLimit);
  }

  /** The best bound that no plan refutes. */
  get bound(): number {
    const standing = [this.ownBound, this.wholeModelBound].filter((bound) => !this.refutes(bound));
    return Math.min(largest(standing), this.incumbent?.cost ?? Infinity);
  }

  get gap(): number {
    return this.incumbent ? gapOf(this.incumbent.cost, this.bound) : Infinity;
  }

  get isWithinGap(): boolean {
    return this.gap <= Math.max(this.settings.gap, LEAST_GAP);
  }

  brief(tableMemory?: SharedArrayBuffer[]): void {
    const brief: Brief = { ...this.settings, plant: this.plant, meterMemory: this.meterMemory, tableMemory };
    const listener = {
      plan: (found: Incumbent) => this.notePlan(found),
      bound: (bound: number) => this.noteWholeModelBound(bound),
    };
    this.hands.forEach((hand, index) => hand.begin(brief, index, listener));
  }

  /** Ends the tasks that are running. */
  interrupt(): void {
    this.meter.cancel();
  }

  async solveWhole(task: WholeModelTask, hand = this.hands[0]): Promise<Ending> {
    const { output } = await hand.run('solveWhole', { ...task, start: this.incumbent?.flows });
    if (output.status === 'infeasible') {
      if (!this.incumbent) return 'infeasible';
      this.noteWholeModelBound(Infinity);
    }
    return output.stoppedBy === 'nodes' ? 'out of nodes' : 'solved';
  }

  notePlan(found: Incumbent | undefined): void {
    if (!found || found.cost >= (this.incumbent?.cost ?? Infinity)) return;
    this.incumbent = found;
    this.meter.noteCost(found.cost);
    this.review();
  }

  noteBound(bound: number): void {
    if (!(bound > this.ownBound)) return;
    this.ownBound = bound;
    this.review();
  }

  /** The latest word stands, since a back end may take a bound back. */
  private noteWholeModelBound(bound: number): void {
    if (bound === this.wholeModelBound) return;
    this.wholeModelBound = bound;
    this.review();
  }

  private refutes(bound: number): boolean {
    return this.incumbent !== undefined && exceeds(bound, this.incumbent.cost);
  }

  private review(): void {
    this.refutedBound ??= [this.ownBound, this.wholeModelBound].find((bound) => this.refutes(bound));
    this.onChange();
  }
}
