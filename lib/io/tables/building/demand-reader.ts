import { tidy } from '../../../plan/cost';
import { LIMITS } from '../../../problem/limits';
import type { Order, Product } from '../../../problem/types';
import { isoDate } from '../../../support/calendar';
import { range } from '../../../support/collections';
import type { Cell } from '../grid/table';
import { DASH, numberReadings } from '../words/numbers';
import type { CellMap } from './cell-map';
import type { Horizon, Placement } from './horizon';
import type { Interpreter } from './interpreter';
import { type Columns, type Layout, withColumns } from './layout';
import type { Register } from './register';
import { takesRowUnits } from './row-units';
import type { Series } from './series';
import type { SeriesReader } from './series-reader';
import type { TreatedRows, Treatment } from './treated-rows';

const TREATMENTS = {
  past: (...counts) => ['overdueOrders', ...counts],
  'day off': (...counts) => ['ordersOnDaysOff', ...counts],
  later: (...counts) => ['laterOrders', ...counts],
  returned: (...counts) => ['nettedReturns', ...counts],
  unmatched: (...counts) => ['unmatchedReturns', ...counts],
  delivered: (...counts) => ['deliveredAlready', ...counts],
} satisfies Record<string, Treatment>;

/** Which order, and whose, a row is. These are only for show, so no cell of them is ever a fault. */
function orderDetails(
  { table, ...columns }: Columns<'order' | 'customer' | 'originalDate'>,
  row: number,
  interpreter: Interpreter,
): Pick<Order, 'id' | 'customer' | 'originalDate'> {
  const [id, customer] = [columns.order, columns.customer].map((column) => {
    const { text, breakage } = table.cell(row, column);
    return breakage || text.trim() === '' ? undefined : text.slice(0, LIMITS.textLength).trim();
  });
  const days = interpreter.readingsOfDay(table.cell(row, columns.originalDate));
  return {
    ...(id && { id }),
    ...(customer && { customer }),
    ...(days.length === 1 && { originalDate: isoDate(days[0]) }),
  };
}

/** Hears of all that was ordered. */
export type OnOrder = (product: Product, placement: Placement, quantity: number) => void;

/** Returns what, once the numbers are stored, nets the returns. */
export function readDemand(
  series: Series,
  products: Register<Product>,
  reader: SeriesReader,
  cells: CellMap,
  treated: TreatedRows,
  onOrder: OnOrder,
): () => void {
  const returns: { product: Product; period: number; quantity: number; cell: Cell }[] = [];
  const columns = withColumns(series, [
    'order',
    'customer',
    'originalDate',
    'openQuantity',
    'quantity',
    'deliveredQuantity',
  ]);
  for (const { item: product, place, period, outside, date, cell } of reader.entries(series, products, () => true)) {
    if (DASH.test(cell.text)) continue;
    const isOpen = cell.column === columns.openQuantity;
    // Beside what is open, what was ordered; beside what was ordered, what is delivered.
    const beside = series.table.cell(cell.row, isOpen ? columns.quantity : columns.deliveredQuantity);
    let other: number | undefined;
    if (!DASH.test(beside.text)) cells.noteQuantity(`${place}.delivered`, beside, (value) => (other = value), true);
    const add = (given: number): void => {
      const quantity = isOpen || given < 0 || !other ? given : tidy(Math.max(0, given - other));
      const ordered = isOpen ? (other ?? given) : given;
      const delivered = ordered - quantity;
      onOrder(product, { period, date }, ordered);
      if (delivered > 0) treated.add(TREATMENTS.delivered, cell, delivered);
      // More than was ordered may have been delivered, and that is no return.
      if (isOpen && quantity < 0 && other! > 0) return;
      if (outside && quantity > 0) treated.add(TREATMENTS[outside], cell, quantity);
      if (outside === 'later') return;
      if (quantity < 0) return void returns.push({ product, period, quantity: -quantity, cell });
      product.demand[period] = product.demand[period] ? tidy(product.demand[period] + quantity) : quantity + 0;
      const details = orderDetails(columns, cell.row, cells.interpreter);
      if (quantity > 0 && (outside === 'past' || Object.keys(details).length > 0))
        (product.orders ??= []).push({ period, quantity, ...(date && { originalDate: date }), ...details });
    };
    cells.noteQuantity(`${place}.demand[${period}]`, cell, add, true);
  }

  return () => {
    for (const { product, period, quantity, cell } of returns) {
      const periods = range(product.demand.length);
      let left = quantity;
      // Its own day, then later ones, which the returned goods could serve, and only then earlier ones.
      for (const at of [...periods.slice(period), ...periods.slice(0, period).reverse()]) {
        const netted = Math.min(left, product.demand[at]);
        if (netted > 0) {
          product.demand[at] = tidy(product.demand[at] - netted);
          left = tidy(left - netted);
        }
      }
      if (left < quantity) treated.add(TREATMENTS.returned, cell, quantity - left);
      if (left > 0) treated.add(TREATMENTS.unmatched, cell, left, true);
    }
  };
}

/** Orders that are delivered are no demand, but have used up their forecast. No cell of theirs is a fault. */
export function readDelivered(
  { demand, deliveredRows }: Layout,
  products: Register<Product>,
  horizon: Horizon,
  cells: CellMap,
  onOrder: OnOrder,
): void {
  if (!horizon.areRisingDates || takesRowUnits(demand)) return;
  const { table, ...columns } = withColumns(demand, ['product', 'period', 'quantity']);
  for (const row of deliveredRows) {
    const product = products.items[products.find(table.cell(row, columns.product).text) ?? -1];
    const days = cells.interpreter.readingsOfDay(table.cell(row, columns.period));
    const cell = table.cell(row, columns.quantity);
    if (product && days.length === 1 && Object.keys(numberReadings(cell.text)).length > 0)
      cells.noteNumber(
        'delivered',
        cell,
        (quantity) => onOrder(product, { period: 0, date: isoDate(days[0]) }, quantity),
        true,
      );
  }
}
