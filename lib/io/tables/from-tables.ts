import { tidy } from '../../plan/cost';
import { LIMITS } from '../../problem/limits';
import type { Line, PerPeriod, Problem, Product, Resource, Route } from '../../problem/types';
import { validateProblem } from '../../problem/validate';
import { times } from '../../support/collections';
import { type Fault, InputError, refuse } from '../../support/errors';
import { formatNumber, listWords, quote } from '../../support/text';
import type { SourceSheet } from '../sheet';
import { Horizon, looksLikePeriod } from './horizon';
import { Interpreter } from './interpreter';
import { Register } from './register';
import { Series } from './series';
import type { Cell, Table } from './table';
import { findTables, type Tables } from './find-tables';
import { type ColumnName, fold, LINE_FIELDS, nameKey, PRODUCT_FIELDS, ROUTE_FIELDS, USES_PREFIX } from './vocabulary';

const OPEN_WORDS = /^(open|opened|abert[ao]|yes|sim|true|verdadeiro|1)$/;
const CLOSED_WORDS = /^(closed|shut|fechad[ao]|no|nao|false|falso|0)$/;

export function fromTables(
  sheets: readonly SourceSheet[],
  path: string,
  warn: (warning: Fault) => void,
  locale?: string,
): Problem {
  return new PlantReader(findTables(sheets, path, warn), new Interpreter(warn, locale), path).read();
}

/**
 * Reads in two passes. The first builds the problem's outline and notes which cells hold numbers;
 * only when all have been seen is it known what 1.234 means, and the second fills them in.
 */
class PlantReader {
  private readonly horizon: Horizon;
  private readonly resources: Register<Resource>;
  private readonly lines: Register<Line>;
  private readonly products: Register<Product>;
  private readonly numbers: [cell: Cell, store: (value: number) => void][] = [];
  /** From a place in the problem to its cell. */
  private readonly origins = new Map<string, Cell>();

  constructor(
    private readonly tables: Tables,
    private readonly interpreter: Interpreter,
    private readonly path: string,
  ) {
    this.horizon = new Horizon(interpreter);
    this.resources = new Register('resource', interpreter);
    this.lines = new Register('line', interpreter);
    this.products = new Register('product', interpreter);
  }

  read(): Problem {
    const { tables, interpreter, horizon } = this;
    for (const table of Object.values(tables))
      for (const { place, message } of table.overruns()) interpreter.fault(place, message);
    if (tables.periods) horizon.list(tables.periods);
    const demand = this.series(tables.demand, 'product', ['quantity'])!;
    const capacity = this.series(tables.capacity, 'line', ['capacity', 'quantity']);
    const availability = this.series(tables.availability, 'resource', ['available', 'quantity']);
    const pins = this.series(tables.pinned, 'line', ['state']);
    const expiryColumn = tables.stock?.optional('lastPeriod') ?? -1;
    for (const row of tables.stock?.rows ?? []) interpreter.dates.observe(tables.stock!.cell(row, expiryColumn));
    horizon.settle(
      demand,
      [capacity, availability, pins].filter((series) => series !== undefined),
    );
    if (tables.products.rows.length * horizon.length > LIMITS.sourcePeriods)
      refuse(
        tables.products.sheet.place,
        `products times periods is more than the limit of ${formatNumber(LIMITS.sourcePeriods)}`,
      );

    const nameColumn = tables.plant?.required('name') ?? -1;
    const name = tables.plant?.cell(tables.plant.rows[0], nameColumn).text;
    if (tables.resources) this.readResources(tables.resources);
    this.readLines(tables.lines);
    this.readProducts(tables.products);
    if (tables.routes) this.readRoutes(tables.routes);
    if (tables.stock) this.readStock(tables.stock, expiryColumn);
    if (pins) this.readPins(pins);
    this.readDemand(demand);
    const completions = [
      this.readPerPeriod(capacity, this.lines, 'lines', 'capacity'),
      this.readPerPeriod(availability, this.resources, 'resources', 'available'),
    ];
    const resourceIds = this.resources.items.map(({ id }) => id);
    for (const table of Object.values(tables))
      table.ignored(table === tables.lines ? resourceIds : []).forEach(interpreter.warn);

    for (const [cell, store] of this.numbers) {
      const value = interpreter.number(cell);
      if (value !== undefined) store(value);
    }
    interpreter.throwFaults();
    for (const complete of completions) complete();
    interpreter.throwFaults();
    const resources = this.resources.items.length ? { resources: this.resources.items } : {};
    return this.validated({
      format: 1,
      ...(name && { name }),
      periods: horizon.field,
      ...resources,
      lines: this.lines.items,
      products: this.products.items,
    });
  }

  private series(table: Table | undefined, key: ColumnName, values: ColumnName[]): Series | undefined {
    const series =
      table && new Series(table, key, values, (heading) => looksLikePeriod(heading) || this.horizon.isListed(heading));
    for (const cell of series?.periods ?? []) this.interpreter.dates.observe(cell);
    return series;
  }

  private readNumber(cell: Cell, place: string, store: (value: number) => void): void {
    if (cell.value === undefined) return;
    this.interpreter.numbers.observe(cell);
    this.numbers.push([cell, store]);
    this.origins.set(place, cell);
  }

  /** Claims the fields' columns, and returns what reads them from one row. */
  private fieldReader<Field extends ColumnName>(
    table: Table,
    fields: readonly Field[],
  ): (row: number, target: Partial<Record<Field, unknown>>, place: string) => void {
    const columns = fields.map((field) => table.optional(field));
    return (row, target, place) =>
      fields.forEach((field, at) =>
        this.readNumber(table.cell(row, columns[at]), `${place}.${field}`, (value) => (target[field] = value)),
      );
  }

  /** Defines an item for each row, and returns them with their rows and their places in the problem. */
  private define<Item extends { id: string }>(
    table: Table,
    idColumn: number,
    register: Register<Item>,
    list: string,
    make: (id: string) => Item,
  ): [row: number, item: Item, place: string][] {
    return table.rows.flatMap((row) => {
      const index = register.define(table.cell(row, idColumn), make);
      if (index === undefined) return [];
      this.origins.set(`${list}[${index}]`, table.cell(row, idColumn));
      return [[row, register.items[index], `${list}[${index}]`]];
    });
  }

  private readResources(table: Table): void {
    const idColumn = table.required('resource', 'id', 'name');
    const column = table.optional('available', 'quantity', 'capacity');
    for (const [row, resource, place] of this.define(
      table,
      idColumn,
      this.resources,
      'resources',
      (id) => ({ id }) as Resource,
    ))
      this.readNumber(table.cell(row, column), `${place}.available`, (value) => (resource.available = value));
  }

  private readLines(table: Table): void {
    const useColumns = new Map<string, number>();
    const claimResources = (nameOf: (heading: string) => string | undefined): void => {
      for (const heading of table.unclaimed()) {
        const id = this.resources.items[this.resources.find(nameOf(heading.text) ?? '') ?? -1]?.id as
          string | undefined;
        if (id === undefined) continue;
        if (useColumns.has(id)) this.interpreter.fault(heading.place, `resource ${quote(id)} has two columns`);
        useColumns.set(id, table.claim(heading));
      }
    };
    claimResources((heading) => (USES_PREFIX.test(heading) ? heading.replace(USES_PREFIX, '') : undefined));
    const idColumn = table.required('line', 'id', 'name');
    const readFields = this.fieldReader(table, ['capacity', ...LINE_FIELDS]);
    claimResources((heading) => heading);
    claimResources(
      (heading) => this.resources.items.find(({ id }) => !useColumns.has(id) && nameKey(id) === nameKey(heading))?.id,
    );

    for (const [row, line, place] of this.define(table, idColumn, this.lines, 'lines', (id) => ({ id }) as Line)) {
      readFields(row, line, place);
      for (const [id, column] of useColumns)
        this.readNumber(table.cell(row, column), `${place}.uses.${id}`, (value) => ((line.uses ??= {})[id] = value));
    }
  }

  /** Claims a route's columns, and returns what adds one row's route to a product. */
  private routeReader(table: Table): (row: number, product: Product, place: string) => void {
    const lineColumn = table.required('line');
    const readFields = this.fieldReader(table, ROUTE_FIELDS);
    return (row, product, productPlace) => {
      const line = this.lines.resolve(table.cell(row, lineColumn));
      if (line === undefined) return;
      const route: Route = { line: this.lines.items[line].id };
      const place = `${productPlace}.routes[${product.routes.push(route) - 1}]`;
      this.origins.set(place, table.cell(row, lineColumn));
      readFields(row, route, place);
    };
  }

  private readProducts(table: Table): void {
    const idColumn = table.required('product', 'id', 'name');
    const [readRoute, readFields] = [this.routeReader(table), this.fieldReader(table, PRODUCT_FIELDS)];
    const make = (id: string): Product => ({ id, demand: times(this.horizon.length, () => 0), routes: [] });
    for (const [row, product, place] of this.define(table, idColumn, this.products, 'products', make)) {
      readRoute(row, product, place);
      readFields(row, product, place);
    }
  }

  private forEachProductRow(table: Table, read: (row: number, product: Product, place: string) => void): void {
    const column = table.required('product', 'id');
    for (const row of table.rows) {
      const index = this.products.resolve(table.cell(row, column));
      if (index !== undefined) read(row, this.products.items[index], `products[${index}]`);
    }
  }

  private readRoutes(table: Table): void {
    this.forEachProductRow(table, this.routeReader(table));
  }

  private readStock(table: Table, expiryColumn: number): void {
    const quantityColumn = table.required('quantity');
    this.forEachProductRow(table, (row, product, place) => {
      const [cell, lastPeriod] = [
        table.cell(row, quantityColumn),
        this.horizon.lastPeriodOf(table.cell(row, expiryColumn)),
      ];
      const batch = { quantity: 0, ...(lastPeriod !== undefined && { lastPeriod }) };
      const index = (product.stock ??= []).push(batch) - 1;
      if (cell.value === undefined) this.interpreter.fault(cell.place, 'is blank');
      this.readNumber(cell, `${place}.stock[${index}].quantity`, (value) => (batch.quantity = value));
    });
  }

  /** Visits the cells that are not blank, whose item and period exist. */
  private forEachEntry<Item extends { id: string }>(
    series: Series,
    register: Register<Item>,
    visit: (index: number, period: number, cell: Cell) => void,
  ): void {
    for (const { key, entries } of series.rows()) {
      const index = register.resolve(key);
      if (index === undefined) continue;
      for (const { period: periodCell, value } of entries) {
        if (value.value === undefined && !series.isWide) this.interpreter.fault(value.place, 'is blank');
        const period = value.value === undefined ? undefined : this.horizon.periodOf(periodCell);
        if (period !== undefined) visit(index, period, value);
      }
    }
  }

  private readDemand(series: Series): void {
    this.forEachEntry(series, this.products, (index, period, cell) => {
      const { demand } = this.products.items[index];
      // Accounting formats show 0 as a dash.
      if (/^[-–—]$/.test(cell.text)) return;
      this.readNumber(
        cell,
        `products[${index}].demand[${period}]`,
        (value) => (demand[period] = demand[period] ? tidy(demand[period] + value) : value),
      );
    });
  }

  private readPins(series: Series): void {
    this.forEachEntry(series, this.lines, (index, period, cell) => {
      const open = OPEN_WORDS.test(fold(cell.text));
      if (!open && !CLOSED_WORDS.test(fold(cell.text)))
        return this.interpreter.fault(cell.place, `must be "open" or "closed", not ${quote(cell.text)}`);
      this.origins.set(
        `lines[${index}].pinned[${(this.lines.items[index].pinned ??= []).push({ period, open }) - 1}]`,
        cell,
      );
    });
  }

  /** Returns what, once the numbers are read, fills the other periods from the item's usual value. */
  private readPerPeriod<Field extends string, Item extends { id: string } & Record<Field, PerPeriod>>(
    series: Series | undefined,
    register: Register<Item>,
    list: string,
    field: Field,
  ): () => void {
    const exceptions = register.items.map(() => new Map<number, number>());
    if (series) {
      this.forEachEntry(series, register, (index, period, cell) => {
        if (exceptions[index].has(period))
          this.interpreter.fault(cell.place, `${quote(register.items[index].id)} already has a value for this period`);
        exceptions[index].set(period, NaN);
        this.readNumber(cell, `${list}[${index}].${field}[${period}]`, (value) => exceptions[index].set(period, value));
      });
    }
    return () =>
      register.items.forEach((item: Record<Field, PerPeriod>, index) => {
        const values = times(this.horizon.length, (period) => exceptions[index].get(period) ?? (item[field] as number));
        const missing = this.horizon.labels.filter((_, period) => values[period] === undefined);
        if (missing.length)
          this.interpreter.fault(
            this.origins.get(`${list}[${index}]`)!.place,
            `"${field}" is missing${exceptions[index].size ? ` for ${listWords(missing)}` : ''}`,
          );
        if (exceptions[index].size) item[field] = values;
      });
  }

  /** The problem's own faults, told by the cells that they came from. */
  private validated(problem: Problem): Problem {
    const cellOf = (place: string): string => {
      const outer = place.replace(/(\.[^.[]*|\[\d+\])$/, '');
      return this.origins.get(place)?.place ?? (outer === place ? `${this.path}, ${place}` : cellOf(outer));
    };
    try {
      validateProblem(problem);
      return problem;
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(error.faults.map(({ place, message }) => ({ place: cellOf(place), message })))
        : error;
    }
  }
}
