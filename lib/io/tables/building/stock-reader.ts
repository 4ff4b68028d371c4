import { alertAt } from '../../../language/phrase';
import { tidy } from '../../../plan/cost';
import { productLabel } from '../../../problem/plant';
import type { Product, StockBatch } from '../../../problem/types';
import type { Cell } from '../grid/table';
import { COLUMNS } from '../words/vocabulary';
import type { CellMap } from './cell-map';
import type { Horizon } from './horizon';
import type { Layout } from './layout';
import type { Register } from './register';
import type { Tally, Treatment } from './tally';

const EXPIRED: Treatment = (...counts) => ['expiredStock', ...counts];
const TOO_OLD: Treatment = (...counts) => ['stockWithoutLifeLeft', ...counts];
const BLOCKED: Treatment = (...counts) => ['blockedStock', ...counts];

export class StockReader {
  private readonly entries: { product: Product; batch: StockBatch; expiry: Cell }[] = [];

  constructor(
    private readonly columns: Layout['stock'],
    private readonly horizon: Horizon,
    private readonly cells: CellMap,
    private readonly tally: Tally,
  ) {}

  read(products: Register<Product>): void {
    const { columns } = this;
    for (const row of columns?.table.rows ?? []) {
      const index = products.resolve(columns!.table.cell(row, columns!.product));
      if (index !== undefined) this.readBatch(columns!, row, products.items[index], products.placeOf(index));
    }
  }

  /** Once the numbers are stored. */
  complete(countsDays: boolean): void {
    this.warnOfUndated(countsDays);
    for (const { product, batch, expiry } of this.entries) {
      if (!product.minLifeLeft || batch.lastPeriod === undefined) continue;
      batch.lastPeriod = this.horizon.lastPeriodBefore(expiry, product.minLifeLeft, countsDays);
      if (batch.lastPeriod >= 0) continue;
      this.tally.add(TOO_OLD, expiry, batch.quantity);
      product.stock!.splice(product.stock!.indexOf(batch), 1);
      if (product.stock!.length === 0) delete product.stock;
    }
  }

  private readBatch(columns: NonNullable<Layout['stock']>, row: number, product: Product, place: string): void {
    const { cells, tally } = this;
    const { table } = columns;
    const cell = table.cell(row, columns.quantity);
    const expiry = table.cell(row, columns.lastPeriod);
    const lastPeriod = this.horizon.lastPeriodOf(expiry);
    const firstPeriod = this.horizon.firstPeriodOf(table.cell(row, columns.firstPeriod));
    if (cell.value === undefined) cells.interpreter.fault(cell.place, ['isBlank']);
    if (lastPeriod === -1)
      return cells.noteQuantity(`${place}.expired`, cell, (value) => tally.add(EXPIRED, cell, value));

    const batch = {
      quantity: 0,
      ...(firstPeriod !== undefined && { firstPeriod }),
      ...(lastPeriod !== undefined && { lastPeriod }),
    };
    const index = (product.stock ??= []).push(batch) - 1;
    this.entries.push({ product, batch, expiry });
    cells.noteQuantity(`${place}.stock[${index}].quantity`, cell, (value) => (batch.quantity = value));
    const blocked = table.cell(row, columns.blockedQuantity);
    cells.noteQuantity(`${place}.stock[${index}].blocked`, blocked, (value) => {
      if (value > 0) tally.add(BLOCKED, blocked, Math.min(value, batch.quantity));
      batch.quantity = tidy(Math.max(0, batch.quantity - value));
    });
  }

  /** Format 1 wrote a blank for stock that never expires, if the problem counted periods. */
  private warnOfUndated(countsDays: boolean): void {
    const { columns } = this;
    const undated = this.entries.filter(
      ({ product, batch, expiry }) =>
        batch.quantity > 0 && expiry.value === undefined && product.shelfLife !== undefined,
    );
    if (!columns || undated.length === 0) return;
    if (!countsDays && columns.table.headings[columns.lastPeriod]?.text === COLUMNS.lastPeriod[0]) return;
    const products = new Set(undated.map(({ product }) => productLabel(product)));
    this.cells.interpreter.warn(alertAt(columns.table.sheet.place, ['undatedStock', [...products]]));
  }
}
