import { refuseAt } from '../../../language/phrase';
import { LIMITS } from '../../../problem/limits';
import { familyOf } from '../../../problem/plant';
import { strayFamilyWarning } from '../../../problem/stray-families';
import type { Changeover, Line, Product } from '../../../problem/types';
import { getOrAdd } from '../../../support/collections';
import type { Cell } from '../grid/table';
import { DASH } from '../words/numbers';
import type { CellMap } from './cell-map';
import { columnsMeaning, type Layout } from './layout';
import { Register } from './register';

type ChangeField = 'time' | 'cost';
type ChangeoverColumns = Layout['changeovers'][number];
type Pair = { from: string; to: string; source: Cell } & Partial<Record<ChangeField, Cell>>;

const ALL_LINES = -1;

/** Reads all tables of changeovers into the lines. What is said for one line overrides what is said for all. */
export class ChangeoverReader {
  /** By line, and then by the two families. */
  private readonly pairs = new Map<number, Map<string, Pair>>();
  private readonly families: Register<{ id: string }>;

  constructor(
    private readonly lines: Register<Line>,
    private readonly products: readonly Product[],
    private readonly cells: CellMap,
  ) {
    this.families = Register.of('family', new Set(products.map(familyOf)), cells.interpreter);
  }

  read(tables: readonly ChangeoverColumns[]): void {
    for (const columns of tables) for (const row of columns.table.rows) this.readRow(columns, row);
    const shared = [...(this.pairs.get(ALL_LINES) ?? [])];
    const stray =
      shared.length > 0 &&
      strayFamilyWarning(
        shared.map(([, { from, to }]) => ({ from, to })),
        this.products,
        shared[0][1].source.table.sheet.place,
      );
    if (stray) this.cells.interpreter.warn(stray);

    let count = 0;
    this.lines.items.forEach((line, index) => {
      const made = new Set(
        shared.length
          ? this.products.filter(({ routes }) => routes.some((route) => route.line === line.id)).map(familyOf)
          : [],
      );
      const pairs = new Map(shared.filter(([, { from, to }]) => made.has(from) && made.has(to)));
      for (const [key, pair] of this.pairs.get(index) ?? []) pairs.set(key, { ...pairs.get(key), ...pair });
      count += pairs.size;
      if (count > LIMITS.familyPairs) refuseAt(tables[0].table.sheet.place, ['tooManyChangeovers', LIMITS.familyPairs]);
      if (pairs.size > 0)
        line.changeovers = [...pairs.values()].map((pair, at) =>
          this.toChangeover(pair, `${this.lines.placeOf(index)}.changeovers[${at}]`),
        );
    });
  }

  private readRow(columns: ChangeoverColumns, row: number): void {
    const { table, reading } = columns;
    const isList = columns.from >= 0 && columns.to >= 0;
    const isTransposed = columns.from < 0;
    const lineCell = table.cell(row, columns.line);
    const source = table.cell(row, isTransposed ? columns.to : columns.from);
    const line =
      lineCell.value !== undefined
        ? this.lines.resolve(lineCell)
        : reading.line
          ? this.lines.find(reading.line)
          : ALL_LINES;
    const own = this.familyIn(source);
    if (line === undefined || own === undefined) return;
    for (const { column, means } of columnsMeaning(columns, 'time', 'cost')) {
      const field = means as ChangeField;
      const cell = table.cell(row, column);
      const other = this.familyIn(isList ? table.cell(row, columns.to) : table.headings[column]);
      if (other === undefined) return;
      const isBlank = cell.value === undefined || DASH.test(cell.text) || (own === other && /^x$/i.test(cell.text));
      if (isBlank && !isList) continue;
      const [from, to] = isTransposed ? [other, own] : [own, other];
      const pair = getOrAdd(
        getOrAdd(this.pairs, line, () => new Map<string, Pair>()),
        JSON.stringify([from, to]),
        (): Pair => ({ from, to, source }),
      );
      if (isBlank) continue;
      if (pair[field]) this.cells.interpreter.fault(cell.place, ['changeAlsoIn', field, from, to, pair[field].place]);
      pair[field] = cell;
    }
  }

  /** As the products spell it, if they know it. */
  private familyIn(cell: Cell): string | undefined {
    const name = this.cells.interpreter.requiredText(cell);
    return name && (this.families.items[this.families.find(name) ?? -1]?.id ?? name);
  }

  private toChangeover({ from, to, source, ...given }: Pair, place: string): Changeover {
    const changeover: Changeover = { from, to };
    this.cells.note(place, source);
    for (const field of ['time', 'cost'] as const)
      if (given[field])
        this.cells.noteNumber(`${place}.${field}`, given[field], (value) => (changeover[field] = value));
    return changeover;
  }
}
