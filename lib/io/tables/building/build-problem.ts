// The second step: settles the horizon and the units, reads the items and what goes by period, and last the numbers.
import { refuseAt } from '../../../language/phrase';
import { LIMITS } from '../../../problem/limits';
import type { Problem } from '../../../problem/types';
import type { Warning } from '../../../support/errors';
import type { Reading } from '../reading/read-tables';
import { settleAgeing, speaksOfDays } from './ageing';
import { CellMap } from './cell-map';
import { ChangeoverReader } from './changeover-reader';
import { readDemand } from './demand-reader';
import { daysWorked } from './extra-shifts';
import { readFirmLots } from './firm-lot-reader';
import { Horizon } from './horizon';
import { Interpreter } from './interpreter';
import { ItemReader } from './item-reader';
import { type Layout, layoutOf } from './layout';
import { measuredColumns } from './measured-columns';
import { PeriodPlanner } from './period-planner';
import { SeriesReader } from './series-reader';
import { type HorizonOptions, Settings } from './settings';
import { seriesOf, statedPeriods } from './stated-periods';
import { Tally } from './tally';
import { unitDoubts } from './unit-doubts';
import { Units } from './units';

export type BuildOptions = HorizonOptions & { locale?: string };

/** The reading must have no faults. */
export function buildProblem(
  reading: Reading,
  path: string,
  warn: (warning: Warning) => void,
  { locale, ...ends }: BuildOptions,
): Problem {
  const interpreter = new Interpreter(warn, locale);
  const layout = layoutOf(reading);
  for (const { place } of layout.tables.flatMap(({ table }) => table.overruns()))
    interpreter.fault(place, ['rowTooLong']);
  const settings = new Settings(layout, interpreter, ends);
  const columns = measuredColumns(layout, interpreter);

  observeDates(layout, interpreter);
  const planner = new PeriodPlanner(
    statedPeriods(layout, interpreter),
    layout.demand,
    daysWorked(layout, interpreter),
    interpreter,
  );
  const horizon = new Horizon(planner.plan(settings, settings.calendarDays() ?? speaksOfDays(columns)), interpreter);
  if (layout.products.table.rows.length * horizon.length > LIMITS.sourcePeriods)
    refuseAt(path, ['tooManyDemands', LIMITS.sourcePeriods]);
  const ageing = settleAgeing(columns, horizon, settings, layout.demand.isWeekly, interpreter);

  const units = new Units(columns, layout, settings, ageing, interpreter);
  const cells = new CellMap(interpreter, units, path);
  const tally = new Tally();
  const items = new ItemReader(horizon, cells, tally);
  const { resources, lines, products } = items;
  items.read(layout);
  const byPeriod = new SeriesReader(horizon, cells, tally);
  const netReturns = readDemand(layout.demand, products, byPeriod, cells, tally);
  const completions = [
    byPeriod.readCapacity(layout.capacity, lines, products.items),
    byPeriod.readPerPeriod(layout.availability, resources, 'available'),
    byPeriod.readOvertime(layout.overtime, lines),
  ];
  byPeriod.readPins(layout.pinned, lines);
  readFirmLots(layout.firmLots, products, lines, byPeriod, cells);
  new ChangeoverReader(lines, products.items, cells).read(layout.changeovers);

  cells.storeNumbers();
  netReturns();
  for (const complete of completions) complete();
  items.warnOfUndatedStock(layout, ageing.calendarDays === true);
  for (const warning of [...unitDoubts(columns, units, ageing.period), ...tally.warnings()]) warn(warning);
  const { names } = units;
  return cells.validate({
    format: 1,
    ...(settings.name && { name: settings.name }),
    ...(Object.keys(names).length > 0 && { units: names }),
    periods: horizon.field,
    ...(ageing.calendarDays !== undefined && { calendarDays: ageing.calendarDays }),
    ...(resources.items.length > 0 && { resources: resources.items }),
    lines: lines.items,
    products: products.items,
  });
}

/** What 03/04/2027 means is not known until all dates have been seen. */
function observeDates(layout: Layout, interpreter: Interpreter): void {
  const { periods, stock } = layout;
  const listed = periods && !periods.isVerbatim ? periods.cells : [];
  const expiries = stock?.table.filledCells(stock.lastPeriod) ?? [];
  for (const cells of [listed, expiries, ...seriesOf(layout).flatMap((series) => [series.periods, series.ends])])
    for (const cell of cells) interpreter.dates.observe(cell);
}
