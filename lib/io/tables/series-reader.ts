import type { Term } from '../../language/en/terms';
import type { Phrase } from '../../language/phrase';
import type { Line, PerPeriod, Product } from '../../problem/types';
import { times } from '../../support/collections';
import { fold, quote } from '../../support/text';
import type { Cell } from './cell';
import type { CellMap } from './cell-map';
import type { Horizon, Placement } from './horizon';
import type { Layout } from './layout';
import type { Register } from './register';
import type { Series } from './series';
import type { Tally, Treatment } from './tally';
import { NO, YES } from './vocabulary';

const OPEN_WORDS = /^(open|opened|abert[ao])$/;
const CLOSED_WORDS = /^(closed|shut|fechad[ao])$/;

interface Entry<Item> extends Placement {
  item: Item;
  /** The item's place in the problem. */
  place: string;
  cell: Cell;
}

/** Reads the tables that go by period into the items that other tables have defined. */
export class SeriesReader {
  constructor(
    private readonly horizon: Horizon,
    private readonly cells: CellMap,
    private readonly tally: Tally,
  ) {}

  readPins(series: Series | undefined, lines: Register<Line>): void {
    for (const { item, place, period, cell } of this.entriesWithin(series, lines, 'pinned')) {
      const word = fold(cell.text);
      const open = OPEN_WORDS.test(word) || YES.test(word);
      if (!open && !CLOSED_WORDS.test(word) && !NO.test(word))
        this.fault(cell.place, ['mustBe', 'state', quote(cell.text)]);
      const index = (item.pinned ??= []).push({ period, open }) - 1;
      this.cells.note(`${place}.pinned[${index}]`, cell);
    }
  }

  readFirmLots(columns: Layout['firmLots'], products: Register<Product>, lines: Register<Line>): void {
    for (const { item, place, period, cell } of this.entriesWithin(columns?.series, products, 'firm lots')) {
      const lineCell = cell.table.cell(cell.row, columns!.line);
      const isImplied = lineCell.value === undefined && item.routes.length === 1;
      const line = isImplied ? item.routes[0].line : lines.items[lines.resolve(lineCell) ?? -1]?.id;
      if (line === undefined) continue;
      const lot = { line, period, quantity: 0 };
      const lotPlace = `${place}.firmLots[${(item.firmLots ??= []).push(lot) - 1}]`;
      this.cells.note(lotPlace, cell);
      this.cells.note(`${lotPlace}.line`, lineCell);
      this.cells.noteQuantity(`${lotPlace}.quantity`, cell, (value) => (lot.quantity = value));
    }
  }

  /** Returns what, once the numbers are stored, fills the other periods from each item's usual value. */
  readPerPeriod<Field extends Term, Item extends { id: string } & Partial<Record<Field, PerPeriod>>>(
    series: Series | undefined,
    register: Register<Item>,
    field: Field,
    fallback?: number,
  ): () => void {
    const exceptions = new Map(register.items.map((item) => [item, new Map<number, number>()]));
    for (const { item, place, period, cell } of this.entriesWithin(series, register, field)) {
      const own = exceptions.get(item)!;
      if (own.has(period)) this.fault(cell.place, ['valueTwice', item.id]);
      own.set(period, NaN);
      this.cells.noteNumber(`${place}.${field}[${period}]`, cell, (value) => own.set(period, value));
    }
    return () =>
      [...exceptions].forEach(([item, own], index) => {
        const values = times(
          this.horizon.length,
          (period) => own.get(period) ?? (item[field] as number | undefined) ?? fallback,
        );
        const missing = this.horizon.labels.filter((_, period) => values[period] === undefined);
        if (missing.length)
          this.fault(this.cells.locate(register.placeOf(index)), ['missingValue', field, own.size ? missing : []]);
        if (own.size) Object.assign(item, { [field]: values });
      });
  }

  /** The cells that are not blank, and whose item and period exist. */
  *entries<Item extends { id: string }>(
    series: Series | undefined,
    register: Register<Item>,
    mayBeOutside: (where: Placement['outside']) => boolean,
  ): Generator<Entry<Item>> {
    for (const { key, entries } of series?.rows() ?? []) {
      const index = register.resolve(key);
      if (index === undefined) continue;
      for (const { period: periodCell, value: cell } of entries) {
        if (cell.value === undefined && !series!.isWide) this.fault(cell.place, ['isBlank']);
        const placement = cell.value === undefined ? undefined : this.horizon.place(periodCell, mayBeOutside);
        if (placement) yield { ...placement, item: register.items[index], place: register.placeOf(index), cell };
      }
    }
  }

  /** What is past is left out. Any other date that is no period is a slip, unless the planner set the horizon. */
  private *entriesWithin<Item extends { id: string }>(
    series: Series | undefined,
    register: Register<Item>,
    kind: Term,
  ): Generator<Entry<Item>> {
    const past: Treatment = (rows) => ['pastEntries', rows, kind];
    const other: Treatment = (rows) => ['outsideEntries', rows, kind];
    for (const entry of this.entries(series, register, (where) => where === 'past' || this.horizon.isSet)) {
      if (entry.outside) this.tally.add(entry.outside === 'past' ? past : other, entry.cell);
      else yield entry;
    }
  }

  private fault(place: string, phrase: Phrase): void {
    this.cells.interpreter.fault(place, phrase);
  }
}
