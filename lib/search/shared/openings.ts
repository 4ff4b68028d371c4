import type { Grid } from '../../plan/flows';
import { type Plant, productsByLine, type Span } from '../../problem/plant';
import { range, sumBy, times } from '../../support/collections';
import { DECOMPOSITION } from './tuning';

export interface Shift {
  line: number;
  period: number;
}

/** Which openings are real choices, and what they compete for. */
export class Openings {
  /** Open without question: pinned, or costing nothing and in nobody's way. */
  readonly certain: Grid;
  /** By line: the periods in which it may be open or closed. */
  readonly choices: number[][];
  private readonly isChoice: Grid;
  /** By period and resource: what the pinned lines leave. */
  readonly room: number[][];
  /** By period: the resources that cannot supply every line at once. */
  readonly scarce: number[][];
  /** By period: the lines that need a scarce resource. */
  readonly rivals: number[][];

  /** What the pinned openings cost. */
  readonly pinnedCost: number;

  constructor(readonly plant: Plant) {
    const { lines, resources, periods } = plant;
    this.pinnedCost = sumBy(
      lines,
      ({ opening, openingCost }) => openingCost * opening.filter((state) => state === 'open').length,
    );
    const makes = productsByLine(plant);
    this.certain = lines.map(({ opening }) => Uint8Array.from(opening, (state) => Number(state === 'open')));
    this.isChoice = lines.map(() => new Uint8Array(periods));
    this.room = times(periods, (period) =>
      resources.map(
        ({ limit }, resource) =>
          limit[period] - sumBy(lines, ({ uses }, line) => uses[resource] * this.certain[line][period]),
      ),
    );
    this.scarce = [];
    this.rivals = [];
    this.room.forEach((room, period) => {
      const candidates = range(lines.length).filter(
        (line) => lines[line].opening[period] === 'free' && makes[line].length > 0 && this.fits(line, room),
      );
      const scarce = range(resources.length).filter(
        (resource) => sumBy(candidates, (line) => lines[line].uses[resource]) > room[resource],
      );
      const isRival = (line: number): boolean => scarce.some((resource) => lines[line].uses[resource] > 0);
      for (const line of candidates) {
        (isRival(line) || lines[line].openingCost > 0 ? this.isChoice : this.certain)[line][period] = 1;
      }
      this.scarce.push(scarce);
      this.rivals.push(candidates.filter(isRival));
    });
    this.choices = this.isChoice.map((flags) => range(periods).filter((period) => flags[period]));
  }

  get freeShifts(): Shift[] {
    return this.choices.flatMap((periods, line) => periods.map((period) => ({ line, period })));
  }

  /** Those in which the line may be open. */
  shiftsOf(line: number, { first, last }: Span): Shift[] {
    return times(last - first + 1, (offset) => ({ line, period: first + offset })).filter(({ period }) =>
      this.mayOpen(line, period),
    );
  }

  mayOpen(line: number, period: number): boolean {
    return Boolean(this.certain[line][period] || this.isChoice[line][period]);
  }

  fits(line: number, room: ArrayLike<number>): boolean {
    const { uses } = this.plant.lines[line];
    for (let resource = 0; resource < uses.length; resource++)
      if (uses[resource] > 0 && uses[resource] > room[resource]) return false;
    return true;
  }

  /** Takes the line's resources out of `room`, or with a sign of -1 puts them back. */
  take(line: number, room: number[], sign = 1): void {
    const { uses } = this.plant.lines[line];
    for (let resource = 0; resource < uses.length; resource++) room[resource] -= sign * uses[resource];
  }

  /** By period, each set of rivals that fits and has no room for one more. Nothing if there are too many. */
  listMaximalSets(): number[][][] | undefined {
    const listed = new Map<string, number[][]>();
    const byPeriod: number[][][] = [];
    for (const [period, rivals] of this.rivals.entries()) {
      const key = `${rivals} ${this.room[period]}`;
      const sets = listed.get(key) ?? this.maximalSets(rivals, [...this.room[period]]);
      if (!sets) return undefined;
      listed.set(key, sets);
      byPeriod.push(sets);
    }
    return byPeriod;
  }

  private maximalSets(rivals: number[], room: number[]): number[][] | undefined {
    const sets: number[][] = [];
    let steps = 0;
    const extend = (next: number, taken: number[], left: number[]): void => {
      if (++steps > DECOMPOSITION.mostStepsToListSets) return;
      if (next === rivals.length) {
        if (!left.some((line) => this.fits(line, room))) sets.push(taken);
        return;
      }
      const line = rivals[next];
      if (!this.fits(line, room)) return extend(next + 1, taken, left);
      this.take(line, room);
      extend(next + 1, [...taken, line], left);
      this.take(line, room, -1);
      extend(next + 1, taken, [...left, line]);
    };
    extend(0, [], []);
    return steps > DECOMPOSITION.mostStepsToListSets || sets.length > DECOMPOSITION.mostSets ? undefined : sets;
  }
}
