// A shift's running order in the whole model: a path through its families, with a column for each step.
import type { MilpBuilder, Term } from '../milp/builder';
import { groupBy, largest } from '../support/collections';
import type { OrderedShift, OrderWriter } from './shifts';

interface Step {
  from: number;
  to: number;
  /** How often it is taken. */
  column: number;
}

/** The family that opens the shift is reached by a step from here. */
const START = -1;

const each = (items: readonly { column: number }[], coefficient: number): Term[] =>
  items.map(({ column }) => [column, coefficient]);

export class OrderPath {
  readonly work: ReturnType<OrderWriter>;
  private readonly steps: Step[] = [];

  constructor(builder: MilpBuilder, { line, period, changeovers, open, setups, mostLots }: OrderedShift) {
    const byFamily = groupBy(setups, ({ family }) => family);
    const time: Term[] = [];
    const carried: Step[] = [];
    for (const [to, arrivals] of byFamily) {
      this.steps.push({ from: START, to, column: builder.binary(['first', line, period, to], 0) });
      for (const [from, departures] of byFamily) {
        const most = from === to ? arrivals.length - 1 : Math.min(arrivals.length, departures.length);
        if (most === 0) continue;
        const change = changeovers.between[from][to];
        const step = [line, period, from, to];
        const column = builder.whole(['change', ...step], change.cost, most);
        this.steps.push({ from, to, column });
        time.push([column, change.time]);
        if (from === to) continue;
        carried.push({ from, to, column: builder.continuous(['ahead', ...step], 0) });
        builder.atMost(['along', ...step], [...each(carried.slice(-1), 1), [column, 1 - mostLots]], 0);
      }
    }
    this.work = { time, mostTime: (mostLots - 1) * largest(time.map(([, taken]) => taken)) };

    const into = groupBy(this.steps, ({ to }) => to);
    const outOf = groupBy(this.steps, ({ from }) => from);
    const carriedInto = groupBy(carried, ({ to }) => to);
    const carriedOutOf = groupBy(carried, ({ from }) => from);
    builder.atMost(['start', line, period], [...each(outOf.get(START)!, 1), [open, -1]], 0);
    for (const [family, lots] of byFamily) {
      const name = [line, period, family];
      const entries = into.get(family)!;
      builder.exactly(['arrive', ...name], [...each(entries, 1), ...each(lots, -1)], 0);
      builder.atMost(['leave', ...name], [...each(outOf.get(family) ?? [], 1), ...each(lots, -1)], 0);
      // The count of the lots still ahead goes along the path, so that no loop of steps can stand apart from it.
      const passing = [...each(carriedOutOf.get(family) ?? [], 1), ...each(carriedInto.get(family) ?? [], -1)];
      builder.atMost(['reach', ...name], [...each(lots, 1), ...passing, ...each(entries.slice(0, 1), -mostLots)], 0);
      if (lots.length === 1) continue;
      const fromOutside = each(
        entries.filter(({ from }) => from !== family),
        -1,
      );
      for (const { product, column } of lots)
        builder.atMost(['enter', line, product, period], [[column, 1], ...fromOutside], 0);
    }
  }

  /** The family of each lot in turn, by Hierholzer's walk. */
  read(solution: Float64Array): number[] {
    const taken = this.steps.flatMap((step) => Array<Step>(Math.round(solution[step.column])).fill(step));
    const onward = groupBy(taken, ({ from }) => from);
    const trail = [START];
    const finished: number[] = [];
    while (trail.length > 0) {
      const step = onward.get(trail[trail.length - 1])?.pop();
      if (step) trail.push(step.to);
      else finished.push(...trail.splice(-1));
    }
    return finished.reverse().slice(1);
  }

  /** Sets the columns for lots of these families in turn. */
  write(families: readonly number[], solution: Float64Array): void {
    families.forEach((family, place) => {
      const step = this.steps.find(({ from, to }) => from === (families[place - 1] ?? START) && to === family);
      if (step) solution[step.column]++;
    });
  }
}
