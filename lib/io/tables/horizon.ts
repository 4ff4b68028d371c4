import { LIMITS } from '../../problem/limits';
import { largest, times } from '../../support/collections';
import { refuse } from '../../support/errors';
import { listWords, plural, quote, suggestion } from '../../support/text';
import { dateReadings, isoDate } from './dates';
import type { Interpreter } from './interpreter';
import type { Series } from './series';
import type { Cell, Table } from './table';
import { fold } from './vocabulary';

const NUMBER = /^\d{1,7}(?:[.,]0{1,2})?$/;
/** A date that has lost its format shows as a spreadsheet's day count: these span 2000 to 2099. */
const SERIAL = { first: 36_526, last: 73_050, of1970: 25_569 };
const ADVICE = 'List the periods in order in a table named "periods"';

/** A period as a cell names it. Dates and numbers have a `position`, by which they sort. */
interface Named {
  kind: 'date' | 'number' | 'text';
  label: string;
  position: number;
}

const dated = (day: number): Named => ({ kind: 'date', label: isoDate(day), position: day });

export const looksLikePeriod = ({ value, text }: Cell): boolean =>
  value instanceof Date || NUMBER.test(text) || Object.keys(dateReadings(text)).length > 0;

/** The plant's periods, and which of them a cell means. */
export class Horizon {
  private listed?: { cells: Cell[]; isVerbatim: boolean };
  private periods: Named[] = [];
  private index = new Map<string, number>();
  private readonly headings = new WeakMap<Cell, number | undefined>();

  constructor(private readonly interpreter: Interpreter) {}

  get length(): number {
    return this.periods.length;
  }

  get labels(): string[] {
    return this.periods.map(({ label }) => label);
  }

  /** As the problem states it: a count if the periods are just 1, 2, 3 and so on. */
  get field(): number | string[] {
    return this.periods.every(({ kind, position }, period) => kind === 'number' && position === period + 1)
      ? this.length
      : this.labels;
  }

  /** From a periods table. A `label` column is taken to the letter, even where it looks like a date. */
  list(table: Table): void {
    const isVerbatim = !table.has('period');
    const column = table.required('period', 'label');
    const cells = table.rows.map((row) => table.cell(row, column));
    if (!isVerbatim) for (const cell of cells) this.interpreter.dates.observe(cell);
    this.listed = { cells, isVerbatim };
  }

  isListed(cell: Cell): boolean {
    return this.listed?.cells.some(({ text }) => text === cell.text) ?? false;
  }

  /** The periods table decides; else a wide demand table; else the span of all the periods that are mentioned. */
  settle(demand: Series, others: readonly Series[]): void {
    const { listed } = this;
    if (listed)
      this.adopt(listed.cells, (cell) =>
        listed.isVerbatim ? { kind: 'text', label: cell.text, position: NaN } : this.name(cell),
      );
    else if (demand.isWide) this.adoptHeadings(demand);
    else this.span(demand, others);
    if (this.length === 0)
      refuse(
        demand.table.sheet.place,
        'has no periods: give it a column for each, or the columns "period" and "quantity"',
      );
    this.index = new Map([
      ...this.periods.map(({ label }, period) => [fold(label), period] as const),
      ...this.labels.map((label, period) => [label, period] as const),
    ]);
    this.interpreter.throwFaults();
  }

  periodOf(cell: Cell): number | undefined {
    // Remembered, so that a wrong heading is one fault and not one for each row.
    if (!this.headings.has(cell))
      this.headings.set(
        cell,
        this.interpreter.requiredText(cell) === undefined ? undefined : (this.find(cell) ?? this.unknown(cell)),
      );
    return this.headings.get(cell);
  }

  /** A batch's last period may lie beyond the horizon, or on a day between two periods. */
  lastPeriodOf(cell: Cell): number | undefined {
    if (cell.value === undefined) return undefined;
    const found = this.find(cell);
    if (found !== undefined) return found;
    const beyond = /^(?:end|fim) ?\+ ?(\d+)$/i.exec(cell.text);
    if (beyond) return this.length - 1 + Number(beyond[1]);
    const [{ kind, position }, last] = [this.name(cell), this.periods.at(-1)!];
    if (kind === 'text' || kind !== last.kind) return this.unknown(cell);
    if (position > last.position) return this.length - 1 + position - last.position;
    const period = this.periods.findLastIndex((other) => other.position <= position);
    return period >= 0
      ? period
      : this.interpreter.fault(
          cell.place,
          `${quote(cell.text)} is before the first period, so this stock has expired; remove the row`,
        );
  }

  private find(cell: Cell): number | undefined {
    return this.index.get(cell.text) ?? this.index.get(fold(this.name(cell).label));
  }

  private unknown(cell: Cell): undefined {
    const { labels } = this;
    const hint = looksLikePeriod(cell) ? '' : suggestion(cell.text, labels);
    return this.interpreter.fault(
      cell.place,
      `${quote(cell.text)} is not one of the periods, which run from ${labels[0]} to ${labels.at(-1)}${hint}`,
    );
  }

  private name(cell: Cell): Named {
    const day = this.interpreter.day(cell);
    if (day !== undefined) return dated(day);
    const position = NUMBER.test(cell.text) ? parseInt(cell.text) : NaN;
    if (position >= SERIAL.first && position <= SERIAL.last) return dated(position - SERIAL.of1970);
    return position >= 0
      ? { kind: 'number', label: String(position), position }
      : { kind: 'text', label: cell.text, position };
  }

  private adopt(cells: readonly Cell[], nameOf: (cell: Cell) => Named): void {
    if (cells.length > LIMITS.periods)
      refuse(cells[LIMITS.periods].place, `more than the limit of ${plural(LIMITS.periods, 'period')}`);
    this.periods = cells.map(nameOf);
    const { labels } = this;
    cells.forEach((cell, period) => {
      if (this.interpreter.requiredText(cell) && labels.indexOf(labels[period]) < period)
        this.interpreter.fault(cell.place, `period ${labels[period]} is given twice`);
    });
  }

  private adoptHeadings({ periods: headings }: Series): void {
    this.adopt(headings, (cell) => this.name(cell));
    const odd = this.periods.findIndex(({ kind }) => kind !== 'date');
    if (odd < 0) this.periods.sort((a, b) => a.position - b.position);
    else if (this.periods.some(({ kind }) => kind === 'date'))
      this.interpreter.fault(headings[odd].place, `${quote(headings[odd].text)} is not a date, but other periods are`);
  }

  /** Every day or number from the first to the last, so that one with no orders keeps its place. */
  private span(demand: Series, others: readonly Series[]): void {
    const mentions = [demand, ...others].flatMap(({ periods }) => periods).filter(({ value }) => value !== undefined);
    const cells = [...new Map(mentions.map((cell) => [cell.text, cell] as const).reverse()).values()].reverse();
    const named = cells.map((cell) => this.name(cell));
    this.interpreter.throwFaults();
    if (named.length === 0) return;
    const { kind } = named.find((period) => period.kind !== 'text') ?? named[0];
    const wide = others.find(({ isWide }) => isWide);
    if (kind === 'text' && wide) return this.adoptHeadings(wide);
    if (kind === 'text')
      refuse(
        cells[0].place,
        `${quote(cells[0].text)} is neither a date nor a number, so the order of the periods is not known. ${ADVICE}`,
      );
    named.forEach(
      (period, at) =>
        period.kind === kind ||
        this.interpreter.fault(cells[at].place, `${quote(cells[at].text)} is not a ${kind}, but other periods are`),
    );
    this.interpreter.throwFaults();

    const positions = new Set(named.map(({ position }) => position));
    const first = [...positions].reduce(
      (least, position) => Math.min(least, position),
      kind === 'number' ? 1 : Infinity,
    );
    const length = largest([...positions], -Infinity) - first + 1;
    const labelOf = kind === 'date' ? isoDate : String;
    const { place } = demand.table.sheet;
    if (length > LIMITS.periods)
      refuse(
        place,
        `the periods run from ${labelOf(first)} to ${labelOf(first + length - 1)}, more than the limit of ${LIMITS.periods}`,
      );
    if (kind === 'date' && positions.size > 2 && [...positions].every((day) => (day - first) % 7 === 0))
      refuse(place, `the dates are whole weeks apart, so a period could be a week or a day. ${ADVICE}`);

    this.periods = times(length, (period) => ({ kind, label: labelOf(first + period), position: first + period }));
    const added = this.periods.filter(({ position }) => !positions.has(position)).map(({ label }) => label);
    if (added.length)
      this.interpreter.warn({
        place,
        message: `no orders for ${listWords(added)}; planned as working periods with no demand`,
      });
  }
}
