import { minBy, range } from '../../support/collections';
import { type Fault, refuse } from '../../support/errors';
import { quote, suggestion } from '../../support/text';
import { columnLetters, restoreText, type SourceSheet, TOTAL, type Value } from '../sheet';
import { type ColumnName, COLUMNS, columnsNamed, headerScore } from './vocabulary';

const MOST_TITLE_ROWS = 50;

export class Cell {
  /** Text is trimmed; blank is undefined. */
  readonly value: Value;

  constructor(
    readonly table: Table,
    readonly row: number,
    readonly column: number,
  ) {
    const value = table.sheet.rows[row][column];
    this.value = typeof value === 'string' ? restoreText(value) || undefined : value;
  }

  get place(): string {
    const heading = this.table.headings[this.column]?.text;
    const column =
      this.column < 0
        ? ''
        : `, column ${columnLetters(this.column)}${heading && this.row !== this.table.headerRow ? ` (${heading})` : ''}`;
    return `${this.table.sheet.place}, row ${this.row + 1}${column}`;
  }

  get text(): string {
    const { value } = this;
    return value instanceof Date ? value.toISOString().replace(/T00:00:00\.000Z|:00\.000Z/, '') : String(value ?? '');
  }
}

const isBlank = (value: Value): boolean => value === undefined || (typeof value === 'string' && value.trim() === '');

/** A sheet with its header found. Columns are claimed by name; what nobody claims is reported. */
export class Table {
  readonly headerRow: number;
  readonly headings: Cell[];
  /** The indices of the rows below the header that are not blank. */
  readonly rows: number[];
  private readonly totalRows: number[];
  private readonly claimed = new Set<number>();
  private readonly sought: string[] = [];

  constructor(readonly sheet: SourceSheet) {
    const filled = range(sheet.rows.length).filter((row) => !sheet.rows[row].every(isBlank));
    // A title can be a column's name too, but it stands alone in its row.
    const likeness = (row: number): number => {
      const score = headerScore(sheet.rows[row]);
      return score && score + (sheet.rows[row].filter((value) => !isBlank(value)).length > 1 ? 0.5 : 0);
    };
    this.headerRow = minBy(filled.slice(0, MOST_TITLE_ROWS), (row) => -likeness(row)) ?? -1;
    const body = filled.filter((row) => row > this.headerRow);
    const isTotal = (row: number): boolean => TOTAL.test(String(sheet.rows[row].find((value) => !isBlank(value))));
    this.rows = body.filter((row) => !isTotal(row));
    this.totalRows = body.filter(isTotal);
    this.headings = (sheet.rows[this.headerRow] ?? []).map((_, column) => new Cell(this, this.headerRow, column));
  }

  cell(row: number, column: number): Cell {
    return new Cell(this, row, column);
  }

  get hasKnownColumns(): boolean {
    return headerScore(this.sheet.rows[this.headerRow]) > 0;
  }

  has(name: ColumnName): boolean {
    return this.columnsCalled(name).length > 0;
  }

  /** The column with the first of these names that the table has; else -1, where every cell is blank. */
  optional(...names: ColumnName[]): number {
    this.sought.push(COLUMNS[names[0]][0]);
    const [column, twin] = names.map((name) => this.columnsCalled(name)).find(({ length }) => length > 0) ?? [];
    if (twin)
      refuse(
        twin.place,
        `${quote(twin.text)} means the same as column ${columnLetters(column.column)}, ${quote(column.text)}; keep one`,
      );
    return column ? this.claim(column) : -1;
  }

  required(...names: ColumnName[]): number {
    const column = this.optional(...names);
    if (column >= 0) return column;
    const found = this.headings.filter(({ text }) => text).map(({ text }) => quote(text));
    refuse(
      `${this.sheet.place}, row ${this.headerRow + 1}`,
      `needs a column named ${quote(COLUMNS[names[0]][0])}; its header has ${found.slice(0, 8).join(', ')}`,
    );
  }

  claim(heading: Cell): number {
    this.claimed.add(heading.column);
    return heading.column;
  }

  unclaimed(): Cell[] {
    return this.headings.filter(({ column, value }) => value !== undefined && !this.claimed.has(column));
  }

  /** A row that runs past the header was most likely split at a decimal comma, which shifts every later value. */
  overruns(): Fault[] {
    const width = this.headings.length;
    const { rows, delimiter } = this.sheet;
    // Blank extra cells are harmless only if every row has them.
    const isRagged = delimiter === ',' && this.rows.some((row) => rows[row].length <= width);
    const message = 'the row has more values than the header; is there a comma in a number or name without quotes?';
    return this.rows
      .filter((row) => rows[row].slice(width).some((value) => isRagged || !isBlank(value)))
      .map((row) => ({ place: this.cell(row, width).place, message }));
  }

  ignored(otherNames: readonly string[]): Fault[] {
    const unknown = this.unclaimed().map(({ place, text }) => ({
      place,
      message: `unknown column ${quote(text)} is ignored${suggestion(text, [...this.sought, ...otherNames])}`,
    }));
    const nameless = this.headings.filter(
      ({ value, column }) =>
        value === undefined &&
        !this.claimed.has(column) &&
        this.rows.some((row) => !isBlank(this.sheet.rows[row][column])),
    );
    return [
      ...this.totalRows.map((row) => ({ place: this.cell(row, -1).place, message: 'a row of totals is ignored' })),
      ...unknown,
      ...nameless.map(({ place }) => ({ place, message: 'a column with values but no name is ignored' })),
    ];
  }

  private columnsCalled(name: ColumnName): Cell[] {
    return this.unclaimed().filter(({ value }) => columnsNamed(value).includes(name));
  }
}
