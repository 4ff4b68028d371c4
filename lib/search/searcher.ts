import { sizeLots } from '../formulation/solution';
import { type Flow, setupsOf } from '../plan/flows';
import type { Cause } from '../plan/types';
import { Random } from '../support/random';
import { BlockBound } from './bounds/block-bound';
import { DemandRelaxation } from './bounds/demand-relaxation';
import { packingCauses } from './diagnosis/packing';
import { Improver } from './improver';
import { toIncumbent } from './incumbent';
import type { Meter } from './meter';
import { greedyPlan } from './plans/greedy';
import type { Brief, Listener } from './protocol';
import { Explorer } from './tree/explorer';
import type { Expansion, TreeNode } from './tree/node';
import { VolumeAscent } from './bounds/volume';
import { solveWholeModel, type WholeModelTask } from './whole-model';

const EFFORT_PER_CLIMB = 300_000;

/** The tasks that one thread can be given. Each is short, except solving the whole model. */
export class Searcher {
  private readonly random: Random;
  private lazyImprover?: Improver;
  private explorer?: Explorer;
  private ascent?: VolumeAscent;
  private blocks?: BlockBound;

  constructor(
    private readonly brief: Brief,
    index: number,
    private readonly meter: Meter,
    private readonly listener: Listener,
  ) {
    this.random = new Random(brief.seed + 7919 * index);
  }

  /** Keeps an earlier plan's setups and finds their quantities for today's data, if any fit. */
  async resize(hint: Flow[]): Promise<void> {
    const { plant, engine } = this.brief;
    const { flows, iterations } = await sizeLots(plant, setupsOf(plant, hint), engine);
    this.meter.count(0, iterations, 0);
    if (flows) this.offer(flows);
  }

  planGreedily(): void {
    const flows = greedyPlan(this.brief.plant);
    if (flows) this.offer(flows);
  }

  fillTable(line: number): void {
    this.improver.tables![line].fill();
  }

  construct(attempt: number, hint?: Flow[]): Promise<void> {
    return this.improver.construct(attempt, hint);
  }

  /** `best` is given only when this thread does not have it yet. */
  improve(best?: Flow[], guide?: number[]): Promise<void> {
    if (best) this.improver.learn(best);
    return this.improver.improve(guide);
  }

  expand(node: TreeNode): Promise<Expansion> {
    const { tables, byLine } = this.improver;
    this.explorer ??= new Explorer(tables!, byLine!.openings, this.meter, this.random, (patterns) =>
      this.realiseSolved(patterns),
    );
    return this.explorer.expand(node);
  }

  /** Raises the Lagrangian bound for a while: first the demand relaxation's, then from its prices the blocks'. */
  async climb(): Promise<{ bound: number; hasConverged: boolean }> {
    const { brief, meter } = this;
    const ascent = (this.ascent ??= new VolumeAscent(new DemandRelaxation(brief.plant), meter));
    if (!ascent.hasConverged) {
      ascent.climb(EFFORT_PER_CLIMB);
      return { bound: ascent.bound, hasConverged: false };
    }
    this.blocks ??= BlockBound.of(brief.plant, ascent.prices, meter, this.random);
    await this.blocks?.climb(EFFORT_PER_CLIMB);
    return { bound: this.blocks?.bound ?? ascent.bound, hasConverged: this.blocks?.hasConverged ?? true };
  }

  solveWhole(task: WholeModelTask): ReturnType<typeof solveWholeModel> {
    return solveWholeModel(this.brief, task, this.meter, {
      plan: (flows) => this.offer(flows),
      bound: (bound) => this.listener.bound(bound),
    });
  }

  findPackingCauses(): Cause[] {
    return packingCauses(this.brief.plant, this.meter);
  }

  /** Frees native memory now, since the collector does not see it. */
  end(): void {
    this.lazyImprover?.byLine?.dispose();
    this.blocks?.dispose();
  }

  private get improver(): Improver {
    return (this.lazyImprover ??= new Improver(this.brief, this.meter, this.random, (flows) => this.offer(flows)));
  }

  /** Another thread may have solved a pattern; with its cost known, finding the schedule again is quick. */
  private async realiseSolved(patterns: number[]): Promise<void> {
    const { tables, planner } = this.improver;
    const grid = tables!.map((table, line) => {
      const open = table.openOf(patterns[line]);
      const cost = table.lower[patterns[line]];
      const cutoff = cost + 3e-8 * Math.max(cost, this.meter.bestCost / tables!.length);
      if (!((table.solver?.best(open)?.cost ?? Infinity) <= cutoff)) table.solver?.search(open, cutoff, Infinity);
      return open;
    });
    await planner!.offerIfBetter(grid);
  }

  private offer(flows: Flow[]): void {
    const incumbent = toIncumbent(this.brief.plant, flows, this.meter.bestCost);
    this.meter.spend(3 * flows.length);
    if (!incumbent) return;
    this.meter.noteCost(incumbent.cost);
    this.lazyImprover?.learn(flows);
    this.listener.plan(incumbent);
  }
}
