import type { Line, Product, Resource, Route } from '../../problem/types';
import { times } from '../../support/collections';
import { quote } from '../../support/text';
import type { CellMap } from './cell-map';
import type { Horizon } from './horizon';
import { Register } from './register';
import type { Table } from './table';
import { type ColumnName, LINE_FIELDS, nameKey, PRODUCT_FIELDS, ROUTE_FIELDS, USES_PREFIX } from './vocabulary';

/** Reads one row into an item, given the item's place in the problem. */
type RowReader<Item> = (row: number, item: Item, place: string) => void;

/** Reads the tables that have a row for each resource, line, product, route or batch. */
export class ItemReader {
  readonly resources: Register<Resource>;
  readonly lines: Register<Line>;
  readonly products: Register<Product>;

  constructor(
    private readonly horizon: Horizon,
    private readonly cells: CellMap,
  ) {
    this.resources = new Register('resource', cells.interpreter);
    this.lines = new Register('line', cells.interpreter);
    this.products = new Register('product', cells.interpreter);
  }

  readResources(table: Table): void {
    const idColumn = table.required('resource', 'id', 'name');
    const column = table.optional('available', 'quantity', 'capacity');
    this.define(table, idColumn, this.resources, (row, resource, place) =>
      this.cells.noteNumber(`${place}.available`, table.cell(row, column), (value) => (resource.available = value)),
    );
  }

  readLines(table: Table): void {
    const { resources } = this;
    const useColumns = new Map<string, number>();
    const claimResources = (nameOf: (heading: string) => string | undefined): void => {
      for (const heading of table.unclaimed()) {
        const index = resources.find(nameOf(heading.text) ?? '');
        if (index === undefined) continue;
        const { id } = resources.items[index];
        if (useColumns.has(id)) this.cells.interpreter.fault(heading.place, `resource ${quote(id)} has two columns`);
        useColumns.set(id, table.claim(heading));
      }
    };
    // Marked resources first, then the line's own columns, then resources by name, exactly and loosely.
    claimResources((heading) => (USES_PREFIX.test(heading) ? heading.replace(USES_PREFIX, '') : undefined));
    const idColumn = table.required('line', 'id', 'name');
    const readFields = this.fieldReader(table, ['capacity', ...LINE_FIELDS]);
    claimResources((heading) => heading);
    claimResources(
      (heading) => resources.items.find(({ id }) => !useColumns.has(id) && nameKey(id) === nameKey(heading))?.id,
    );

    this.define(table, idColumn, this.lines, (row, line, place) => {
      readFields(row, line, place);
      for (const [id, column] of useColumns)
        this.cells.noteNumber(
          `${place}.uses.${id}`,
          table.cell(row, column),
          (value) => ((line.uses ??= {})[id] = value),
        );
    });
  }

  readProducts(table: Table): void {
    const idColumn = table.required('product', 'id', 'name');
    const [readRoute, readFields] = [this.routeReader(table), this.fieldReader(table, PRODUCT_FIELDS)];
    this.define(table, idColumn, this.products, (row, product, place) => {
      Object.assign(product, { demand: times(this.horizon.length, () => 0), routes: [] });
      readRoute(row, product, place);
      readFields(row, product, place);
    });
  }

  readRoutes(table: Table): void {
    this.addToProducts(table, this.routeReader(table));
  }

  readStock(table: Table, expiryColumn: number): void {
    const quantityColumn = table.required('quantity');
    this.addToProducts(table, (row, product, place) => {
      const cell = table.cell(row, quantityColumn);
      const lastPeriod = this.horizon.lastPeriodOf(table.cell(row, expiryColumn));
      const batch = { quantity: 0, ...(lastPeriod !== undefined && { lastPeriod }) };
      const index = (product.stock ??= []).push(batch) - 1;
      if (cell.value === undefined) this.cells.interpreter.fault(cell.place, 'is blank');
      this.cells.noteNumber(`${place}.stock[${index}].quantity`, cell, (value) => (batch.quantity = value));
    });
  }

  private define<Item extends { id: string }>(
    table: Table,
    idColumn: number,
    register: Register<Item>,
    read: RowReader<Item>,
  ): void {
    for (const row of table.rows) {
      const index = register.define(table.cell(row, idColumn));
      if (index === undefined) continue;
      this.cells.note(register.placeOf(index), table.cell(row, idColumn));
      read(row, register.items[index], register.placeOf(index));
    }
  }

  private addToProducts(table: Table, read: RowReader<Product>): void {
    const column = table.required('product', 'id');
    for (const row of table.rows) {
      const index = this.products.resolve(table.cell(row, column));
      if (index !== undefined) read(row, this.products.items[index], this.products.placeOf(index));
    }
  }

  private fieldReader<Field extends ColumnName>(
    table: Table,
    fields: readonly Field[],
  ): RowReader<Partial<Record<Field, unknown>>> {
    const columns = fields.map((field) => table.optional(field));
    return (row, item, place) =>
      fields.forEach((field, at) =>
        this.cells.noteNumber(`${place}.${field}`, table.cell(row, columns[at]), (value) => (item[field] = value)),
      );
  }

  private routeReader(table: Table): RowReader<Product> {
    const lineColumn = table.required('line');
    const readFields = this.fieldReader(table, ROUTE_FIELDS);
    return (row, product, productPlace) => {
      const line = this.lines.resolve(table.cell(row, lineColumn));
      if (line === undefined) return;
      const route: Route = { line: this.lines.items[line].id };
      const place = `${productPlace}.routes[${product.routes.push(route) - 1}]`;
      this.cells.note(place, table.cell(row, lineColumn));
      readFields(row, route, place);
    };
  }
}
