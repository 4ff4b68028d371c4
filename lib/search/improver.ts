import { type Flow, type Grid, gridOf } from '../plan/flows';
import type { Random } from '../support/random';
import { ByLine } from './line/by-line';
import { linesFitKernel } from './line/line-data';
import type { PatternTable } from './line/pattern-table';
import type { Meter } from './meter';
import type { Cooling } from './plans/annealer';
import { FixAndOptimize } from './plans/fix-and-optimize';
import { GridPlanner } from './plans/grid-planner';
import { splitAsPlanned, splitByLoad, type SplitPlant } from './plans/split-routes';
import type { Brief } from './protocol';

const EFFORT_PER_TURN = 200_000;
const E = (n: string, d: number): number => Number(process.env[n] ?? d);

/** Chooses, turn by turn, how one thread looks for a better plan. */
export class Improver {
  readonly byLine?: ByLine;
  readonly tables?: PatternTable[];
  readonly planner?: GridPlanner;
  private readonly fixAndOptimize: FixAndOptimize;
  private readonly fitsKernel: boolean;
  private best?: Flow[];
  private turns = 0;

  constructor(
    private readonly brief: Brief,
    private readonly meter: Meter,
    private readonly random: Random,
    private readonly offer: (flows: Flow[]) => void,
  ) {
    const { plant, engine, tableMemory } = brief;
    this.fitsKernel = linesFitKernel(plant);
    this.fixAndOptimize = new FixAndOptimize(plant, random, meter, engine);
    if (!this.fitsKernel || plant.products.some(({ routes }) => routes.length > 1)) return;
    const byLine = (this.byLine = new ByLine(plant, meter, engine));
    const { certain, choices } = byLine.openings;
    this.planner = new GridPlanner(byLine, random, offer);
    this.tables = tableMemory?.map((memory, line) => byLine.table(line, certain[line], choices[line], memory));
  }

  learn(best: Flow[]): void {
    this.best = best;
  }

  /** Plans from scratch, or from the openings of a plan that no longer fits. Each attempt takes more care. */
  async construct(attempt: number, hint?: Flow[]): Promise<void> {
    const cooling = { sweeps: E('S0', 30) * 4 ** attempt, from: 0.05, to: 0.005 };
    const start = hint && gridOf(this.brief.plant, hint);
    if (this.tables) await this.planner!.annealAll(this.tables, start, cooling, 0);
    else if (this.planner) await this.planner.relaxAndFix(cooling);
    else if (this.fitsKernel) await this.withSplit(splitByLoad(this.brief.plant), (planner) => planner.relaxAndFix(cooling));
  }

  async improve(): Promise<void> {
    const { best, byLine, planner, meter } = this;
    const turn = this.turns++;
    if (byLine && planner) return this.improveGrid(planner, byLine.adopt(best!), turn);
    if (this.fitsKernel && turn % 4 < 2)
      return this.withSplit(splitAsPlanned(this.brief.plant, best!), (splitPlanner, grid) => this.improveGrid(splitPlanner, grid!, turn));
    const deadline = meter.effort + EFFORT_PER_TURN;
    while (meter.effort < deadline && !meter.isStopped) {
      const better = await this.fixAndOptimize.step(this.best!);
      if (better) this.offer(better);
    }
  }

  private async improveGrid(planner: GridPlanner, grid: Grid, turn: number): Promise<void> {
    const patience = Math.min(4 + turn, 40);
    if (turn % 2 === 0) return planner.polish(grid, patience, EFFORT_PER_TURN);
    const from = E('T0', 0.05) * 2 ** (-3 * this.random.next());
    const cooling: Cooling = { sweeps: E('SW', 1500), from, to: E('T1', 0.003) };
    if (this.tables) return planner.annealAll(this.tables, grid, cooling, 8);
    return planner.reopenWindow(grid, cooling, 8);
  }

  private async withSplit(split: SplitPlant, work: (planner: GridPlanner, grid?: Grid) => Promise<void>): Promise<void> {
    const byLine = new ByLine(split.plant, this.meter, this.brief.engine);
    const planner = new GridPlanner(byLine, this.random, (flows) => this.offer(split.join(flows)));
    await work(planner, split.flows && byLine.adopt(split.flows));
    byLine.dispose();
  }
}
