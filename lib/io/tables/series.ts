import type { Cell } from './cell';
import { asidesNamed, isSumHeading } from './names';
import type { Table } from './table';
import type { ColumnName } from './vocabulary';

export interface SeriesEntry {
  period: Cell;
  value: Cell;
}

/** A table of values by something and period: wide, with a column per period, or long, with a row per value. */
export class Series {
  readonly isWide: boolean;
  /** The cells that name periods: headings if wide, else one for each row. */
  readonly periods: Cell[];
  readonly keyColumn: number;
  /** In a long table; else -1. */
  readonly periodColumn: number = -1;
  readonly valueColumn: number = -1;

  constructor(
    readonly table: Table,
    key: ColumnName,
    values: ColumnName[],
    /** Whether a heading is sure to be a period: a date, a number, or a label from the periods table. */
    isPeriod: (heading: Cell) => boolean,
  ) {
    this.keyColumn = table.required(key, 'id');
    const rest = table.unclaimed();
    const hasValues = values.some((name) => table.has(name));
    const isLong = rest.some(isPeriod)
      ? table.has('period') && hasValues && !rest.every(isPeriod)
      : table.has('period') || hasValues;
    this.isWide = !isLong;
    if (isLong) {
      this.periodColumn = table.required('period');
      this.periods = table.rows.map((row) => table.cell(row, this.periodColumn));
      this.valueColumn = table.required(...values);
      return;
    }
    const isAside = ({ text, column }: Cell): boolean =>
      isSumHeading(text) ||
      asidesNamed(text).length > 0 ||
      table.meanings[column].columns.some((name) => name !== 'period');
    const others = rest.filter((heading) => isPeriod(heading) || !isAside(heading));
    // Among dates or numbers, a heading of plain words is no period. One with digits may be a mistyped one.
    const isPlain = others.filter(isPeriod).length >= others.length / 2;
    this.periods = others.filter(
      (heading) => !isPlain || isPeriod(heading) || /\d/.test(heading.text) || heading.breakage,
    );
    for (const heading of this.periods) table.claim(heading);
  }

  /** The columns that hold its values. */
  get valueColumns(): number[] {
    return this.isWide ? this.periods.map(({ column }) => column) : [this.valueColumn];
  }

  /** Whether its periods are numbered weeks. */
  get isWeekly(): boolean {
    return /^(week|wk|semana)/i.test(this.table.headings[this.periodColumn]?.text ?? '');
  }

  /** By row. */
  *rows(): Generator<{ key: Cell; entries: SeriesEntry[] }> {
    const { table, periods } = this;
    for (const [index, row] of table.rows.entries()) {
      const entries = this.isWide
        ? periods.map((period) => ({ period, value: table.cell(row, period.column) }))
        : [{ period: periods[index], value: table.cell(row, this.valueColumn) }];
      yield { key: table.cell(row, this.keyColumn), entries };
    }
  }
}
