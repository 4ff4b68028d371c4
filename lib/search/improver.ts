import { type Flow, type Grid, gridOf, toPlan } from '../plan/flows';
import { range } from '../support/collections';
import type { Random } from '../support/random';
import { ByLine } from './line/by-line';
import { linesFitKernel } from './line/line-data';
import type { PatternTable } from './line/pattern-table';
import type { Meter } from './meter';
import type { Cooling } from './plans/annealer';
import { Excerpt } from './plans/excerpt';
import { FixAndOptimize } from './plans/fix-and-optimize';
import { GridPlanner, STRIDE, WINDOW } from './plans/grid-planner';
import { splitAsPlanned, splitByLoad, type SplitPlant } from './plans/split-routes';
import type { Brief } from './protocol';

const EFFORT_PER_TURN = 200_000;
const PATIENCE_WITH_NEW_PATTERNS = 6;
/** Beyond this, lines are never scheduled over the whole horizon once there is a plan. */
const LONGEST_WHOLE_HORIZON = 40;

const patienceAt = (turn: number): number => Math.min(4 + turn, 40);

/** Chooses, turn by turn, how one thread looks for a better plan. */
export class Improver {
  readonly byLine?: ByLine;
  readonly tables?: PatternTable[];
  readonly planner?: GridPlanner;
  private readonly fixAndOptimize: FixAndOptimize;
  private readonly fitsKernel: boolean;
  private readonly isLong: boolean;
  private best?: Flow[];
  private turns = 0;
  private window = 0;

  constructor(
    private readonly brief: Brief,
    private readonly meter: Meter,
    private readonly random: Random,
    private readonly offer: (flows: Flow[]) => void,
  ) {
    const { plant, engine, tableMemory } = brief;
    this.fitsKernel = linesFitKernel(plant);
    this.isLong = !tableMemory && (plant.periods > LONGEST_WHOLE_HORIZON || !this.fitsKernel);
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
    if (this.isLong && this.meter.bestCost < Infinity) return;
    const cooling = this.cooling(30 * 4 ** attempt, 0.7);
    const start = hint && gridOf(this.brief.plant, hint);
    if (this.tables) await this.planner!.annealAll(this.tables, undefined, start, cooling, 0);
    else if (this.planner) await this.planner.relaxAndFix(cooling);
    else if (this.fitsKernel)
      await this.withSplit(splitByLoad(this.brief.plant), this.meter, this.offer, (planner) =>
        planner.relaxAndFix(cooling),
      );
  }

  async improve(guide?: number[]): Promise<void> {
    const { best, byLine, planner, meter, isLong } = this;
    const { plant } = this.brief;
    const turn = this.turns++;
    if (this.tables) return this.improveOnTables(this.tables, byLine!.adopt(best!), turn, guide);
    if (isLong && turn % 8 < 7 && (await this.reopenExcerpt())) return;
    if (!isLong && byLine) return this.improveByWindow(planner!, byLine.adopt(best!), turn);
    if (!isLong && turn % 4 < 2)
      return this.withSplit(splitAsPlanned(plant, best!), meter, this.offer, (part, grid) =>
        this.improveByWindow(part, grid!, turn),
      );
    const deadline = meter.effort + EFFORT_PER_TURN;
    while (meter.effort < deadline && !meter.isStopped) {
      const better = await this.fixAndOptimize.step(this.best!);
      if (better) this.offer(better);
    }
  }

  private improveByWindow(planner: GridPlanner, grid: Grid, turn: number): Promise<void> {
    if (turn % 2 === 1) return planner.polish(grid, patienceAt(turn), EFFORT_PER_TURN);
    return planner.reopenWindow(grid, this.nextWindow(), this.cooling(2000, 1), PATIENCE_WITH_NEW_PATTERNS);
  }

  /** On a long horizon, a window is cut out of the plan first, so that its LPs stay small. Returns whether it fit the kernel. */
  private async reopenExcerpt(): Promise<boolean> {
    const { plant } = this.brief;
    const first = this.nextWindow();
    const everything = { lines: new Set(range(plant.lines.length)), products: range(plant.products.length) };
    const excerpt = new Excerpt(plant, this.best!, {
      ...everything,
      first,
      last: Math.min(first + WINDOW, plant.periods) - 1,
    });
    if (!linesFitKernel(excerpt.plant)) return false;
    const meter = this.meter.scoped(toPlan(excerpt.plant, excerpt.flows).cost.total);
    let best: Flow[] | undefined;
    await this.withSplit(
      splitAsPlanned(excerpt.plant, excerpt.flows),
      meter,
      (flows) => (best = flows),
      async (planner, grid) => {
        await planner.reopenWindow(grid!, first - excerpt.offset, this.cooling(200, 1), PATIENCE_WITH_NEW_PATTERNS);
        if (!best) await planner.polish(grid!, PATIENCE_WITH_NEW_PATTERNS, EFFORT_PER_TURN);
      },
    );
    if (best) this.offer(excerpt.rejoin(best));
    return true;
  }

  /** Windows sweep the horizon, and their edges shift from one sweep to the next. */
  private nextWindow(): number {
    const last = Math.max(0, this.brief.plant.periods - WINDOW);
    const first = Math.min(last, this.window);
    this.window = first === last ? 0 : first + this.random.between(STRIDE - 2, STRIDE + 2);
    return first;
  }

  private improveOnTables(tables: PatternTable[], grid: Grid, turn: number, guide?: number[]): Promise<void> {
    const planner = this.planner!;
    if (turn % 2 === 1) return planner.polish(grid, patienceAt(turn), EFFORT_PER_TURN);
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
    meter: Meter,
    offer: (flows: Flow[]) => void,
    work: (planner: GridPlanner, grid?: Grid) => Promise<void>,
  ): Promise<void> {
    const byLine = new ByLine(split.plant, meter, this.brief.engine);
    await work(
      new GridPlanner(byLine, this.random, (flows) => offer(split.join(flows))),
      split.flows && byLine.adopt(split.flows),
    );
    byLine.dispose();
  }
}
