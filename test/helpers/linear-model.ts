// A MILP as plain lists, which the oracles read and the generators write.
import type { Milp } from '../../lib';

export interface Column {
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
}

export interface Row {
  lower: number;
  terms: [column: number, coefficient: number][];
  upper: number;
}

export type Truth = number | 'infeasible' | 'unbounded';

export class LinearModel {
  columns: Column[] = [];
  rows: Row[] = [];

  column(cost: number, { lower = 0, upper = Infinity, integer = false } = {}): number {
    return this.columns.push({ cost, lower, upper, integer }) - 1;
  }

  binary(cost: number): number {
    return this.column(cost, { upper: 1, integer: true });
  }

  row(lower: number, terms: Row['terms'], upper: number): void {
    this.rows.push({ lower, terms, upper });
  }

  toMilp(): Milp {
    const { columns, rows } = this;
    const terms = rows.flatMap((row) => row.terms);
    let entries = 0;
    return {
      objective: Float64Array.from(columns, ({ cost }) => cost),
      columnLower: Float64Array.from(columns, ({ lower }) => lower),
      columnUpper: Float64Array.from(columns, ({ upper }) => upper),
      integer: Uint8Array.from(columns, ({ integer }) => Number(integer)),
      rowLower: Float64Array.from(rows, ({ lower }) => lower),
      rowUpper: Float64Array.from(rows, ({ upper }) => upper),
      rowStart: Int32Array.from([0, ...rows.map((row) => (entries += row.terms.length))]),
      columnIndex: Int32Array.from(terms, ([column]) => column),
      value: Float64Array.from(terms, ([, value]) => value),
    };
  }

  /** The columns and rows that the point breaks, by the tolerance in docs/method.md. */
  violations(point: ArrayLike<number>): string[] {
    const columns = this.columns.flatMap(({ lower, upper, integer }, column) => {
      const value = point[column];
      return value >= lower && value <= upper && (!integer || Number.isInteger(value)) ? [] : `column ${column}`;
    });
    const rows = this.rows.flatMap(({ lower, terms, upper }, row) => {
      const products = terms.map(([column, value]) => value * point[column]);
      const activity = products.reduce((sum, term) => sum + term, 0);
      const size = products.reduce((sum, term) => sum + Math.abs(term), 0);
      const slack = Math.min(1e-9 * size, 1e-6) + 1.1e-14 * size;
      return activity >= lower - slack && activity <= upper + slack ? [] : `row ${row}`;
    });
    return [...columns, ...rows];
  }
}
