import { type Flow, gridOf } from '../../../plan/flows';
import { type Setup, setupsOf } from '../../../plan/setups';
import { range, sumBy } from '../../../support/collections';
import type { Random } from '../../../support/random';
import type { Openings } from '../../shared/openings';
import type { SharedMeter } from '../../shared/shared-meter';
import { TABLES } from '../../shared/tuning';
import { type Cooling, OpeningAnnealer } from './opening-annealer';
import type { PatternTable } from './pattern-table';
import { firstSchedule, polish } from './polish';

/** A pattern table for each line, and what heuristics do with them. `patterns` has one for each line. */
export class LineTables {
  constructor(
    readonly tables: readonly PatternTable[],
    private readonly openings: Openings,
    private readonly random: Random,
    private readonly meter: SharedMeter,
  ) {}

  /** Learns the schedules of a plan, and returns its patterns. */
  adopt(flows: readonly Flow[]): number[] {
    const grid = gridOf(this.openings.plant, flows);
    const setups = setupsOf(this.openings.plant, flows);
    return this.tables.map((table, line) => {
      const pattern = table.patternOf(grid[line]);
      table.solver.adopt(table.openOf(pattern), setups);
      return pattern;
    });
  }

  /** Starts from as much of `wanted` as fits. With many lines, openings have many near substitutes, and need less heat. */
  anneal(wanted: readonly number[], { sweeps, heat }: { sweeps: number; heat: number }): number[] {
    const lines = Math.max(10, this.tables.length);
    const from = (2 * heat * 3 ** -this.random.next()) / lines;
    const cooling: Cooling = { sweeps: sweeps * Math.sqrt(10 / lines), from, to: from / 5 };
    return new OpeningAnnealer(this.tables, this.openings, this.random, this.meter).run(wanted, cooling);
  }

  estimate(patterns: readonly number[]): number {
    return sumBy(this.tables, (table, line) => table.estimateWithOpenings(patterns[line]));
  }

  /** Finds a schedule for each line that has none. Given similar patterns, it repairs theirs and polishes the outcome. */
  schedule(patterns: readonly number[], similar?: readonly number[]): void {
    const { meter } = this;
    this.tables.forEach((table, line) => {
      const deadline = meter.effort + TABLES.newSchedule.effort;
      const { solver } = table;
      const open = table.openOf(patterns[line]);
      if (
        !solver.best(open) &&
        !meter.isStopped &&
        firstSchedule(solver, open, similar && table.openOf(similar[line])) &&
        similar
      )
        polish(
          solver,
          open,
          TABLES.newSchedule.patience,
          this.random,
          () => meter.effort > deadline || meter.isStopped,
        );
      // A pattern that yields no schedule must not draw the next run to it again.
      table.noteAchieved(patterns[line], solver.best(open)?.cost ?? 2 * table.estimate(patterns[line]));
    });
  }

  /** Finds the schedules of patterns that are solved, perhaps by another thread. With their cost known, that is quick. */
  scheduleSolved(patterns: readonly number[]): void {
    this.tables.forEach((table, line) => {
      const open = table.openOf(patterns[line]);
      const cost = table.lower[patterns[line]];
      const cutoff = cost + 3e-8 * Math.max(cost, this.meter.bestCost / this.tables.length);
      if (!((table.solver.best(open)?.cost ?? Infinity) <= cutoff)) table.solver.search(open, cutoff, Infinity);
    });
  }

  /** Improves the schedules line by line, for about the given effort. */
  polish(patterns: readonly number[], patience: number, effort: number): void {
    const { tables, meter, random } = this;
    const deadline = meter.effort + effort;
    for (const line of random.shuffled(range(tables.length)))
      polish(
        tables[line].solver,
        tables[line].openOf(patterns[line]),
        patience,
        random,
        () => meter.effort > deadline || meter.isStopped,
      );
  }

  /** The best schedules known, with their openings. The cost is Infinity if a line has none. */
  bestOf(patterns: readonly number[]): { cost: number; setups: Setup[] } {
    let cost = 0;
    const setups = this.tables.flatMap((table, line) => {
      const schedule = table.solver.best(table.openOf(patterns[line]));
      cost += (schedule?.cost ?? Infinity) + table.openingCostOf(patterns[line]);
      return schedule ? table.solver.setupsOf(schedule) : [];
    });
    return { cost, setups };
  }

  dispose(): void {
    for (const { solver } of this.tables) solver.dispose();
  }
}
