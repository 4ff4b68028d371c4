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
const PATIENCE_WITH_NEW_PATTERNS = 6;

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
    const cooling = this.cooling(30 * 4 ** attempt, 0.7);
    const start = hint && gridOf(this.brief.plant, hint);
    if (this.tables) await this.planner!.annealAll(this.tables, undefined, start, cooling, 0);
    else if (this.planner) await this.planner.relaxAndFix(cooling);
    else if (this.fitsKernel)
      await this.withSplit(splitByLoad(this.brief.plant), (planner) => planner.relaxAndFix(cooling));
  }

  async improve(guide?: number[]): Promise<void> {
    const { best, byLine, planner, meter } = this;
    const turn = this.turns++;
    if (byLine && planner) return this.improveGrid(planner, byLine.adopt(best!), turn, guide);
    if (this.fitsKernel && turn % 4 < 2)
      return this.withSplit(splitAsPlanned(this.brief.plant, best!), (splitPlanner, grid) =>
        this.improveGrid(splitPlanner, grid!, turn),
      );
    const deadline = meter.effort + EFFORT_PER_TURN;
    while (meter.effort < deadline && !meter.isStopped) {
      const better = await this.fixAndOptimize.step(this.best!);
      if (better) this.offer(better);
    }
  }

  private async improveGrid(planner: GridPlanner, grid: Grid, turn: number, guide?: number[]): Promise<void> {
    const { tables } = this;
    const patience = Math.min(4 + turn, 40);
    if (turn % 2 === 1) return planner.polish(grid, patience, EFFORT_PER_TURN);
    if (!tables) return planner.reopenWindow(grid, this.cooling(2000, 1), PATIENCE_WITH_NEW_PATTERNS);
    // The master's LP sees the whole plant, so a start from it needs less heat.
    if (guide && turn % 6 !== 4)
      return planner.annealAll(tables, guide, grid, this.cooling(500, 0.5), PATIENCE_WITH_NEW_PATTERNS);
    return planner.annealAll(tables, undefined, grid, this.cooling(1500, 1), PATIENCE_WITH_NEW_PATTERNS);
  }

  /** With many lines, openings have many near substitutes, and far less heat is needed. */
  private cooling(sweeps: number, heat: number): Cooling {
    const lines = Math.max(10, this.brief.plant.lines.length);
    const from = (2 * heat * 3 ** -this.random.next()) / lines;
    return { sweeps: sweeps * Math.sqrt(10 / lines), from, to: from / 5 };
  }

  private async withSplit(
    split: SplitPlant,
    work: (planner: GridPlanner, grid?: Grid) => Promise<void>,
  ): Promise<void> {
    const byLine = new ByLine(split.plant, this.meter, this.brief.engine);
    const planner = new GridPlanner(byLine, this.random, (flows) => this.offer(split.join(flows)));
    await work(planner, split.flows && byLine.adopt(split.flows));
    byLine.dispose();
  }
}
