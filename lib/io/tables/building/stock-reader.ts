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
import type { TreatedRows, Treatment } from './treated-rows';

const EXPIRED: Treatment = (...counts) => ['expiredStock', ...counts];
const TOO_OLD: Treatment = (...counts) => ['stockWithoutLifeLeft', ...counts];
const BLOCKED: Treatment = (...counts) => ['blockedStock', ...counts];

export class StockReader {
  private readonly entries: { product: Product; stockEntry: StockBatch; expiry: Cell }[] = [];

  constructor(
    private readonly columns: Layout['stock'],
    private readonly horizon: Horizon,
    private readonly cells: CellMap,
    private readonly treated: TreatedRows,
  ) {}

  read(products: Register<Product>): void {
    const { columns } = this;
    for (const row of columns?.table.rows ?? []) {
      const index = products.resolve(columns!.table.cell(row, columns!.product));
      if (index !== undefined) this.readEntry(columns!, row, products.items[index], products.placeOf(index));
    }
  }

  /** Once the numbers are stored. */
  complete(countsDays: boolean): void {
    this.warnOfUndated(countsDays);
    for (const { product, stockEntry, expiry } of this.entries) {
      if (!product.minLifeLeft || stockEntry.lastPeriod === undefined) continue;
      stockEntry.lastPeriod = this.horizon.lastPeriodBefore(expiry, product.minLifeLeft, countsDays);
      if (stockEntry.lastPeriod >= 0) continue;
      this.treated.add(TOO_OLD, expiry, stockEntry.quantity);
      product.stock!.splice(product.stock!.indexOf(stockEntry), 1);
      if (product.stock!.length === 0) delete product.stock;
    }
  }

  private readEntry(columns: NonNullable<Layout['stock']>, row: number, product: Product, place: string): void {
    const { cells, treated } = this;
    const { table } = columns;
    const cell = table.cell(row, columns.quantity);
    const expiry = table.cell(row, columns.lastPeriod);
    const lastPeriod = this.horizon.lastPeriodOf(expiry);
    const firstPeriod = this.horizon.firstPeriodOf(table.cell(row, columns.firstPeriod));
    if (cell.value === undefined) cells.interpreter.fault(cell.place, ['isBlank']);
    if (lastPeriod === -1)
      return cells.noteQuantity(`${place}.expired`, cell, (value) => treated.add(EXPIRED, cell, value));

    const stockEntry = {
      quantity: 0,
      ...(firstPeriod !== undefined && { firstPeriod }),
      ...(lastPeriod !== undefined && { lastPeriod }),
    };
    const index = (product.stock ??= []).push(stockEntry) - 1;
    this.entries.push({ product, stockEntry, expiry });
    cells.noteQuantity(`${place}.stock[${index}].quantity`, cell, (value) => (stockEntry.quantity = value));
    const blocked = table.cell(row, columns.blockedQuantity);
    cells.noteQuantity(`${place}.stock[${index}].blocked`, blocked, (value) => {
      if (value > 0) treated.add(BLOCKED, blocked, Math.min(value, stockEntry.quantity));
      stockEntry.quantity = tidy(Math.max(0, stockEntry.quantity - value));
    });
  }

  /** Format 1 wrote a blank for stock that never expires, if the problem counted periods. */
  private warnOfUndated(countsDays: boolean): void {
    const { columns } = this;
    const undated = this.entries.filter(
      ({ product, stockEntry, expiry }) =>
        stockEntry.quantity > 0 && expiry.value === undefined && product.shelfLife !== undefined,
    );
    if (!columns || undated.length === 0) return;
    if (!countsDays && columns.table.headings[columns.lastPeriod]?.text === COLUMNS.lastPeriod[0]) return;
    const products = new Set(undated.map(({ product }) => productLabel(product)));
    this.cells.interpreter.warn(alertAt(columns.table.sheet.place, ['undatedStock', [...products]]));
  }
}
