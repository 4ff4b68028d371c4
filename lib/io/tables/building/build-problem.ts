// The second step: settles the horizon and the units, reads the items and what goes by period, and last the numbers.
import { refuseAt } from '../../../language/phrase';
import { LIMITS } from '../../../problem/limits';
import type { Problem } from '../../../problem/types';
import type { Warning } from '../../../support/errors';
import type { Reading } from '../reading/read-tables';
import { settleAgeing, spanOf, speaksOfDays } from './ageing';
import { AgeingRules } from './ageing-rules';
import { CellMap } from './cell-map';
import { readChangeCost } from './change-cost-reader';
import { ChangeoverReader } from './changeover-reader';
import { type OnOrder, readDelivered, readDemand } from './demand-reader';
import { readFirmLots } from './firm-lot-reader';
import { ForecastReader } from './forecast-reader';
import { Interpreter } from './interpreter';
import { ItemReader } from './item-reader';
import { layoutOf } from './layout';
import { readListedLots } from './listed-lot-reader';
import { settleLookAhead } from './look-ahead';
import { measuredColumns } from './measured-columns';
import { SeriesReader } from './series-reader';
import { type HorizonOptions, Settings } from './settings';
import { lookAheadOf, settleHorizon } from './settle-horizon';
import { StockReader } from './stock-reader';
import { TreatedRows } from './treated-rows';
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

  const { horizon, spans } = settleHorizon(layout, settings, speaksOfDays(columns), interpreter);
  if (layout.products.table.rows.length * horizon.length > LIMITS.sourcePeriods)
    refuseAt(path, ['tooManyDemands', LIMITS.sourcePeriods]);
  const ageing = settleAgeing(columns, horizon, settings, layout.demand.isWeekly, interpreter);

  const units = new Units(columns, layout, settings, ageing, interpreter);
  const cells = new CellMap(interpreter, units, path);
  const treated = new TreatedRows();
  const ageingRules = new AgeingRules(cells, treated);
  const items = new ItemReader(horizon, cells, ageingRules);
  const { resources, lines, products } = items;
  items.read(layout);
  const stock = new StockReader(layout.stock, horizon, cells, treated);
  stock.read(products);
  const byPeriod = new SeriesReader(horizon, cells, treated);
  const forecast = new ForecastReader(horizon, cells, spans);
  const onOrder: OnOrder = (product, at, quantity) =>
    layout.forecast && forecast.noteOrder(product, horizon.dayOf(at), quantity);
  const netReturns = readDemand(layout.demand, products, byPeriod, cells, treated, onOrder);
  if (layout.forecast) {
    forecast.read(layout.forecast, products);
    readDelivered(layout, products, horizon, cells, onOrder);
  }
  const completions = [
    byPeriod.readCapacity(layout.capacity, lines, products.items),
    byPeriod.readPerPeriod(layout.availability, resources, 'available'),
    byPeriod.readOvertime(layout.overtime, lines),
  ];
  byPeriod.readPins(layout.pinned, lines);
  readFirmLots(layout.firmLots, products, lines, byPeriod, cells);
  readListedLots(layout, products, lines, byPeriod, cells);
  const changeCost = readChangeCost(layout, settings, horizon, cells);
  const lookAhead = lookAheadOf(layout, horizon);
  new ChangeoverReader(lines, products.items, cells).read(layout.changeovers);

  cells.storeNumbers();
  netReturns();
  forecast.complete();
  for (const complete of completions) complete();
  stock.complete(ageing.calendarDays === true);
  ageingRules.complete(products.items, spanOf(horizon, ageing));
  for (const warning of [...unitDoubts(columns, units, ageing.period), ...treated.warnings()]) warn(warning);
  const { names } = units;
  const problem = cells.validate({
    format: 1,
    ...(settings.name && { name: settings.name }),
    ...(Object.keys(names).length > 0 && { units: names }),
    periods: horizon.field,
    ...(ageing.calendarDays !== undefined && { calendarDays: ageing.calendarDays }),
    ...(lookAhead > 0 && { lookAhead }),
    ...changeCost(),
    ...(resources.items.length > 0 && { resources: resources.items }),
    lines: lines.items,
    products: products.items,
  });
  if (horizon.firstAdded < horizon.length)
    settleLookAhead(problem, settings.placeOf('lookAhead')!).forEach((warning) => warn(warning));
  return problem;
}
