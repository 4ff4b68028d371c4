import { tidy } from '../../plan/cost';
import type { Line, PerPeriod, Product } from '../../problem/types';
import { times } from '../../support/collections';
import { listWords, quote } from '../../support/text';
import type { CellMap } from './cell-map';
import type { Horizon } from './horizon';
import type { Register } from './register';
import type { Series } from './series';
import type { Cell } from './table';
import { fold } from './vocabulary';

const OPEN_WORDS = /^(open|opened|abert[ao]|yes|sim|true|verdadeiro|1)$/;
const CLOSED_WORDS = /^(closed|shut|fechad[ao]|no|nao|false|falso|0)$/;

interface Entry<Item> {
  item: Item;
  /** The item's place in the problem. */
  place: string;
  period: number;
  cell: Cell;
}

/** Reads the tables that go by period into the items that other tables have defined. */
export class SeriesReader {
  constructor(
    private readonly horizon: Horizon,
    private readonly cells: CellMap,
  ) {}

  readDemand(series: Series, products: Register<Product>): void {
    for (const { item, place, period, cell } of this.entries(series, products)) {
      // Accounting formats show 0 as a dash.
      if (/^[-–—]$/.test(cell.text)) continue;
      const add = (value: number): number =>
        (item.demand[period] = item.demand[period] ? tidy(item.demand[period] + value) : value);
      this.cells.noteNumber(`${place}.demand[${period}]`, cell, add);
    }
  }

  readPins(series: Series | undefined, lines: Register<Line>): void {
    for (const { item, place, period, cell } of this.entries(series, lines)) {
      const open = OPEN_WORDS.test(fold(cell.text));
      if (!open && !CLOSED_WORDS.test(fold(cell.text)))
        this.fault(cell.place, `must be "open" or "closed", not ${quote(cell.text)}`);
      const index = (item.pinned ??= []).push({ period, open }) - 1;
      this.cells.note(`${place}.pinned[${index}]`, cell);
    }
  }

  /** Returns what, once the numbers are stored, fills the other periods from each item's usual value. */
  readPerPeriod<Field extends string, Item extends { id: string } & Record<Field, PerPeriod>>(
    series: Series | undefined,
    register: Register<Item>,
    field: Field,
  ): () => void {
    const exceptions = new Map(register.items.map((item) => [item, new Map<number, number>()]));
    for (const { item, place, period, cell } of this.entries(series, register)) {
      const own = exceptions.get(item)!;
      if (own.has(period)) this.fault(cell.place, `${quote(item.id)} already has a value for this period`);
      own.set(period, NaN);
      this.cells.noteNumber(`${place}.${field}[${period}]`, cell, (value) => own.set(period, value));
    }
    return () =>
      [...exceptions].forEach(([item, own], index) => {
        const values = times(this.horizon.length, (period) => own.get(period) ?? (item[field] as number));
        const missing = this.horizon.labels.filter((_, period) => values[period] === undefined);
        if (missing.length)
          this.fault(
            this.cells.locate(register.placeOf(index)),
            `"${field}" is missing${own.size ? ` for ${listWords(missing)}` : ''}`,
          );
        if (own.size) Object.assign(item, { [field]: values });
      });
  }

  /** The cells that are not blank, and whose item and period exist. */
  private *entries<Item extends { id: string }>(
    series: Series | undefined,
    register: Register<Item>,
  ): Generator<Entry<Item>> {
    for (const { key, entries } of series?.rows() ?? []) {
      const index = register.resolve(key);
      if (index === undefined) continue;
      for (const { period: periodCell, value: cell } of entries) {
        if (cell.value === undefined && !series!.isWide) this.fault(cell.place, 'is blank');
        const period = cell.value === undefined ? undefined : this.horizon.periodOf(periodCell);
        if (period !== undefined) yield { item: register.items[index], place: register.placeOf(index), period, cell };
      }
    }
  }

  private fault(place: string, message: string): void {
    this.cells.interpreter.fault(place, message);
  }
}
