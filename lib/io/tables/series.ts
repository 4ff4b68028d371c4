import type { Cell, Table } from './table';
import { type ColumnName, nameKey } from './vocabulary';

/** Columns that people add beside the periods of a wide table. */
const ASIDES = new Set(
  'total totals totalgeral grandtotal sum soma average media notes note comments comment obs observacao observacoes notas description descricao name nome unit unidade line linha'.split(
    ' ',
  ),
);

export interface SeriesEntry {
  period: Cell;
  value: Cell;
}

/** A table of values by something and period: wide, with a column per period, or long, with a row per value. */
export class Series {
  readonly isWide: boolean;
  /** The cells that name periods: headings if wide, else one for each row. */
  readonly periods: Cell[];
  private readonly keyColumn: number;
  private readonly valueColumn: number;

  constructor(
    readonly table: Table,
    key: ColumnName,
    values: ColumnName[],
    /** Whether a heading is sure to be a period: a date, a number, or a label from the periods table. */
    isPeriod: (heading: Cell) => boolean,
  ) {
    this.keyColumn = table.required(key, 'id');
    this.isWide = !table.has('period') || table.unclaimed().every(isPeriod);
    if (this.isWide) {
      const others = table.unclaimed().filter((heading) => isPeriod(heading) || !ASIDES.has(nameKey(heading.text)));
      // Among dates or numbers, a heading of plain words is no period. One with digits may be a mistyped one.
      const isPlain = others.filter(isPeriod).length >= others.length / 2;
      this.periods = others.filter((heading) => !isPlain || isPeriod(heading) || /\d/.test(heading.text));
      for (const heading of this.periods) table.claim(heading);
      this.valueColumn = -1;
    } else {
      const periodColumn = table.required('period');
      this.periods = table.rows.map((row) => table.cell(row, periodColumn));
      this.valueColumn = table.required(...values);
    }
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
