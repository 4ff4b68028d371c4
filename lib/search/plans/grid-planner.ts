import type { Flow, Grid } from '../../plan/flows';
import { range, sumBy } from '../../support/collections';
import type { Random } from '../../support/random';
import type { ByLine } from '../line/by-line';
import type { PatternTable } from '../line/pattern-table';
import { firstSchedule, polish } from '../line/polish';
import { Annealer, type Cooling } from './annealer';

export const WINDOW = 8;
/** How much of a window relax-and-fix keeps; the rest looks ahead. */
export const STRIDE = 5;

/** Plans a plant whose products have one route each: anneals the grid, then schedules each line. */
export class GridPlanner {
  constructor(
    private readonly byLine: ByLine,
    private readonly random: Random,
    private readonly offer: (flows: Flow[]) => void,
  ) {}

  /** Anneals the whole horizon at once, on tables that cover it: from the guide, or else from the best grid. */
  async annealAll(
    tables: readonly PatternTable[],
    guide: number[] | undefined,
    best: Grid | undefined,
    cooling: Cooling,
    patience: number,
  ): Promise<void> {
    const patterns = this.anneal(
      tables,
      guide ? tables.map((table, line) => table.openOf(guide[line])) : best,
      cooling,
    );
    const estimate = sumBy(tables, (table, line) => table.estimateWithOpenings(patterns[line]));
    if (this.byLine.openings.pinnedCost + estimate > 1.01 * this.byLine.meter.bestCost) return;
    const grid = tables.map((table, line) => table.openOf(patterns[line]));
    await this.realise(grid, best, patience);
    tables.forEach((table, line) => {
      // A pattern that yields no schedule must not draw the next run to it again.
      const cost = table.solver?.best(grid[line])?.cost ?? 2 * table.estimate(patterns[line]);
      table.noteAchieved(patterns[line], cost);
    });
  }

  /** Fixes the openings window by window, while in later periods every line may be open. */
  async relaxAndFix(cooling: Cooling): Promise<void> {
    const { openings, plant, meter } = this.byLine;
    let grid: Grid = openings.certain.map((open, line) =>
      open.map((isOpen, period) => isOpen | Number(openings.choices[line].includes(period))),
    );
    for (let first = 0; !meter.isStopped; first += STRIDE) {
      grid = this.annealWindow(grid, first, cooling);
      if (first + WINDOW >= plant.periods) return this.realise(grid, undefined, 0);
    }
  }

  /** Fix-and-optimize: reconsiders the openings of one window with all others fixed. */
  async reopenWindow(start: Grid, first: number, cooling: Cooling, patience: number): Promise<void> {
    await this.realise(this.annealWindow(start, first, cooling), start, patience);
  }

  /** Schedules every line for the grid, and offers the plan if it beats the best. */
  private async realise(grid: Grid, similar: Grid | undefined, patience: number): Promise<void> {
    const { solvers, meter } = this.byLine;
    for (const [line, solver] of solvers.entries()) {
      if (!solver || solver.best(grid[line])) continue;
      if (meter.isStopped) return;
      if (firstSchedule(solver, grid[line], similar?.[line]))
        polish(solver, grid[line], patience, this.random, () => meter.isStopped);
    }
    await this.offerIfBetter(grid);
  }

  /** Improves the schedules of a grid, line by line, for about the given effort. */
  async polish(grid: Grid, patience: number, effort: number): Promise<void> {
    const { solvers, meter } = this.byLine;
    const deadline = meter.effort + effort;
    for (const line of this.random.shuffled(range(solvers.length)))
      if (solvers[line])
        polish(solvers[line], grid[line], patience, this.random, () => meter.effort > deadline || meter.isStopped);
    await this.offerIfBetter(grid);
  }

  async offerIfBetter(grid: Grid): Promise<void> {
    const flows = this.byLine.costOf(grid) < this.byLine.meter.cutoff && (await this.byLine.flowsOf(grid));
    if (flows) this.offer(flows);
  }

  private annealWindow(grid: Grid, first: number, cooling: Cooling): Grid {
    const inWindow = (period: number): boolean => period >= first && period < first + WINDOW;
    const tables = grid.map((open, line) =>
      this.byLine.table(line, open, this.byLine.openings.choices[line].filter(inWindow)),
    );
    for (const table of tables) table.fill();
    // The costs are of the whole horizon, but a move changes only the window's share of them.
    const share = Math.min(1, (1.5 * WINDOW) / this.byLine.plant.periods);
    const patterns = this.anneal(tables, grid, { ...cooling, from: share * cooling.from, to: share * cooling.to });
    return tables.map((table, line) => table.openOf(patterns[line]));
  }

  private anneal(tables: readonly PatternTable[], start: Grid | undefined, cooling: Cooling): number[] {
    const wanted = tables.map((table, line) => (start ? table.patternOf(start[line]) : -1));
    return new Annealer(tables, this.byLine.openings, this.random, this.byLine.meter).run(wanted, cooling);
  }
}
