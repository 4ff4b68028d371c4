import { alertAt } from '../../../language/phrase';
import { tidy } from '../../../plan/cost';
import type { FirmLot, Line, Product } from '../../../problem/types';
import { getOrAdd } from '../../../support/collections';
import type { Cell } from '../grid/table';
import { settleColumn } from '../reading/settle';
import { DASH } from '../words/numbers';
import type { CellMap } from './cell-map';
import { isAboveZero } from './extra-shifts';
import type { Register } from './register';
import type { Series } from './series';
import type { SeriesReader } from './series-reader';

/** A product with one route needs none. */
export const lineOfLot = (cell: Cell, { routes }: Product, lines: Register<Line>): string | undefined =>
  cell.value === undefined && routes.length === 1 ? routes[0].line : lines.items[lines.resolve(cell) ?? -1]?.id;

/** Work orders for one product, line and period add up. A lot of 0 bans the product, but only in a long table. */
export function readFirmLots(
  series: Series | undefined,
  products: Register<Product>,
  lines: Register<Line>,
  reader: SeriesReader,
  cells: CellMap,
): void {
  if (!series) return;
  const lots = new Map<string, FirmLot>();
  const quantity = series.reading.columns[series.columnOf('quantity')];
  // A table that Freshlot wrote has no order numbers, and means every 0.
  let isZeroDoubted = series.columnOf('order') >= 0 && quantity?.basis !== 'said';
  for (const { item, place, period, cell } of reader.entriesWithin(series, products, 'firm lots')) {
    const isZero = DASH.test(cell.text) || (/^[\d.,]+$/.test(cell.text) && !isAboveZero(cell));
    if (isZero && cell.column !== quantity?.column) continue;
    if (isZero && isZeroDoubted) {
      cells.interpreter.warn(
        alertAt(cell.place, ['zeroFirmLot'], settleColumn(cell.table.headings[cell.column], { means: 'quantity' })),
      );
      isZeroDoubted = false;
    }
    const lineCell = cell.table.cell(cell.row, series.columnOf('line'));
    const line = lineOfLot(lineCell, item, lines);
    if (line === undefined) continue;
    const own = (item.firmLots ??= []);
    const lot = getOrAdd(
      lots,
      JSON.stringify([item.id, line, period]),
      () => own[own.push({ line, period, quantity: 0 }) - 1],
    );
    const lotPlace = `${place}.firmLots[${own.lastIndexOf(lot)}]`;
    cells.note(lotPlace, cell);
    cells.note(`${lotPlace}.line`, lineCell);
    cells.noteQuantity(
      `${lotPlace}.quantity`,
      cell,
      (value) => (lot.quantity = lot.quantity ? tidy(lot.quantity + value) : value),
    );
  }
}
