import type { Term } from '../../milp/builder';
import { range, sumBy, times } from '../../support/collections';
import type { Openings } from './openings';

/** Lines that can be open together in one period, as a master column. */
export interface LineSet {
  /** The rows that it supplies. */
  rows: number[];
  /** The row that allows its period one set. */
  periodRow: number;
}

/**
 * The rows that tie lines together, numbered after the one row that each line has.
 *
 * Where the maximal sets of lines can be listed, each period picks a set and a line may open only
 * as part of it, which is far tighter than the resource rows that stand in otherwise.
 */
export class Coupling {
  readonly rhs: number[];
  /** By line and period: what opening puts into the rows. */
  readonly terms: Term[][][];
  readonly sets: LineSet[] = [];
  /** The sets of each period that has any, as indices. */
  readonly setGroups: number[][] = [];
  /** Rows whose whole right-hand side counts in the Lagrangian. */
  readonly resourceRows: number[] = [];

  /** What every plan pays, whatever its patterns. */
  readonly fixedCost: number;

  /** Sets need a row for each rival, and are used only if that makes at most `mostRows`. */
  constructor(openings: Openings, mostRows = Infinity) {
    this.fixedCost = openings.pinnedCost;
    const { lines, periods } = openings.plant;
    this.rhs = lines.map(() => 1);
    this.terms = lines.map(() => times(periods, () => []));
    const rowsWithSets = lines.length + sumBy(openings.rivals, (rivals) => rivals.length + 1);
    const sets = rowsWithSets <= mostRows ? openings.listMaximalSets() : undefined;
    for (const period of range(periods)) {
      if (openings.rivals[period].length === 0) continue;
      if (sets) this.addSets(period, openings.rivals[period], sets[period]);
      else this.addResourceRows(period, openings);
    }
  }

  private addSets(period: number, rivals: number[], sets: number[][]): void {
    const rowOf = new Map(rivals.map((line) => [line, this.rhs.push(0) - 1]));
    for (const [line, row] of rowOf) this.terms[line][period].push([row, 1]);
    const periodRow = this.rhs.push(1) - 1;
    this.setGroups.push(
      sets.map((lines) => this.sets.push({ rows: lines.map((line) => rowOf.get(line)!), periodRow }) - 1),
    );
  }

  private addResourceRows(period: number, { plant, scarce, rivals, room }: Openings): void {
    for (const resource of scarce[period]) {
      const row = this.rhs.push(1) - 1;
      this.resourceRows.push(row);
      for (const line of rivals[period]) {
        const amount = plant.lines[line].uses[resource];
        if (amount > 0) this.terms[line][period].push([row, amount / room[period][resource]]);
      }
    }
  }
}
