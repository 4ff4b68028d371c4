// The plant table: a column for each setting, or a row for each with its value beside it.
import { alertAt, refuseAt } from '../../language/phrase';
import { DAY_MILLISECONDS } from '../../support/calendar';
import { getOrAdd, range } from '../../support/collections';
import { fold, nearestName, quote } from '../../support/text';
import { Cell } from './cell';
import { dateReadings, weekdaysIn } from './dates';
import type { Interpreter } from './interpreter';
import type { Layout } from './layout';
import { asidesNamed, settingsNamed } from './names';
import { periodNamed } from './period-names';
import type { Table } from './table';
import { parseMeasure, type Unit } from './unit-words';
import { NO, type SettingName, SETTINGS, YES } from './vocabulary';

const TODAY = /^(today|hoje)$/i;
const LIST_HEADINGS = /^(setting|settings|key|item|parameter|parametro|configuracao|campo)$/;

export interface HorizonOptions {
  from?: string;
  to?: string;
}

/** By the computer's own clock and zone. */
function today(): number {
  const now = new Date();
  return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY_MILLISECONDS;
}

/** Each setting's name, with the cells that give its values. */
function entriesOf(table: Table, interpreter: Interpreter): [name: Cell, values: Cell[]][] {
  const filled = (cells: Cell[]): Cell[] => cells.filter(({ value }) => value !== undefined);
  const lines = table.sheet.rows
    .map((values, row) => filled(range(values.length).map((column) => table.cell(row, column))))
    .filter(({ length }) => length > 0);
  const isName = (cell?: Cell): boolean => settingsNamed(cell?.text ?? '').length > 0;
  const first = lines.findIndex((cells) => cells.some(isName));
  if (first < 0) return lines[0].map((name) => [name, []]);
  const [header, ...below] = lines.slice(first);
  const isByRow =
    header.length > 1 &&
    header.filter(isName).length === 1 &&
    isName(header[0]) &&
    (below.length === 0 ||
      below.some(([name]) => isName(name)) ||
      LIST_HEADINGS.test(fold(lines[first - 1]?.[0].text ?? '')));
  if (isByRow)
    return lines
      .filter(({ length }, at) => at >= first || length > 1)
      .filter(([{ text }]) => !LIST_HEADINGS.test(fold(text)))
      .map(([name, ...values]) => [name, values]);
  const stray = below.flat().find(({ column }) => !header.some((name) => name.column === column));
  if (stray) interpreter.fault(stray.place, ['underNoSetting']);
  return header.map((name) => [name, below.flat().filter(({ column }) => column === name.column)]);
}

export class Settings {
  private readonly cells = new Map<SettingName, Cell[]>();
  private readonly holidayCells: Cell[];

  constructor(
    table: Table | undefined,
    holidays: Layout['holidays'],
    private readonly interpreter: Interpreter,
    private readonly options: HorizonOptions,
  ) {
    for (const [{ text, place }, values] of table ? entriesOf(table, interpreter) : []) {
      const [name] = settingsNamed(text);
      if (name) getOrAdd(this.cells, name, () => []).push(...values);
      else if (asidesNamed(text)[0] !== 'harmless') {
        const meant = nearestName(text, Object.values(SETTINGS).join(', ').split(', '));
        interpreter.warn(alertAt(place, ['unknownSetting', text, meant]));
      }
    }
    // One cell may list several.
    const split = (cell: Cell): Cell[] =>
      typeof cell.value === 'string' && !Object.keys(dateReadings(cell.text)).length
        ? cell.text
            .split(/[;,\n]|(?<=\d) (?=\d)/)
            .filter((text) => text.trim())
            .map((text) => new Cell(cell.table, cell.row, cell.column, text))
        : [cell];
    this.holidayCells = [
      ...this.all('holidays').flatMap(split),
      ...(holidays?.table.filledCells(holidays.period) ?? []),
    ];
    for (const cell of [...this.all('from'), ...this.all('to'), ...this.holidayCells]) interpreter.dates.observe(cell);
  }

  get name(): string | undefined {
    return this.all('name')[0]?.text;
  }

  placeOf(name: SettingName): string | undefined {
    return this.all(name)[0]?.place;
  }

  calendarDays(): boolean | undefined {
    const cell = this.one('calendarDays');
    if (!cell || YES.test(fold(cell.text)) || NO.test(fold(cell.text))) return cell && YES.test(fold(cell.text));
    return this.interpreter.fault(cell.place, ['mustBe', 'answer', quote(cell.text)]);
  }

  /** An option comes before the table. */
  end(name: 'from' | 'to'): number | undefined {
    const option = this.options[name];
    if (option === undefined) {
      const cell = this.one(name);
      return cell && (TODAY.test(cell.text) ? today() : this.dayOf(cell));
    }
    const [day, other] = TODAY.test(option) ? [today()] : this.interpreter.dates.readText(String(option));
    if (day !== undefined && other === undefined) return day;
    refuseAt(name, ['badEnd', option, day !== undefined]);
  }

  /** From 0 for Sunday. */
  workingDays(): Set<number> | undefined {
    const weekdays = this.all('workingDays').flatMap(
      ({ text, place }) => weekdaysIn(text) ?? this.interpreter.fault(place, ['mustBe', 'weekdays', quote(text)]) ?? [],
    );
    return weekdays.length ? new Set(weekdays) : undefined;
  }

  holidays(): Set<number> {
    return new Set(this.holidayCells.flatMap((cell) => this.dayOf(cell) ?? []));
  }

  unit(name: 'timeUnit' | 'quantityUnit', dimension: 'time' | 'amount'): Unit | undefined {
    const cell = this.one(name);
    const measure = cell && parseMeasure(cell.text);
    if (!cell || (measure?.unit.dimension === dimension && measure.per.length === 0)) return measure?.unit;
    return this.interpreter.fault(cell.place, ['mustBe', dimension, quote(cell.text)]);
  }

  private all(name: SettingName): Cell[] {
    return this.cells.get(name) ?? [];
  }

  private one(name: SettingName): Cell | undefined {
    const [cell, ...more] = this.all(name);
    const other = more.find(({ text }) => text !== cell.text);
    if (other) this.interpreter.fault(other.place, ['settingTwice']);
    return cell;
  }

  private dayOf(cell: Cell): number | undefined {
    if (this.interpreter.requiredText(cell) === undefined) return undefined;
    const { kind, position } = periodNamed(cell, this.interpreter);
    return kind === 'date' ? position : this.interpreter.fault(cell.place, ['notDate', cell.text]);
  }
}
