// Some exports give each row's unit in a column of its own. Products may differ in theirs, but each needs one.
import { alertAt } from '../../../language/phrase';
import { getOrAdd } from '../../../support/collections';
import type { Warning } from '../../../support/errors';
import { fold } from '../../../support/text';
import type { Cell, Table } from '../grid/table';
import { settleColumn } from '../reading/settle';
import { columnOf } from '../reading/types';
import { isSameUnit, parseMeasure, type Unit, unitCalled } from '../words/unit-words';
import { columnsMeaning, type Layout, type ReadTable } from './layout';

const MOST_UNITS_NAMED = 6;

/** A heading's unit comes first, as a row's may then be only the one that the product is sold in. */
export const takesRowUnits = (read: ReadTable): boolean =>
  read.table.hasValues(columnOf(read.reading, 'unit')) &&
  columnsMeaning(read, 'quantity', 'openQuantity').some(({ unit }) => unit === undefined);

export class RowUnits {
  readonly warnings: Warning[] = [];
  private readonly factors = new Map<Table, Map<number, number>>();
  private readonly units = new Map<string, Unit>();
  /** By product, where no heading has a unit of quantity. */
  private readonly own = new Map<string, { unit: Unit; isAssumed: boolean }>();

  constructor(
    { products, routes, demand, stock, firmLots, forecast }: Layout,
    private readonly base?: Unit,
  ) {
    for (const read of [products, routes, demand, stock, firmLots, forecast])
      if (read) this.note(read, read === products);
  }

  /** The one that all products are in. */
  get common(): Unit | undefined {
    const [first, ...others] = [...this.own.values()].map(({ unit }) => unit);
    return others.every((unit) => isSameUnit(unit, first)) ? first : undefined;
  }

  factorOf({ table, row }: Cell): number {
    return this.factors.get(table)?.get(row) ?? 1;
  }

  private note(read: ReadTable, definesProducts: boolean): void {
    const { table, reading } = read;
    const column = columnOf(reading, 'unit');
    const product = columnOf(reading, 'product');
    const converts = takesRowUnits(read);
    const headed = parseMeasure(columnsMeaning(read, 'quantity', 'openQuantity')[0]?.unit ?? '')?.unit;
    const odd = new Set<string>();
    const assumed = new Set<string>();
    for (const { row, text } of table.filledCells(column)) {
      const unit = getOrAdd(this.units, text, () => unitCalled(text, 'amount'));
      const given = headed ?? this.base;
      const target = given
        ? { unit: given, isAssumed: false }
        : getOrAdd(this.own, fold(table.cell(row, product).text), () => ({ unit, isAssumed: !definesProducts }));
      if (isSameUnit(unit, target.unit)) continue;
      if (converts && unit.family === target.unit.family) {
        getOrAdd(this.factors, table, () => new Map()).set(row, unit.size / target.unit.size);
        if (target.isAssumed) assumed.add(target.unit.word);
      } else odd.add(target.unit.word).add(unit.word);
    }
    const heading = table.headings[column];
    if (assumed.size > 0) this.warnings.push(alertAt(heading.place, ['assumedRowUnit', [...assumed]]));
    if (odd.size > 0)
      this.warnings.push(
        alertAt(
          heading.place,
          ['mixedUnits', [...odd].slice(0, MOST_UNITS_NAMED)],
          settleColumn(heading, { means: 'ignore' }),
        ),
      );
  }
}
