import { LIMITS } from '../../problem/limits';
import type { Problem } from '../../problem/types';
import { type Fault, refuse } from '../../support/errors';
import { formatNumber } from '../../support/text';
import type { SourceSheet } from '../sheet';
import { CellMap } from './cell-map';
import { findTables } from './find-tables';
import { Horizon, looksLikePeriod } from './horizon';
import { Interpreter } from './interpreter';
import { ItemReader } from './item-reader';
import { Series } from './series';
import { SeriesReader } from './series-reader';
import type { Table } from './table';
import type { ColumnName } from './vocabulary';

/** Settles the horizon, then reads the items, then what goes by period, and last of all the numbers. */
export function fromTables(
  sheets: readonly SourceSheet[],
  path: string,
  warn: (warning: Fault) => void,
  locale?: string,
): Problem {
  const interpreter = new Interpreter(warn, locale);
  const tables = findTables(sheets, path, warn);
  for (const { place, message } of Object.values(tables).flatMap((table) => table.overruns()))
    interpreter.fault(place, message);

  const horizon = new Horizon(interpreter);
  if (tables.periods) horizon.list(tables.periods);
  const seriesOf = (table: Table, key: ColumnName, ...values: ColumnName[]): Series => {
    const series = new Series(table, key, values, (heading) => looksLikePeriod(heading) || horizon.isListed(heading));
    for (const cell of series.periods) interpreter.dates.observe(cell);
    return series;
  };
  const demand = seriesOf(tables.demand, 'product', 'quantity');
  const capacity = tables.capacity && seriesOf(tables.capacity, 'line', 'capacity', 'quantity');
  const availability = tables.availability && seriesOf(tables.availability, 'resource', 'available', 'quantity');
  const pins = tables.pinned && seriesOf(tables.pinned, 'line', 'state');
  const expiryColumn = tables.stock?.optional('lastPeriod') ?? -1;
  for (const row of tables.stock?.rows ?? []) interpreter.dates.observe(tables.stock!.cell(row, expiryColumn));
  const others = [capacity, availability, pins].filter((series) => series !== undefined);
  horizon.settle(demand, others);
  if (tables.products.rows.length * horizon.length > LIMITS.sourcePeriods)
    refuse(path, `products times periods is more than the limit of ${formatNumber(LIMITS.sourcePeriods)}`);

  const cells = new CellMap(interpreter, path);
  const items = new ItemReader(horizon, cells);
  const { resources, lines, products } = items;
  const name = tables.plant?.cell(tables.plant.rows[0], tables.plant.required('name')).text;
  if (tables.resources) items.readResources(tables.resources);
  items.readLines(tables.lines);
  items.readProducts(tables.products);
  if (tables.routes) items.readRoutes(tables.routes);
  if (tables.stock) items.readStock(tables.stock, expiryColumn);

  const byPeriod = new SeriesReader(horizon, cells);
  byPeriod.readDemand(demand, products);
  byPeriod.readPins(pins, lines);
  const completions = [
    byPeriod.readPerPeriod(capacity, lines, 'capacity'),
    byPeriod.readPerPeriod(availability, resources, 'available'),
  ];
  const resourceIds = resources.items.map(({ id }) => id);
  for (const table of Object.values(tables))
    for (const warning of table.ignored(table === tables.lines ? resourceIds : [])) warn(warning);

  cells.storeNumbers();
  for (const complete of completions) complete();
  return cells.validate({
    format: 1,
    ...(name && { name }),
    periods: horizon.field,
    ...(resourceIds.length > 0 && { resources: resources.items }),
    lines: lines.items,
    products: products.items,
  });
}
