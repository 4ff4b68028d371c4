import { faultAt, refuseAt } from '../../language/phrase';
import { range } from '../../support/collections';
import type { Fault } from '../../support/errors';
import { columnLetters, isBlank, MOST_CELLS, type SourceSheet, TOTAL, type Value } from '../sheet';
import { Cell } from './cell';
import { findHeader } from './header';
import { type Meaning, meaningOf } from './names';
import { type ColumnName, COLUMNS } from './vocabulary';

/** A sheet with its header found. Columns are claimed by name; ignored.ts reports what nobody claims. */
export class Table {
  readonly headings: Cell[];
  /** By column. */
  readonly meanings: Meaning[];
  /** The header's last row; -1 in an empty sheet. */
  readonly headerEnd: number;
  /** The indices of the rows below the header that are not blank. */
  readonly rows: number[];
  readonly totalRows: number[];
  /** For each name that was looked for, the column that has it, or -1. */
  readonly sought = new Map<ColumnName, number>();
  /** The required columns that it lacks. */
  readonly missing: Fault[] = [];
  private readonly claimed = new Set<number>();
  /** By row, the values that merged ranges show in their other cells. */
  private readonly copies: Value[][] = [];

  constructor(
    readonly sheet: SourceSheet,
    headerOf = findHeader,
  ) {
    const filled = range(sheet.rows.length).filter((row) => !sheet.rows[row].every(isBlank));
    const { titles, end } = headerOf(sheet.rows, filled);
    this.headerEnd = end;
    this.headings = titles.map(({ row, value }, column) => new Cell(this, row, column, value ?? ''));
    this.meanings = this.headings.map(({ value }, column) => {
      const meaning = meaningOf(value);
      return { ...meaning, note: titles[column].unit ?? meaning.note };
    });
    const body = filled.filter((row) => row > end);
    const isTotal = (row: number): boolean => TOTAL.test(String(sheet.rows[row].find((value) => !isBlank(value))));
    this.rows = body.filter((row) => !isTotal(row));
    this.totalRows = body.filter(isTotal);
    this.spreadMerges();
  }

  valueAt(row: number, column: number): Value {
    return this.sheet.rows[row]?.[column] ?? this.copies[row]?.[column];
  }

  cell(row: number, column: number): Cell {
    return new Cell(this, row, column);
  }

  /** A column's cells that are not blank. */
  filledCells(column: number): Cell[] {
    return this.rows.map((row) => this.cell(row, column)).filter(({ value }) => value !== undefined);
  }

  get hasKnownColumns(): boolean {
    return this.meanings.some(({ columns }) => columns.length > 0);
  }

  has(name: ColumnName): boolean {
    return this.columnsCalled([name]).length > 0;
  }

  /** The column with the first of these names that the table has; else -1, where every cell is blank. */
  optional(...names: ColumnName[]): number {
    const [heading, twin] = this.columnsCalled(names);
    if (twin) refuseAt(twin.place, ['twinColumn', twin.text, columnLetters(heading.column), heading.text]);
    const column = heading ? this.claim(heading) : -1;
    this.sought.set(names[0], column);
    return column;
  }

  required(...names: ColumnName[]): number {
    const column = this.optional(...names);
    if (column >= 0) return column;
    const found = this.headings.map(({ text }) => text).filter(Boolean);
    const place = `${this.sheet.place}, row ${this.headerEnd + 1}`;
    this.missing.push(faultAt(place, ['noColumn', COLUMNS[names[0]][0], found.slice(0, 8)]));
    return column;
  }

  claim(heading: Cell): number {
    this.claimed.add(heading.column);
    return heading.column;
  }

  isClaimed(column: number): boolean {
    return this.claimed.has(column);
  }

  unclaimed(): Cell[] {
    return this.headings.filter(({ column, value }) => value !== undefined && !this.claimed.has(column));
  }

  /** A row that runs past the header was most likely split at a decimal comma, which shifts every later value. */
  overruns(): Cell[] {
    const width = this.headings.length;
    const { rows, delimiter } = this.sheet;
    // Blank extra cells are harmless only if every row has them.
    const isRagged = delimiter === ',' && this.rows.some((row) => rows[row].length <= width);
    return this.rows
      .filter((row) => rows[row].slice(width).some((value) => isRagged || !isBlank(value)))
      .map((row) => this.cell(row, width));
  }

  /** Any of the usual names comes before any loose one. */
  private columnsCalled(names: readonly ColumnName[]): Cell[] {
    const called = (name: ColumnName, isLoose: boolean): Cell[] =>
      this.unclaimed().filter(
        ({ column }) => this.meanings[column].isLoose === isLoose && this.meanings[column].columns.includes(name),
      );
    return (
      [false, true].flatMap((isLoose) => names.map((name) => called(name, isLoose))).find(({ length }) => length > 0) ??
      []
    );
  }

  private spreadMerges(): void {
    const { rows, merges = [], place } = this.sheet;
    let cells = 0;
    for (const { top, left, bottom, right } of merges.filter((merge) => merge.top > this.headerEnd)) {
      for (let row = top; row <= Math.min(bottom, rows.length - 1); row++) {
        for (let column = left; column <= Math.min(right, this.headings.length - 1); column++) {
          // Under a heading that is merged too, the copy is no column of its own.
          if (this.headings[column].value !== undefined) (this.copies[row] ??= [])[column] = rows[top][left];
          cells++;
        }
        if (++cells > 2 * MOST_CELLS) refuseAt(place, ['mergesOverlap']);
      }
    }
  }
}
