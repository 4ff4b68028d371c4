import { dayOfIsoDate } from '../../../support/calendar';
import { range } from '../../../support/collections';
import { fold, nearestName } from '../../../support/text';
import type { Cell } from '../grid/table';
import { looksLikePeriod } from '../words/periods';
import { weekNamed } from '../words/weeks';
import type { Interpreter } from './interpreter';
import { type Named, periodNamed } from './period-names';
import type { PlannedPeriods } from './period-planner';

/** Where a date falls. For one that is no period, `period` is the nearest before it, or else the first. */
export interface Placement {
  period: number;
  outside?: 'past' | 'day off' | 'later';
  /** The date itself, if it is outside. */
  date?: string;
}

/** The plant's periods, and which of them a cell means. */
export class Horizon {
  readonly labels: string[];
  /** Whether the planner set it, so that the tables may well reach beyond it. */
  readonly isSet: boolean;
  /** The periods that are days off for every line that is not said to work then. */
  readonly extraPeriods: Set<number>;
  /** The first period that the setting `look ahead` has added; one past the last if there is none. */
  readonly firstAdded: number;
  readonly areRisingDates: boolean;
  private readonly periods: Named[];
  private readonly lastDay: number;
  private readonly lastDayOfWork: number;
  private readonly isWorkingDay: (day: number) => boolean;
  private readonly index: Map<string, number>;
  private readonly placements = new WeakMap<Cell, Placement | undefined>();

  constructor(
    { periods: planned, lastDay, extraDays = [], isWorkingDay = () => true, lookAhead }: PlannedPeriods,
    private readonly interpreter: Interpreter,
  ) {
    const periods = [...planned, ...(lookAhead?.periods ?? [])];
    this.periods = periods;
    this.firstAdded = planned.length;
    this.isWorkingDay = isWorkingDay;
    this.labels = periods.map(({ label }) => label);
    this.extraPeriods = new Set(extraDays.map((day) => periods.findIndex(({ position }) => position === day)));
    this.isSet = lastDay !== undefined;
    this.lastDayOfWork = lookAhead?.after ?? Infinity;
    this.lastDay = lookAhead?.until ?? lastDay ?? periods.at(-1)!.position;
    this.areRisingDates = periods.every(
      ({ kind, position }, at) => kind === 'date' && !(position <= periods[at - 1]?.position),
    );
    this.index = new Map([
      ...this.labels.map((label, period) => [fold(label), period] as const),
      ...this.labels.map((label, period) => [label, period] as const),
    ]);
  }

  get length(): number {
    return this.periods.length;
  }

  get areWeeks(): boolean {
    return this.labels.every((label) => weekNamed(label) !== undefined);
  }

  /** As the problem states it: a count if the periods are just 1, 2, 3 and so on. */
  get field(): number | string[] {
    return this.periods.every(({ kind, position }, period) => kind === 'number' && position === period + 1)
      ? this.length
      : this.labels;
  }

  /** Undefined if the cell is faulty. What `mayBeOutside` does not allow is a fault. */
  place(cell: Cell, mayBeOutside: (where: Placement['outside']) => boolean): Placement | undefined {
    // Remembered, so that a wrong heading is one fault and not one for each row.
    if (this.placements.has(cell)) return this.placements.get(cell);
    const isReadable = this.interpreter.requiredText(cell) !== undefined;
    let placement = isReadable ? this.locate(cell) : undefined;
    if (isReadable && (!placement || (placement.outside && !mayBeOutside(placement.outside))))
      placement = this.unknown(cell);
    this.placements.set(cell, placement);
    return placement;
  }

  /** The periods from one to another, both included. Nothing if either cell is faulty. */
  between(first: Cell, last: Cell): number[] | undefined {
    const [from, to] = [first, last].map((cell) => this.place(cell, () => true));
    if (!from || !to) return undefined;
    const [start, end] = [first, last].map((cell) => periodNamed(cell, this.interpreter).position);
    if (end < start || to.period < from.period) return this.interpreter.fault(last.place, ['endsBeforeItBegins']);
    const skipsFirst = from.outside === 'day off' || from.outside === 'later';
    return to.outside === 'past' ? [] : range(to.period + 1).slice(from.period + Number(skipsFirst));
  }

  /** Whether it is a number or a week, like the periods, and outside them. */
  isBeyond(cell: Cell): boolean {
    const { kind, position } = periodNamed(cell, this.interpreter);
    const last = this.periods.at(-1)!;
    return kind === last.kind && (position < this.periods[0].position || position > last.position);
  }

  /** A day, or where the periods are no dates, the period. */
  dayOf({ period, date }: Placement): number {
    return this.areRisingDates ? (dayOfIsoDate(date) ?? this.periods[period].position) : period;
  }

  /**
   * The period of each of these days that is a working one and not past, or nothing for one beyond the horizon. If
   * all are days off, the period that their orders would be due in.
   */
  workAhead(days: readonly number[]): (number | undefined)[] {
    const ahead = days.filter((day) => day >= this.periods[0].position);
    const periodOf = (day: number): number | undefined => (day > this.lastDay ? undefined : this.periodUntil(day));
    const working = ahead.filter(this.isWorkingDay);
    return (working.length > 0 ? working : ahead.slice(0, 1)).map(periodOf);
  }

  /** The period in which stock is ready, which may lie beyond the horizon. */
  firstPeriodOf(cell: Cell): number | undefined {
    const period = this.lastPeriodOf(cell);
    if (period === undefined) return undefined;
    const isBetween = this.periods[period]?.position < periodNamed(cell, this.interpreter).position;
    return period < 0 || isBetween ? period + 1 : period;
  }

  /** The last period that is so many days, or else periods, before the expiry in the cell. Below 0 if it is past. */
  lastPeriodBefore(expiry: Cell, age: number, countsDays: boolean): number {
    const period = this.lastPeriodOf(expiry)!;
    if (!countsDays) return period - age;
    const days = this.labels.map((label) => dayOfIsoDate(label)!);
    const last = this.length - 1;
    const named = periodNamed(expiry, this.interpreter);
    const day = (named.kind === 'date' ? named.position : (days[period] ?? days[last] + period - last)) - age;
    return day > days[last] ? last + day - days[last] : days.findLastIndex((other) => other <= day);
  }

  /** A stock entry's last period may lie beyond the horizon, or on a day between two periods. It is -1 if that is past. */
  lastPeriodOf(cell: Cell): number | undefined {
    if (cell.value === undefined || this.interpreter.requiredText(cell) === undefined) return undefined;
    if (this.index.has(cell.text)) return this.index.get(cell.text);
    const named = periodNamed(cell, this.interpreter);
    const found = this.index.get(fold(named.label));
    if (found !== undefined || /^(never|nunca)$/i.test(cell.text)) return found;
    const beyond = /^(?:end|fim) ?\+ ?(\d+)$/i.exec(cell.text);
    if (beyond) return this.length - 1 + Number(beyond[1]);
    const { kind, position } = named;
    const last = this.periods.at(-1)!;
    if (kind === 'text' || kind !== last.kind) return this.unknown(cell);
    if (position > last.position) return this.length - 1 + position - last.position;
    return this.periods.findLastIndex((other) => other.position <= position);
  }

  private locate(cell: Cell): Placement | undefined {
    if (this.index.has(cell.text)) return { period: this.index.get(cell.text)! };
    const named = periodNamed(cell, this.interpreter);
    const found = this.index.get(fold(named.label));
    if (found !== undefined) return { period: found };
    if (named.kind === 'week') {
      const period = this.periods.findIndex(({ kind, position }) => kind === 'week' && position === named.position);
      return period < 0 ? undefined : { period };
    }
    if (named.kind !== 'date' || !this.areRisingDates) return undefined;
    const period = this.periodUntil(named.position);
    return period < 0
      ? { period: 0, outside: 'past', date: named.label }
      : { period, outside: named.position > this.lastDay ? 'later' : 'day off', date: named.label };
  }

  /** The last one on or before the day. What is due after the last day of work never falls on that. */
  private periodUntil(day: number): number {
    const period = this.periods.findLastIndex(({ position }) => position <= day);
    return day > this.lastDayOfWork ? Math.max(period, this.firstAdded) : period;
  }

  private unknown(cell: Cell): undefined {
    const { labels } = this;
    const meant = looksLikePeriod(cell) ? undefined : nearestName(cell.text, labels);
    return this.interpreter.fault(cell.place, [
      'unknownPeriod',
      cell.text,
      labels[0],
      labels[labels.length - 1],
      meant,
    ]);
  }
}
