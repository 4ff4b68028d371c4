// Which rows of a table count.
import { alertAt, type Phrase, placeOfAll, warningAt } from '../../../language/phrase';
import { groupBy, range } from '../../../support/collections';
import type { Warning } from '../../../support/errors';
import { fold } from '../../../support/text';
import { isBlank, TOTAL } from '../../sheet';
import type { Cell } from '../grid/table';
import { asidesNamed } from '../words/names';
import { flagOf, standingOf } from '../words/statuses';
import type { Matcher } from './matcher';
import { settleColumn } from './settle';
import { columnOf, type ColumnReading, type Field, type LeftOutAs, type TableReading } from './types';

/** As a spreadsheet labels the sum of a group: "ham Total", "Total de presunto", "Subtotal". */
const SUBTOTAL = /^(?:(?:sub-?)?total\b:?(?: d[aeo]\b| for\b| -)?(.*)|(.+) (?:(?:sub-?)?total|result|resultado):?)$/;
const KEYS: readonly Field[] = ['product', 'line', 'resource'];
const MOST_VALUES_NAMED = 12;

const isMarked = (text: string): boolean => text !== '' && flagOf(text) !== false;

export class RowChooser {
  readonly leftOut: TableReading['leftOut'] = [];
  private rows: number[];

  /** `defined` has the folded ids of all products, lines and resources. */
  constructor(
    private readonly matcher: Matcher,
    private readonly defined: ReadonlySet<string>,
    private readonly warnings: Warning[],
  ) {
    this.rows = matcher.table.rows;
  }

  choose(): TableReading['leftOut'] {
    const { columns } = this.matcher;
    this.dropTotals();
    this.dropStruck();
    for (const reading of columns) if (reading.keep) this.filter(reading, reading.keep);
    for (const reading of columns) {
      if (reading.keep) continue;
      if (reading.means === 'status') this.dropByStatus(reading);
      if (reading.means === 'cancelled') this.dropFlagged(reading);
      if (reading.means === 'workingDay' || reading.means === 'dayOff') this.dropDaysOff(reading);
    }
    this.dropRepeats();
    return this.leftOut;
  }

  private drop(as: LeftOutAs, isDropped: (row: number) => boolean): number[] {
    const rows = this.rows.filter(isDropped);
    if (rows.length === 0) return rows;
    const dropped = new Set(rows);
    this.rows = this.rows.filter((row) => !dropped.has(row));
    this.leftOut.push({ as, rows });
    return rows;
  }

  private textAt(row: number, column: number): string {
    return this.matcher.table.cell(row, column).text;
  }

  private placeOf(rows: readonly number[], column = -1): string {
    return placeOfAll(this.matcher.table.cell(rows[0], column).place, rows.length);
  }

  private headingOf({ column }: ColumnReading): Cell {
    return this.matcher.table.headings[column];
  }

  private dropTotals(): void {
    const { table, kind } = this.matcher;
    const needed = [...KEYS, 'period' as const]
      .map((field) => columnOf(this.matcher, field))
      .filter((column) => column >= 0);
    const defines = kind === 'products' || kind === 'lines' || kind === 'resources';
    const isTotal = (row: number): boolean => {
      const stored = table.sheet.rows[row];
      if (TOTAL.test(String(stored.find((value) => !isBlank(value))))) return true;
      const label = stored.find(
        (value) => typeof value === 'string' && /total|result/i.test(value) && SUBTOTAL.test(fold(value)),
      );
      if (label === undefined || kind === 'changeovers') return false;
      const [whole, before, after] = SUBTOTAL.exec(fold(String(label)))!;
      const column = stored.indexOf(label);
      // A product may well be called "Total Care".
      if (!defines && this.defined.has(whole)) return false;
      const lacksCells = needed.some((other) => other !== column && isBlank(table.valueAt(row, other)));
      const group = (before ?? after).trim();
      return needed.includes(column)
        ? lacksCells || (!defines && (group === '' || this.defined.has(group)))
        : needed.every((other) => isBlank(table.valueAt(row, other)));
    };
    const rows = this.drop('total', isTotal);
    if (rows.length > 0) this.warnings.push(warningAt(this.placeOf(rows), ['totalsRow', rows.length]));
  }

  private dropStruck(): void {
    const { table, columns } = this.matcher;
    const { struck } = table.sheet;
    if (!struck?.size) return;
    const used = columns.filter(({ means }) => means && means !== 'ignore').map(({ column }) => column);
    const struckIn = (row: number): number[] => used.filter((column) => struck.get(row)?.has(column));
    const isStruck = (row: number): boolean =>
      struck.has(row) && used.every((column) => struck.get(row)!.has(column) || isBlank(table.valueAt(row, column)));
    const rows = this.drop('struck', isStruck);
    if (rows.length > 0) this.warnings.push(alertAt(this.placeOf(rows), ['struckRows', rows.length]));
    const inPart = this.rows.filter((row) => struckIn(row).length > 0);
    if (inPart.length > 0) this.warnings.push(alertAt(this.placeOf(inPart, struckIn(inPart[0])[0]), ['struckCells']));
  }

  private filter(reading: ColumnReading, keep: readonly string[]): void {
    const kept = new Set(keep.map(fold));
    const rows = this.drop('filter', (row) => !kept.has(fold(this.textAt(row, reading.column))));
    if (rows.length > 0 && this.rows.length === 0)
      this.warnings.push(alertAt(this.headingOf(reading).place, ['keepsNothing', [...keep]]));
  }

  private dropByStatus(reading: ColumnReading): void {
    const { matcher } = this;
    const hasDetail = (['openQuantity', 'deliveredQuantity', 'firstPeriod'] as const).some(
      (field) => columnOf(matcher, field) >= 0,
    );
    const values = new Set(this.rows.map((row) => this.textAt(row, reading.column)));
    const byStanding = groupBy(values, (value) =>
      standingOf(value, matcher.kind === 'stock' ? 'stock' : 'order', hasDetail),
    );
    const [voids, unknown, counting] = (['void', 'unknown', 'counts'] as const).map(
      (standing) => byStanding.get(standing) ?? [],
    );
    const isVoid = new Set(voids);
    this.tellOfVoid(
      reading,
      voids,
      this.drop('status', (row) => isVoid.has(this.textAt(row, reading.column))),
    );
    if (unknown.length === 0) return;
    const heading = this.headingOf(reading);
    const keep = [...counting, ...unknown];
    const settle = settleColumn(heading, keep.length > MOST_VALUES_NAMED ? { means: 'ignore' } : { keep });
    this.warnings.push(alertAt(heading.place, ['unknownStatus', unknown.slice(0, MOST_VALUES_NAMED)], settle));
  }

  private dropFlagged(reading: ColumnReading): void {
    const rows = this.drop('status', (row) => isMarked(this.textAt(row, reading.column)));
    this.tellOfVoid(reading, [...new Set(rows.map((row) => this.textAt(row, reading.column)))], rows);
  }

  private tellOfVoid({ heading, basis, column }: ColumnReading, values: string[], rows: number[]): void {
    if (rows.length > 0 && basis !== 'said')
      this.warnings.push(warningAt(this.placeOf(rows, column), ['voidRows', rows.length, heading, values]));
  }

  /** Where only one answer is ever written, a blank is the other. A day off may be marked by its name. */
  private dropDaysOff({ means, column }: ColumnReading): void {
    const flags = new Map(this.rows.map((row) => [row, this.textAt(row, column)]));
    const hasNo = [...flags.values()].some((text) => flagOf(text) === false);
    const hasAny = [...flags.values()].some(Boolean);
    const isOff = (text: string): boolean =>
      means === 'dayOff' ? isMarked(text) : text === '' ? hasAny && !hasNo : flagOf(text) !== true;
    this.drop('day off', (row) => isOff(flags.get(row)!));
  }

  /** Two orders may be alike in all else, so rows repeat only if they have a number. An item's number is unique. */
  private dropRepeats(): void {
    const { table, kind, columns } = this.matcher;
    const isLotNumber = ({ heading }: ColumnReading): boolean =>
      /^(n. )?(lot|batch)/i.test(heading) && asidesNamed(heading).includes('harmless');
    const item = columns[columnOf(this.matcher, 'orderItem')];
    const number = kind === 'stock' ? columns.find(isLotNumber) : columns[columnOf(this.matcher, 'order')];
    if (!number && kind !== 'firmLots') return;
    const seen = new Set<string>();
    // Comparing whole rows is slow, and most numbers come once.
    const byNumber = groupBy(this.rows, (row) => table.valueAt(row, number?.column ?? -1));
    const isRepeat = (row: number): boolean => {
      const own = table.valueAt(row, number?.column ?? -1);
      if (byNumber.get(own)!.length === 1 || (kind !== 'firmLots' && isBlank(own))) return false;
      const key = range(columns.length)
        .map((column) => String(table.valueAt(row, column) ?? '').trim())
        .join('\0');
      return seen.size === seen.add(key).size;
    };
    const rows = item ? this.drop('repeat', isRepeat) : this.rows.filter(isRepeat);
    const witness = item ?? number;
    // That a column is the order's number does not say whether its rows may repeat.
    if (rows.length === 0 || (witness?.basis === 'said' && witness.means !== 'order')) return;
    const means = item ? 'order item' : 'ignore';
    const settle: Phrase[] = witness ? [settleColumn(this.headingOf(witness), { means })] : [];
    this.warnings.push(alertAt(this.placeOf(rows), ['repeatedRows', rows.length, item !== undefined], ...settle));
  }
}
