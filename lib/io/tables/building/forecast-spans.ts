// Which days a forecast's period stands for: one, a week or a month.
import { warningAt } from '../../../language/phrase';
import { DAY_MILLISECONDS, weekdayOf } from '../../../support/calendar';
import { minBy } from '../../../support/collections';
import type { Cell } from '../grid/table';
import { DAY, parseMeasure } from '../words/unit-words';
import { hasYear, mondayOf, weekNamed } from '../words/weeks';
import type { Interpreter } from './interpreter';
import { type Named, periodNamed } from './period-names';
import type { Series } from './series';

/** Inclusive at both ends. */
export interface DaySpan {
  first: number;
  last: number;
}

type Length = 'day' | 'week' | 'month';

const SHORTEST_MONTH = 28;
const WEEK_ENDING = /\b(end|ending|fim)\b/i;

const dateOf = (day: number): Date => new Date(day * DAY_MILLISECONDS);
const weekFrom = (first: number): DaySpan => ({ first, last: first + 6 });

function monthOf(day: number): DaySpan {
  const date = dateOf(day);
  const startOf = (later: number): number =>
    Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + later) / DAY_MILLISECONDS;
  return { first: startOf(0), last: startOf(1) - 1 };
}

function statedLength(series: Series): Length | undefined {
  const { columns } = series.reading;
  const said = parseMeasure(columns[series.columnOf('period')]?.unit ?? '')?.unit;
  const per = parseMeasure(columns.find(({ means }) => means === 'quantity')?.unit ?? '')?.per[0];
  const unit = [said, per].find((one) => one?.family === 'clock');
  if (unit) return unit.size >= SHORTEST_MONTH * DAY ? 'month' : unit.size >= 7 * DAY ? 'week' : 'day';
  return series.isWeekly ? 'week' : undefined;
}

function lengthBySpacing(days: readonly number[]): Length {
  if (days.length < 2) return 'day';
  if (days.every((day) => monthOf(day).first === day)) return 'month';
  return new Set(days.map(weekdayOf)).size === 1 ? 'week' : 'day';
}

/**
 * By the text of each period, for a horizon of dates. `planned` has days that are known to be planned, the first of
 * which gives a year to weeks that have none.
 */
export function forecastSpans(
  series: Series,
  planned: readonly number[],
  interpreter: Interpreter,
): Map<string, DaySpan> {
  const cells = new Map(series.periods.toReversed().map((cell) => [cell.text, cell]));
  const named = [...cells.values()]
    .filter((cell) => interpreter.requiredText(cell) !== undefined)
    .map((cell) => ({ cell, ...periodNamed(cell, interpreter) }));
  const days = named.filter(({ kind }) => kind === 'date').map(({ position }) => position);
  const stated = statedLength(series);
  const isAsPlanned = days.length === planned.length && days.every((day) => planned.includes(day));
  const length = stated ?? (isAsPlanned ? 'day' : lengthBySpacing(days));
  if (!stated && length !== 'day') interpreter.warn(warningAt(series.table.sheet.place, ['forecastTakenAs', length]));

  const endsWeek = WEEK_ENDING.test(series.reading.columns[series.columnOf('period')]?.heading ?? '');
  const spanOf = ({ cell, kind, position }: Named & { cell: Cell }): DaySpan | undefined => {
    if (kind === 'date' && length === 'day') return { first: position, last: position };
    if (kind === 'date' && length === 'month') return monthOf(position);
    if (kind === 'date') {
      const weekday = weekdayOf(position);
      return weekFrom(weekday === 0 && !endsWeek ? position : position - ((weekday + 6) % 7));
    }
    const week = kind === 'number' && length === 'week' ? weekNamed(`W${position}`) : kind === 'week' && position;
    const monday = week && nearestMonday(week, planned[0]);
    return monday ? weekFrom(monday) : interpreter.fault(cell.place, ['notForecastPeriod', cell.text]);
  };
  return new Map(
    named.flatMap((period) => {
      const span = spanOf(period);
      return span ? [[period.cell.text, span]] : [];
    }),
  );
}

function nearestMonday(week: number, today: number): number | undefined {
  if (hasYear(week)) return mondayOf(week);
  const year = dateOf(today).getUTCFullYear();
  const candidates = [year - 1, year, year + 1].flatMap((one) => weekNamed(`${one}-W${week}`) ?? []);
  return minBy(candidates.map(mondayOf), (monday) => Math.abs(monday - today));
}
