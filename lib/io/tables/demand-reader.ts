import { tidy } from '../../plan/cost';
import type { Product } from '../../problem/types';
import { range } from '../../support/collections';
import type { Cell } from './cell';
import type { CellMap } from './cell-map';
import type { Register } from './register';
import type { Series } from './series';
import type { SeriesReader } from './series-reader';
import type { Tally, Treatment } from './tally';

const TREATMENTS = {
  past: { noun: 'overdue order', outcome: 'due before the horizon: now due on its first day' },
  'day off': { noun: 'order', outcome: 'due on a day off: now due on the working day before' },
  later: { noun: 'order', outcome: 'due after the horizon: left out' },
  returned: { noun: 'return', outcome: "netted against the same product's nearest orders" },
  unmatched: { noun: 'return', outcome: 'with no orders left to net against: left out' },
} satisfies Record<string, Treatment>;

/** Returns what, once the numbers are stored, nets the returns. */
export function readDemand(
  series: Series,
  products: Register<Product>,
  reader: SeriesReader,
  cells: CellMap,
  tally: Tally,
): () => void {
  const returns: { product: Product; period: number; quantity: number; cell: Cell }[] = [];
  for (const { item: product, place, period, outside, cell } of reader.entries(series, products, () => true)) {
    // Accounting formats show 0 as a dash.
    if (/^[-–—]$/.test(cell.text)) continue;
    const add = (quantity: number): void => {
      if (outside && quantity > 0) tally.add(TREATMENTS[outside], cell, quantity);
      if (outside === 'later') return;
      if (quantity < 0) returns.push({ product, period, quantity: -quantity, cell });
      else product.demand[period] = product.demand[period] ? tidy(product.demand[period] + quantity) : quantity + 0;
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
