// Which column of each table holds what. All are looked for before any is read, so one run reports all that are missing.
import { faultAt } from '../../language/phrase';
import { InputError, type Warning } from '../../support/errors';
import { fold } from '../../support/text';
import type { Cell } from './cell';
import { type ChangeoverColumns, changeoverColumns } from './changeover-layout';
import { missingTables, type Tables } from './find-tables';
import { holdsFigures, resembles } from './ignored';
import { nameKey } from './names';
import { type OrderColumns, orderColumns } from './order-columns';
import { looksLikePeriod } from './period-names';
import { Series } from './series';
import type { Table } from './table';
import { type ColumnName, LINE_FIELDS, PRODUCT_FIELDS, ROUTE_FIELDS, USES_PREFIX } from './vocabulary';

/** A table with its columns by name. An absent one is -1. */
export type Columns<Name extends string> = { table: Table } & Record<Name, number>;

export type RouteColumns = Columns<'product' | 'line' | 'rate' | (typeof ROUTE_FIELDS)[number]>;
export type ProductColumns = RouteColumns & Columns<'description' | 'family' | (typeof PRODUCT_FIELDS)[number]>;
export type LineColumns = Columns<'line' | 'capacity' | 'overtime' | (typeof LINE_FIELDS)[number]> & {
  /** By resource id. */
  uses: Map<string, number>;
};

export interface Layout {
  /** A `label` column is taken to the letter, even where it looks like a date. */
  periods?: { cells: Cell[]; isVerbatim: boolean };
  holidays?: Columns<'period'>;
  resources?: Columns<'resource' | 'available'>;
  lines: LineColumns;
  products: ProductColumns;
  routes?: RouteColumns;
  stock?: Columns<'product' | 'quantity' | 'lastPeriod'>;
  demand: Series;
  orders: OrderColumns;
  capacity?: Series;
  availability?: Series;
  pinned?: Series;
  overtime?: Series;
  firmLots?: { series: Series; line: number };
  changeovers: ChangeoverColumns[];
}

const optionals = <Name extends ColumnName>(table: Table, names: readonly Name[]): Record<Name, number> =>
  Object.fromEntries(names.map((name) => [name, table.optional(name)])) as Record<Name, number>;

const textsOf = (table: Table, column: number): string[] => table.filledCells(column).map(({ text }) => text);

function listedPeriods(table: Table): Layout['periods'] {
  const isVerbatim = !table.has('period');
  const column = table.required('period', 'label');
  return { cells: table.rows.map((row) => table.cell(row, column)), isVerbatim };
}

function lineColumns(table: Table, resourceIds: readonly string[], hasCapacities: boolean): LineColumns {
  const uses = new Map<string, number>();
  const claimResources = (idOf: (heading: Cell) => string | undefined): void => {
    for (const heading of table.unclaimed()) {
      const id = idOf(heading);
      if (id === undefined) continue;
      if (uses.has(id)) table.missing.push(faultAt(heading.place, ['resourceTwice', id]));
      uses.set(id, table.claim(heading));
    }
  };
  const called = (name: string): string | undefined => {
    const matches = resourceIds.includes(name) ? [name] : resourceIds.filter((id) => fold(id) === fold(name));
    return matches.length === 1 ? matches[0] : undefined;
  };
  // Marked resources first. A resource's own name gives way only to the usual name of one of the line's columns.
  claimResources(({ text }) => (USES_PREFIX.test(text) ? called(text.replace(USES_PREFIX, '')) : undefined));
  claimResources(({ text, column }) => (table.meanings[column].isLoose ? called(text) : undefined));
  // Format 1 wrote a resource called "overtime" without the mark.
  claimResources(({ text, column }) =>
    table.meanings[column].columns[0]?.startsWith('overtime') && !uses.has(called(text) ?? '')
      ? called(text)
      : undefined,
  );
  const line = table.required('line', 'id', 'name');
  const capacity = hasCapacities ? table.optional('capacity') : table.required('capacity');
  const fields = optionals(table, [...LINE_FIELDS, 'overtime']);
  claimResources(({ text }) => called(text));
  claimResources(({ text }) => resourceIds.find((id) => !uses.has(id) && nameKey(id) === nameKey(text)));

  for (const { text, place, column } of table.unclaimed()) {
    const name = text.replace(USES_PREFIX, '');
    const meant = resourceIds.find((id) => !uses.has(id) && resembles(name, id));
    if ((meant || name !== text) && holdsFigures(table, column))
      table.missing.push(faultAt(place, ['strayResource', name, meant]));
  }
  return { table, line, capacity, ...fields, uses };
}

const routeColumns = (table: Table, product: number): RouteColumns => ({
  table,
  product,
  line: table.required('line'),
  ...optionals(table, [...ROUTE_FIELDS, 'rate']),
});

/** Of "code" and "product" side by side, the id is the one that the orders use, and the other describes it. */
function productColumns(table: Table, demand?: Series): ProductColumns {
  let product = table.required('product', 'id', 'name');
  let description = table.optional('description', 'name');
  const code = table
    .unclaimed()
    .find(({ column }) => table.meanings[column].columns.some((name) => name === 'id' || name === 'product'));
  if (code && demand) {
    const [ids, codes] = [product, code.column].map((column) => new Set(textsOf(table, column).map(fold)));
    if (textsOf(demand.table, demand.keyColumn).some((key) => codes.has(fold(key)) && !ids.has(fold(key))))
      [product, description] = [table.claim(code), description < 0 ? product : description];
  }
  return { ...routeColumns(table, product), description, ...optionals(table, [...PRODUCT_FIELDS, 'family']) };
}

export function layOut(
  tables: Partial<Tables>,
  changeovers: readonly Table[],
  path: string,
  warn: (warning: Warning) => void,
): Layout {
  const periods = tables.periods && listedPeriods(tables.periods);
  const listed = new Set(periods?.cells.map(({ text }) => text));
  const series = (table: Table | undefined, key: ColumnName, ...values: ColumnName[]): Series | undefined =>
    table && new Series(table, key, values, (heading) => looksLikePeriod(heading) || listed.has(heading.text));
  const demand = series(tables.demand, 'product', 'quantity');
  const { holidays, resources: supply, lines, products, routes, stock, firmLots } = tables;
  const resources = supply && {
    table: supply,
    resource: supply.required('resource', 'id', 'name'),
    available: supply[tables.availability ? 'optional' : 'required']('available', 'quantity', 'capacity'),
  };
  const lineLayout =
    lines && lineColumns(lines, resources ? textsOf(resources.table, resources.resource) : [], !!tables.capacity);
  const lineIds = lineLayout ? textsOf(lineLayout.table, lineLayout.line) : [];
  const layout = {
    periods,
    holidays: holidays && { table: holidays, period: holidays.required('period') },
    resources,
    lines: lineLayout,
    products: products && productColumns(products, demand),
    routes: routes && routeColumns(routes, routes.required('product', 'id')),
    stock: stock && {
      table: stock,
      product: stock.required('product', 'id'),
      quantity: stock.required('quantity', 'available'),
      lastPeriod: stock.optional('lastPeriod'),
    },
    demand,
    orders: demand && orderColumns(demand.table),
    capacity: series(tables.capacity, 'line', 'capacity', 'quantity'),
    availability: series(tables.availability, 'resource', 'available', 'quantity'),
    pinned: series(tables.pinned, 'line', 'state'),
    overtime: series(tables.overtime, 'line', 'overtime', 'quantity', 'capacity'),
    firmLots: firmLots && { line: firmLots.optional('line'), series: series(firmLots, 'product', 'quantity') },
    changeovers: changeovers.flatMap((table) => changeoverColumns(table, lineIds, warn)),
  };
  const faults = [
    ...missingTables(tables, path),
    ...[...Object.values(tables), ...changeovers].flatMap(({ missing }) => missing),
  ];
  if (faults.length) throw new InputError(faults);
  return layout as Layout;
}
