import { refuseAt } from '../../language/phrase';
import { LIMITS } from '../../problem/limits';
import type { Problem } from '../../problem/types';
import type { Warning } from '../../support/errors';
import type { SourceSheet } from '../sheet';
import { settleAgeing, speaksOfDays } from './ageing';
import { CellMap } from './cell-map';
import { ChangeoverReader } from './changeover-reader';
import { readDemand } from './demand-reader';
import { findTables } from './find-tables';
import { Horizon } from './horizon';
import { hiddenIn, ignoredIn } from './ignored';
import { Interpreter } from './interpreter';
import { ItemReader } from './item-reader';
import { type Layout, layOut } from './layout';
import { measuredColumns } from './measured-columns';
import { PeriodPlanner } from './period-planner';
import { SeriesReader } from './series-reader';
import { type HorizonOptions, Settings } from './settings';
import { seriesOf, statedPeriods } from './stated-periods';
import type { Table } from './table';
import { Tally } from './tally';
import { unitColumnDoubts, unitDoubts } from './unit-doubts';
import { Units } from './units';

/** Finds the columns, settles the horizon and the units, reads the items and what goes by period, and last the numbers. */
export function fromTables(
  sheets: readonly SourceSheet[],
  path: string,
  warn: (warning: Warning) => void,
  { locale, ...ends }: HorizonOptions & { locale?: string } = {},
): Problem {
  const interpreter = new Interpreter(warn, locale);
  const { plant, changeovers, ...named } = findTables(sheets, warn);
  const layout = layOut(named, changeovers, path, warn);
  const tables = [...Object.values(named), ...layout.changeovers.map(({ table }) => table)];
  for (const { place } of tables.flatMap((table) => table.overruns())) interpreter.fault(place, ['rowTooLong']);
  const settings = new Settings(plant, layout.holidays, interpreter, ends);
  const columns = measuredColumns(layout, interpreter);

  observeDates(layout, interpreter);
  const planner = new PeriodPlanner(statedPeriods(layout, interpreter), layout.demand, interpreter);
  const horizon = new Horizon(planner.plan(settings, settings.calendarDays() ?? speaksOfDays(columns)), interpreter);
  if (layout.products.table.rows.length * horizon.length > LIMITS.sourcePeriods)
    refuseAt(path, ['tooManyDemands', LIMITS.sourcePeriods]);
  const ageing = settleAgeing(columns, horizon, settings, layout.demand.isWeekly, interpreter);

  const units = new Units(columns, settings, ageing, interpreter);
  const [cells, tally] = [new CellMap(interpreter, units, path), new Tally()];
  const items = new ItemReader(horizon, cells, tally);
  const { resources, lines, products } = items;
  items.read(layout);
  const byPeriod = new SeriesReader(horizon, cells, tally);
  const completions = [
    readDemand(layout, products, byPeriod, cells, tally),
    byPeriod.readPerPeriod(layout.capacity, lines, 'capacity'),
    byPeriod.readPerPeriod(layout.availability, resources, 'available'),
    byPeriod.readPerPeriod(layout.overtime, lines, 'overtime', 0),
  ];
  byPeriod.readPins(layout.pinned, lines);
  byPeriod.readFirmLots(layout.firmLots, products, lines);
  new ChangeoverReader(lines, products.items, cells).read(layout.changeovers);
  const resourceIds = resources.items.map(({ id }) => id);
  const report = (warnings: Warning[]): void => warnings.forEach((warning) => warn(warning));
  report(unitColumnDoubts([...new Set(columns.map(({ heading }) => heading.table))], units.base.amount));
  report([...(plant ? hiddenIn(plant) : []), ...tables.flatMap((table) => asidesOf(table, layout, resourceIds))]);

  cells.storeNumbers();
  for (const complete of completions) complete();
  items.warnOfUndatedStock(layout, ageing.calendarDays === true);
  report([...unitDoubts(columns, units, ageing.period), ...tally.warnings()]);
  return cells.validate({
    format: 1,
    ...(settings.name && { name: settings.name }),
    periods: horizon.field,
    ...(ageing.calendarDays !== undefined && { calendarDays: ageing.calendarDays }),
    ...(resourceIds.length > 0 && { resources: resources.items }),
    lines: lines.items,
    products: products.items,
  });
}

/** What 03/04/2027 means is not known until all dates have been seen. */
function observeDates(layout: Layout, interpreter: Interpreter): void {
  const { periods, stock } = layout;
  const listed = periods && !periods.isVerbatim ? periods.cells : [];
  const expiries = stock?.table.filledCells(stock.lastPeriod) ?? [];
  for (const cells of [listed, expiries, ...seriesOf(layout).map((series) => series.periods)])
    for (const cell of cells) interpreter.dates.observe(cell);
}

/** In the lines table any heading may have been meant for a resource, and in a wide table for a period. */
function asidesOf(table: Table, layout: Layout, resourceIds: string[]): Warning[] {
  const isLines = table === layout.lines.table;
  const isWide = seriesOf(layout).some((series) => series.table === table && series.isWide);
  return [...hiddenIn(table), ...ignoredIn(table, isLines ? resourceIds : [], isLines || isWide)];
}
