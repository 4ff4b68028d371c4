import { faultAt, type Phrase } from '../../../language/phrase';
import { DAY_MILLISECONDS, isoDate } from '../../../support/calendar';
import { getOrAdd } from '../../../support/collections';
import { type Fault, InputError, MOST_FAULTS, refuse, type Warning } from '../../../support/errors';
import { quote } from '../../../support/text';
import type { Cell, Table } from '../grid/table';
import { type DateOrder, dateReadings } from '../words/dates';
import { type DecimalMark, numberReadings } from '../words/numbers';
import { flagOf } from '../words/statuses';
import { parseMeasure } from '../words/unit-words';

/** One of two ways to write a value. Values that only one way can read show which is in use. */
class Convention<Way extends string> {
  private readonly seenIn = new Map<Table | string | undefined, Set<Way>>();

  constructor(
    private readonly readingsOf: (text: string) => Partial<Record<Way, number>>,
    private readonly stated?: Way,
  ) {}

  observe(cell: Cell): void {
    const ways = typeof cell.value === 'string' ? (Object.keys(this.readingsOf(cell.value)) as Way[]) : [];
    if (ways.length === 1)
      for (const scope of [cell.table, cell.table.sheet.delimiter])
        getOrAdd(this.seenIn, scope, () => new Set()).add(ways[0]);
  }

  /** One value if the text, the locale, its table or else the tables saved like it settle it; otherwise every reading. */
  read({ text, table }: Cell): number[] {
    return this.readText(text, this.seenIn.get(table) ?? this.seenIn.get(table.sheet.delimiter));
  }

  readText(text: string, seen: Iterable<Way> = []): number[] {
    const readings = this.readingsOf(text);
    const values = [...new Set(Object.values<number | undefined>(readings))] as number[];
    const ways = this.stated ? [this.stated] : [...seen];
    return values.length > 1 && ways.length === 1 ? [readings[ways[0]]!] : values;
  }
}

function conventionsOf(locale: string): { mark: DecimalMark; order: DateOrder } {
  const tag = locale.replace(/\..*/, '').replace('_', '-');
  if (
    !/^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i.test(tag) ||
    Intl.NumberFormat.supportedLocalesOf(tag).length === 0
  )
    refuse('locale', `${quote(locale)} is not known; try pt-BR, en-US or en-GB`);
  const parts = new Intl.DateTimeFormat(tag).formatToParts(0).map(({ type }) => type);
  return {
    mark: new Intl.NumberFormat(tag).format(0.5).includes(',') ? ',' : '.',
    order: parts.indexOf('day') < parts.indexOf('month') ? 'dayFirst' : 'monthFirst',
  };
}

function whyNoNumber(text: string): Phrase {
  if (text.endsWith('%')) return ['percentage', text];
  return /^\d/.test(text) && parseMeasure(text.replace(/^[\d.,]+/, '')) ? ['unitInCell', text] : ['notNumber', text];
}

/** Reads cells as numbers, dates and text, and collects what is wrong with them. It never guesses. */
export class Interpreter {
  readonly numbers: Convention<DecimalMark>;
  readonly dates: Convention<DateOrder>;
  private readonly faults: Fault[] = [];

  constructor(
    readonly warn: (warning: Warning) => void,
    locale?: string,
  ) {
    const stated = locale === undefined ? undefined : conventionsOf(locale);
    this.numbers = new Convention(numberReadings, stated?.mark);
    this.dates = new Convention(dateReadings, stated?.order);
  }

  fault(place: string, ...phrases: Phrase[]): undefined {
    if (this.faults.push(faultAt(place, ...phrases)) > MOST_FAULTS) this.throwFaults();
    return undefined;
  }

  throwFaults(): void {
    if (this.faults.length) throw new InputError(this.faults);
  }

  /** Undefined if blank or faulty, here and below. */
  number(cell: Cell): number | undefined {
    if (cell.value === undefined || this.isBroken(cell)) return undefined;
    const [value, other] = typeof cell.value === 'number' ? [cell.value] : this.numbers.read(cell);
    if (value === undefined) return this.fault(cell.place, whyNoNumber(cell.text));
    return other === undefined ? value : this.fault(cell.place, ['ambiguous', cell.text, value, other]);
  }

  flag(cell: Cell): boolean | undefined {
    if (cell.value === undefined) return undefined;
    return flagOf(cell.text) ?? this.fault(cell.place, ['mustBe', 'answer', quote(cell.text)]);
  }

  /** Days since 1970, or undefined with no fault if the cell is not a date. */
  day(cell: Cell): number | undefined {
    const [day, other] = this.readingsOfDay(cell);
    if (other !== undefined) this.fault(cell.place, ['ambiguous', cell.text, isoDate(day), isoDate(other)]);
    return day;
  }

  readingsOfDay(cell: Cell): number[] {
    // A time of day is dropped; midnight may be stored a hair early.
    return cell.value instanceof Date
      ? [Math.floor(cell.value.getTime() / DAY_MILLISECONDS + 1e-5)]
      : this.dates.read(cell);
  }

  requiredText(cell: Cell): string | undefined {
    if (cell.value === undefined) return this.fault(cell.place, ['isBlank']);
    return this.isBroken(cell) ? undefined : cell.text;
  }

  private isBroken(cell: Cell): boolean {
    const { breakage } = cell;
    if (breakage) this.fault(cell.place, breakage);
    return breakage !== undefined;
  }
}
