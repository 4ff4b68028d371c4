import type { Flow } from '../../plan/flows';
import { gapOf, LEAST_GAP } from '../../plan/types';
import type { Plant } from '../../problem/plant';
import { costExceeds } from '../../problem/tolerance';
import { largest } from '../../support/collections';
import { type Incumbent, TIE } from '../shared/incumbent';
import type { Focus, SearchSettings, SearchSetup, WholeModelTask, WorkerHandle } from '../shared/protocol';
import { SharedMeter } from '../shared/shared-meter';

/** How a search ended, unless it was cancelled. */
export type Ending = 'solved' | 'infeasible' | 'out of nodes' | 'no plan found';

export interface Start {
  /** A valid plan. */
  incumbent?: Incumbent;
  /** An earlier plan, valid or not. */
  hint?: Flow[];
  /** The hint is only mended there, and nothing is proven, unless that leaves no plan. */
  focus?: Focus;
  /** If heuristics find no plan, go on: to the whole model, or with them if that is too large. */
  insist?: boolean;
}

/** The state of one search of one plant: the best plan and bound that its threads have reported. */
export class SearchState {
  readonly meter: SharedMeter;
  incumbent?: Incumbent;
  /** A bound above the cost of a checked plan: one of the two is wrong, and the bound is not believed. */
  refutedBound?: number;
  private informed = new Set<WorkerHandle>();
  private news?: string;
  private readonly gains = new Map<WorkerHandle, number>();
  private ownBound = 0;
  private wholeModelBound = 0;
  private readonly meterMemory = SharedMeter.allocate();

  constructor(
    readonly plant: Plant,
    readonly settings: SearchSettings,
    readonly workers: readonly WorkerHandle[],
    private readonly onChange: () => void,
    private readonly callersPlan?: Flow[],
  ) {
    this.meter = new SharedMeter(this.meterMemory, settings.nodeLimit);
  }

  /** The best bound that no plan refutes. */
  get bound(): number {
    const standing = [this.ownBound, this.wholeModelBound].filter((bound) => !this.refutes(bound));
    return Math.min(largest(standing), this.cost);
  }

  /**
   * For the plant as it was given. Easing makes every plan cheaper by a trace, which is no saving that is still to be
   * found: a gap that is closed on the eased plant is closed.
   */
  get boundAsGiven(): number {
    const { incumbent } = this;
    return incumbent && this.plant.given && this.isWithinGap ? incumbent.plan.cost * (1 - this.gap) : this.bound;
  }

  /** Of the best plan; Infinity without one. */
  get cost(): number {
    return this.incumbent?.cost ?? Infinity;
  }

  get gap(): number {
    return this.incumbent ? gapOf(this.incumbent.cost, this.bound) : Infinity;
  }

  get isWithinGap(): boolean {
    return this.gap <= Math.max(this.settings.gap, LEAST_GAP);
  }

  begin(tableMemory: SharedArrayBuffer[] = []): void {
    const setup: SearchSetup = { ...this.settings, plant: this.plant, meterMemory: this.meterMemory, tableMemory };
    this.workers.forEach((worker, index) =>
      worker.begin(setup, index, {
        plan: (found) => this.notePlan(found, worker),
        bound: (bound) => this.noteWholeModelBound(bound),
      }),
    );
  }

  /** Ends the tasks that are running. */
  interrupt(): void {
    this.meter.cancel();
  }

  async solveWhole(task: WholeModelTask): Promise<Ending> {
    const { output } = await this.workers[0].run('solveWhole', { ...task, start: this.incumbent?.flows });
    if (output.status === 'infeasible') {
      if (!this.incumbent) return 'infeasible';
      this.noteWholeModelBound(Infinity);
    }
    return output.stoppedBy === 'nodes' ? 'out of nodes' : 'solved';
  }

  /** The best plan, unless the worker has it already. */
  newsFor(worker: WorkerHandle): string | undefined {
    const isNews = !this.informed.has(worker);
    this.informed.add(worker);
    return isNews ? (this.news ??= JSON.stringify(this.incumbent?.flows)) : undefined;
  }

  notePlan(found: Incumbent | undefined, finder?: WorkerHandle): void {
    // On a tie the older plan stays, which may be the caller's own.
    if (found && found.cost < this.cost * (1 - TIE)) this.take(found, finder);
  }

  /** Among plans of the best one's cost, looks for one that is more like the caller's. Resolves to the effort spent. */
  async restore(worker: WorkerHandle, effortLimit: number): Promise<number> {
    const { incumbent, callersPlan } = this;
    if (!incumbent || !callersPlan) return 0;
    const { output, effort } = await worker.run('restore', incumbent, callersPlan, effortLimit);
    if (output && this.incumbent === incumbent) this.take(output);
    return effort;
  }

  noteBound(bound: number): void {
    if (!(bound > this.ownBound)) return;
    this.ownBound = bound;
    this.review();
  }

  /** What the worker's plans have taken off the cost since this was last asked. */
  takeGainOf(worker: WorkerHandle): number {
    const gain = this.gains.get(worker) ?? 0;
    this.gains.delete(worker);
    return gain;
  }

  private take(plan: Incumbent, finder?: WorkerHandle): void {
    if (finder && this.incumbent) this.gains.set(finder, this.takeGainOf(finder) + this.cost - plan.cost);
    this.incumbent = plan;
    this.news = undefined;
    this.informed = new Set(finder && [finder]);
    this.meter.noteCost(plan.cost);
    this.review();
  }

  /** The latest word stands, since a back end may take a bound back. */
  private noteWholeModelBound(bound: number): void {
    if (bound === this.wholeModelBound) return;
    this.wholeModelBound = bound;
    this.review();
  }

  private refutes(bound: number): boolean {
    return this.incumbent !== undefined && costExceeds(bound, this.incumbent.cost);
  }

  private review(): void {
    this.refutedBound ??= [this.ownBound, this.wholeModelBound].find((bound) => this.refutes(bound));
    this.onChange();
  }
}
