import type { Milp } from './types';

export type Term = readonly [column: number, coefficient: number];

/** A name is a stem and indices from 0, written as stem_1_2 with numbers from 1. */
export type Name = readonly [stem: string, ...indices: number[]];

/** One period's row of a rule that holds in every period. */
export interface PeriodRow {
  /** The rule, and what it is about, such as a line. */
  rule: Name;
  period: number;
  /** Whether most solutions keep it by themselves, so that a solver may wait until one breaks it. */
  isLazy?: boolean;
}

export interface NamedMilp {
  milp: Milp;
  columnNames: Name[];
  rowNames: Name[];
}

export const spellName = ([stem, ...indices]: Name): string => [stem, ...indices.map((index) => index + 1)].join('_');

/** Collects columns and rows, then packs them into typed arrays. */
export class MilpBuilder {
  private readonly objective: number[] = [];
  private readonly columnLower: number[] = [];
  private readonly columnUpper: number[] = [];
  private readonly integer: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly rowStart: number[] = [0];
  private readonly columnIndex: number[] = [];
  private readonly value: number[] = [];
  private readonly columnNames: Name[] = [];
  private readonly rowNames: Name[] = [];

  constructor(private readonly keepsNames = false) {}

  get rows(): number {
    return this.rowLower.length;
  }

  continuous(name: Name, cost: number, most = Infinity): number {
    return this.column(name, cost, 0, most, false);
  }

  /** A 0/1 column, or a constant 1 if the choice is already made. */
  binary(name: Name, cost: number, isFixedOn = false): number {
    return this.column(name, cost, Number(isFixedOn), 1, !isFixedOn);
  }

  whole(name: Name, cost: number, most: number): number {
    return this.column(name, cost, 0, most, true);
  }

  atMost(name: Name, terms: readonly Term[], limit: number): void {
    this.row(name, terms, -Infinity, limit);
  }

  atMostIn({ rule, period }: PeriodRow, terms: readonly Term[], limit: number): void {
    this.atMost([...rule, period], terms, limit);
  }

  exactly(name: Name, terms: readonly Term[], amount: number): void {
    this.row(name, terms, amount, amount);
  }

  build(): NamedMilp {
    const milp = {
      objective: new Float64Array(this.objective),
      columnLower: new Float64Array(this.columnLower),
      columnUpper: new Float64Array(this.columnUpper),
      integer: new Uint8Array(this.integer),
      rowLower: new Float64Array(this.rowLower),
      rowUpper: new Float64Array(this.rowUpper),
      rowStart: new Int32Array(this.rowStart),
      columnIndex: new Int32Array(this.columnIndex),
      value: new Float64Array(this.value),
    };
    return { milp, columnNames: this.columnNames, rowNames: this.rowNames };
  }

  private column(name: Name, cost: number, lower: number, upper: number, isInteger: boolean): number {
    if (this.keepsNames) this.columnNames.push(name);
    this.columnLower.push(lower);
    this.columnUpper.push(upper);
    this.integer.push(Number(isInteger));
    return this.objective.push(cost) - 1;
  }

  private row(name: Name, terms: readonly Term[], lower: number, upper: number): void {
    if (this.keepsNames) this.rowNames.push(name);
    for (const [column, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.columnIndex.push(column);
      this.value.push(coefficient);
    }
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    this.rowStart.push(this.value.length);
  }
}
