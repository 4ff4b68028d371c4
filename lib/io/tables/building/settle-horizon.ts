// The horizon, from all that the tables and the settings say of it.
import { type DaySpan, forecastSpans } from './forecast-spans';
import { daysWorked } from './extra-shifts';
import { Horizon } from './horizon';
import type { Interpreter } from './interpreter';
import type { Layout } from './layout';
import { PeriodPlanner } from './period-planner';
import type { Settings } from './settings';
import { seriesOf, statedPeriods, throughForecast } from './stated-periods';

/** `spans` are those of the forecast's periods, if it has any and the horizon is of dates. */
export function settleHorizon(
  layout: Layout,
  settings: Settings,
  speaksOfDays: boolean,
  interpreter: Interpreter,
): { horizon: Horizon; spans?: Map<string, DaySpan> } {
  observeDates(layout, interpreter);
  const stated = statedPeriods(layout, interpreter);
  const days = stated.periods.map(({ position }) => position);
  const known = days.length > 0 ? days : [settings.end('from') ?? NaN];
  const areDates = stated.periods.every(({ kind }) => kind === 'date');
  const spans = layout.forecast && areDates ? forecastSpans(layout.forecast, known, interpreter) : undefined;
  const planner = new PeriodPlanner(
    throughForecast(stated, layout, spans, settings.lookAhead(), interpreter),
    layout.demand,
    daysWorked(layout, interpreter),
    interpreter,
  );
  const horizon = new Horizon(planner.plan(settings, settings.calendarDays() ?? speaksOfDays), interpreter);
  return { horizon, spans: horizon.areRisingDates ? spans : undefined };
}

/** How many of the last periods the setting has added, or the periods table marks. */
export function lookAheadOf({ periods }: Layout, horizon: Horizon): number {
  const placements = (periods?.lookAhead ?? []).map((cell) => horizon.place(cell, () => true));
  const marked = new Set(placements.map((placement) => (placement?.outside ? undefined : placement?.period)));
  let first = horizon.firstAdded;
  while (marked.has(first - 1)) first--;
  return horizon.length - first;
}

/** What 03/04/2027 means is not known until all dates have been seen. */
function observeDates(layout: Layout, interpreter: Interpreter): void {
  const { periods, stock, forecast, agreedLots, barredLots } = layout;
  const listed = periods && !periods.isVerbatim ? periods.cells : [];
  const ofStock = stock ? [stock.lastPeriod, stock.firstPeriod].map((column) => stock.table.filledCells(column)) : [];
  const ofSeries = [...seriesOf(layout), forecast, agreedLots, barredLots].flatMap((series) =>
    series ? [series.periods, series.ends] : [],
  );
  for (const cells of [listed, ...ofStock, ...ofSeries]) for (const cell of cells) interpreter.dates.observe(cell);
}
