// How the tables count the age of goods: in calendar days, or in periods.
import { risingDays } from '../../problem/calendar';
import { minBy } from '../../support/collections';
import { plural, quote } from '../../support/text';
import type { Horizon } from './horizon';
import type { Interpreter } from './interpreter';
import type { MeasuredColumn } from './measured-columns';
import type { Settings } from './settings';
import { DAY } from './unit-words';

const limitsOnAge = (columns: readonly MeasuredColumn[], family: string): MeasuredColumn[] =>
  columns.filter(({ shape, units }) => shape.of === 'age' && units.age?.family === family);

export const speaksOfDays = (columns: readonly MeasuredColumn[]): boolean => limitsOnAge(columns, 'clock').length > 0;

export interface Ageing {
  /** The problem's field. */
  calendarDays?: boolean;
  /** In minutes: the step that shelf life, delay, holding and backlog count, if it is known. */
  step?: number;
  /** In minutes: the least time from one period to the next, if it is known. */
  period?: number;
}

export function settleAgeing(
  columns: readonly MeasuredColumn[],
  horizon: Horizon,
  settings: Settings,
  isWeekly: boolean,
  interpreter: Interpreter,
): Ageing {
  const stated = settings.calendarDays();
  const [[inDays], [inPeriods]] = [limitsOnAge(columns, 'clock'), limitsOnAge(columns, 'period')];
  const days = risingDays(horizon.labels);
  if (days) {
    const gaps = days.slice(1).map((day, period) => DAY * (day - days[period]));
    const period = minBy(gaps, (gap) => gap);
    const calendarDays = stated ?? (inDays ? true : inPeriods && false);
    const [odd, rule] = calendarDays ? [inPeriods, 'calendar days'] : [inDays, 'periods'];
    if (odd) {
      const source = settings.placeOf('calendarDays') ?? inDays.heading.place;
      interpreter.fault(
        odd.heading.place,
        `${quote(odd.heading.text)} does not count ${rule}, but ${source} says that goods age by those`,
      );
    }
    return { calendarDays, step: calendarDays ? DAY : period, period };
  }

  if (stated)
    interpreter.fault(settings.placeOf('calendarDays')!, 'calendar days need periods that are dates, in rising order');
  const perPeriod = columns.find(
    ({ field, units }) => field === 'capacity' && units.age?.family === 'clock' && units.age.size >= DAY,
  );
  const period = isWeekly ? 7 * DAY : perPeriod?.units.age!.size;
  const step = period ?? (inDays && Math.max(DAY, inDays.units.age!.size));
  if (inDays)
    interpreter.warn({
      place: inDays.heading.place,
      message: `the periods are not dates, so each counts as ${plural(step! / DAY, 'day')}, and no day off between them counts at all`,
      important: true,
    });
  return { calendarDays: stated, step, period };
}
