import type { Phrase } from '../../language/phrase';
import { columnLetters, restoreText, SPREADSHEET_ERROR, UNCOMPUTED_FORMULA, type Value } from '../sheet';
import type { Table } from './table';

export class Cell {
  /** Text is trimmed; blank is undefined. */
  readonly value: Value;
  /** Whether the value is that of a merged range, which begins in another cell. */
  readonly isCopy: boolean;

  constructor(
    readonly table: Table,
    readonly row: number,
    readonly column: number,
    private readonly stored = table.valueAt(row, column),
  ) {
    this.value = typeof stored === 'string' ? restoreText(stored) || undefined : stored;
    this.isCopy = this.value !== undefined && table.sheet.rows[row]?.[column] === undefined;
  }

  get place(): string {
    const heading = this.row > this.table.headerEnd && this.table.headings[this.column]?.text;
    const column = this.column < 0 ? '' : `, column ${columnLetters(this.column)}${heading ? ` (${heading})` : ''}`;
    return `${this.table.sheet.place}, row ${this.row + 1}${column}`;
  }

  get text(): string {
    const { value } = this;
    return value instanceof Date ? value.toISOString().replace(/T00:00:00\.000Z|:00\.000Z/, '') : String(value ?? '');
  }

  /** Why the spreadsheet itself has no value here, if so. */
  get breakage(): Phrase | undefined {
    const { stored } = this;
    if (stored === UNCOMPUTED_FORMULA) return ['uncomputed'];
    return typeof stored === 'string' && SPREADSHEET_ERROR.test(stored) ? ['errorValue', stored] : undefined;
  }
}
