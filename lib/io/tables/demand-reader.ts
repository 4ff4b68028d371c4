import { tidy } from '../../plan/cost';
import type { Product } from '../../problem/types';
import { range } from '../../support/collections';
import type { Cell } from './cell';
import type { CellMap } from './cell-map';
import type { Layout } from './layout';
import { orderDetails } from './order-columns';
import type { Register } from './register';
import type { SeriesReader } from './series-reader';
import type { Tally, Treatment } from './tally';

const TREATMENTS = {
  past: (...counts) => ['overdueOrders', ...counts],
  'day off': (...counts) => ['ordersOnDaysOff', ...counts],
  later: (...counts) => ['laterOrders', ...counts],
  returned: (...counts) => ['nettedReturns', ...counts],
  unmatched: (...counts) => ['unmatchedReturns', ...counts],
} satisfies Record<string, Treatment>;

/** Returns what, once the numbers are stored, nets the returns. */
export function readDemand(
  { demand: series, orders }: Layout,
  products: Register<Product>,
  reader: SeriesReader,
  cells: CellMap,
  tally: Tally,
): () => void {
  const returns: { product: Product; period: number; quantity: number; cell: Cell }[] = [];
  for (const { item: product, place, period, outside, date, cell } of reader.entries(series, products, () => true)) {
    // Accounting formats show 0 as a dash.
    if (/^[-–—]$/.test(cell.text)) continue;
    const add = (quantity: number): void => {
      if (outside && quantity > 0) tally.add(TREATMENTS[outside], cell, quantity);
      if (outside === 'later') return;
      if (quantity < 0) return void returns.push({ product, period, quantity: -quantity, cell });
      product.demand[period] = product.demand[period] ? tidy(product.demand[period] + quantity) : quantity + 0;
      const details = orderDetails(series.table, cell.row, orders, cells.interpreter);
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
        if (netted > 0) [product.demand[at], left] = [tidy(product.demand[at] - netted), tidy(left - netted)];
      }
      if (left < quantity) tally.add(TREATMENTS.returned, cell, quantity - left);
      if (left > 0) tally.add(TREATMENTS.unmatched, cell, left);
    }
  };
}
