import type { Catalogue } from '../../language/catalogue';
import { english } from '../../language/en';
import type { Term } from '../../language/en/terms';
import { tidy } from '../../plan/cost';
import { periodLabelsOf } from '../../problem/plant';
import type { PerPeriod, Problem, Product } from '../../problem/types';
import { risingDays } from '../../support/calendar';
import { groupBy, minBy, times } from '../../support/collections';
import type { Sheet, Value } from '../sheet';
import { withDigits } from '../../support/digits';
import { CORRECTION_NAMES } from './reading/corrections';
import { UnitHeadings } from './unit-headings';
import { columnsNamed } from './words/names';
import {
  type ColumnName,
  COLUMNS,
  LINE_FIELDS,
  PRODUCT_FIELDS,
  ROUTE_FIELDS,
  type TableName,
  TABLES,
  USES_PREFIX,
} from './words/vocabulary';

const termsOf = (...columns: ColumnName[]): Term[] => columns.map((column) => COLUMNS[column][0]);

/** Each period as a spreadsheet would hold it: a number, a date, or failing those its label. */
export function periodValues(problem: Problem): Value[] {
  const { periods } = problem;
  if (typeof periods === 'number') return times(periods, (period) => period + 1);
  const areDates = risingDays(periods) && periods[0] > '1901';
  return areDates ? periods.map((label) => new Date(label)) : periodLabelsOf(problem);
}

/** A result's schedule and a problem's firm lots have the same columns, so that rows can be pasted across. */
export const scheduleHeadings = ({ lines }: Problem): Term[] => [
  ...termsOf('period', 'line', 'product', 'quantity'),
  ...(lines.some(({ changeovers }) => changeovers?.length)
    ? (['position', 'changeover time', 'changeover cost'] as const)
    : []),
];

/** A result's tables keep their headings whatever the plant, and give its units in their last columns. */
export function unitColumns({ units = {} }: Problem, headings: readonly Term[]): [Term, string][] {
  const shown: [Term, string | undefined, Term[]][] = [
    ['unit', units.quantity, ['quantity', 'demand']],
    ['time unit', units.time, ['time', 'changeover time']],
    ['currency', units.money, ['cost', 'changeover cost']],
  ];
  return shown.flatMap(([term, unit, measured]) =>
    unit && headings.some((heading) => measured.includes(heading)) ? [[term, unit]] : [],
  );
}

/** The commonest value goes in the main table, and only the exceptions in the per-period one. */
function splitUsual(value?: PerPeriod): { usual?: number; exceptions?: Value[] } {
  if (!Array.isArray(value)) return { usual: value };
  const [usual, same] = minBy(
    groupBy(value, (amount) => amount),
    ([, amounts]) => -amounts.length,
  )!;
  return {
    usual,
    exceptions: same.length === value.length ? value : value.map((amount) => (amount === usual ? undefined : amount)),
  };
}

/** A row for each order, and one for what a period's orders do not account for. */
function orderRows({ id: product, demand, orders = [] }: Product, periods: Value[]): Value[][] {
  const rest = [...demand];
  const rows = orders.map(({ period, quantity, id, customer, originalDate }) => {
    rest[period] -= quantity;
    return [product, periods[period], quantity, id, customer, originalDate && new Date(originalDate)];
  });
  const others = rest.flatMap((quantity, period) =>
    Math.abs(quantity) > 1e-12 * demand[period] ? [[product, periods[period], tidy(quantity)]] : [],
  );
  return [...rows, ...others];
}

/** Every table is written, if only its header: that shows what can be filled in, and replaces any older file. */
export function toTables(problem: Problem, { terms }: Catalogue = english): Sheet[] {
  const named = (...names: Term[]): string[] => names.map((term) => terms[term]);
  const unitHeadings = new UnitHeadings(problem, terms);
  const measured = (...names: Term[]): string[] => names.map((term) => unitHeadings.of(term));
  const headings = (...columns: ColumnName[]): string[] => measured(...termsOf(...columns));
  const { name, calendarDays, units = {}, resources = [], lines, products } = problem;
  const settings = [
    name || undefined,
    calendarDays === undefined ? undefined : calendarDays ? terms.yes : terms.no,
    undefined,
    undefined,
    undefined,
    units.time,
    units.quantity,
    units.money,
  ];
  const perHour = (cost?: number): number | undefined =>
    cost && unitHeadings.overtimeFactor !== 1 ? withDigits(cost * unitHeadings.overtimeFactor, 15) : cost;
  const firmHeadings = scheduleHeadings(problem);
  const periods = periodValues(problem);
  const needsLabels = typeof periods[0] === 'string';
  const resourceHeading = (id: string): string =>
    columnsNamed(id).length || USES_PREFIX.test(id) ? `${terms.uses}: ${id}` : id;
  const exceptionRows = (id: string, value?: PerPeriod): Value[][] => {
    const { exceptions } = splitUsual(value);
    return exceptions ? [[id, ...exceptions]] : [];
  };
  const expiry = ({ shelfLife }: Product, lastPeriod?: number): Value => {
    if (lastPeriod === undefined) return shelfLife !== undefined ? terms.never : undefined;
    return periods[lastPeriod] ?? `${terms.end}+${lastPeriod - periods.length + 1}`;
  };
  const hasNames = products.some((product) => product.name);
  const hasOrders = products.some(({ orders }) => orders?.length);

  const tables: Record<TableName, Value[][]> = {
    demand: hasOrders
      ? [
          measured('product', 'period', 'quantity', 'order', 'customer', 'original date'),
          ...products.flatMap((product) => orderRows(product, periods)),
        ]
      : [[unitHeadings.of('product', 'quantity'), ...periods], ...products.map(({ id, demand }) => [id, ...demand])],
    products: [
      [
        ...headings('product', 'line', ...ROUTE_FIELDS, ...PRODUCT_FIELDS, 'family'),
        ...(hasNames ? headings('description') : []),
      ],
      ...products.map((product) => [
        product.id,
        product.routes[0].line,
        ...ROUTE_FIELDS.map((field) => product.routes[0][field]),
        ...PRODUCT_FIELDS.map((field) => product[field]),
        product.family,
        ...(hasNames ? [product.name || undefined] : []),
      ]),
    ],
    lines: [
      [...headings('line', 'capacity', ...LINE_FIELDS, 'overtime'), ...resources.map(({ id }) => resourceHeading(id))],
      ...lines.map(({ uses = {}, ...line }) => [
        line.id,
        splitUsual(line.capacity).usual,
        ...LINE_FIELDS.map((field) => (field === 'overtimeCost' ? perHour(line[field]) : line[field])),
        splitUsual(line.overtime).usual,
        ...resources.map(({ id }) => (Object.hasOwn(uses, id) ? uses[id] : undefined)),
      ]),
    ],
    resources: [
      headings('resource', 'available'),
      ...resources.map(({ id, available }) => [id, splitUsual(available).usual]),
    ],
    routes: [
      headings('product', 'line', ...ROUTE_FIELDS),
      ...products.flatMap(({ id, routes }) =>
        routes.slice(1).map((route) => [id, route.line, ...ROUTE_FIELDS.map((field) => route[field])]),
      ),
    ],
    stock: [
      headings('product', 'quantity', 'lastPeriod'),
      ...products.flatMap((product) =>
        (product.stock ?? []).map(({ quantity, lastPeriod }) => [product.id, quantity, expiry(product, lastPeriod)]),
      ),
    ],
    capacity: [
      [unitHeadings.of('line', 'capacity'), ...periods],
      ...lines.flatMap(({ id, capacity }) => exceptionRows(id, capacity)),
    ],
    availability: [
      [...headings('resource'), ...periods],
      ...resources.flatMap(({ id, available }) => exceptionRows(id, available)),
    ],
    pinned: [
      headings('line', 'period', 'state'),
      ...lines.flatMap(({ id, pinned = [] }) =>
        pinned.map(({ period, open }) => [id, periods[period], open ? terms.open : terms.closed]),
      ),
    ],
    overtime: [
      [unitHeadings.of('line', 'overtime'), ...periods],
      ...lines.flatMap(({ id, overtime }) => exceptionRows(id, overtime)),
    ],
    changeovers: [
      measured('line', 'from', 'to', 'time', 'cost'),
      ...lines.flatMap(({ id, changeovers = [] }) =>
        changeovers.map(({ from, to, time, cost }) => [id, from, to, time, cost]),
      ),
    ],
    firmLots: [
      [
        ...measured(...firmHeadings),
        ...(hasNames ? named('name') : []),
        ...unitColumns(problem, firmHeadings).map(([term]) => terms[term]),
      ],
      ...products.flatMap(({ id, firmLots = [] }) =>
        firmLots.map(({ line, period, quantity }) => [periods[period], line, id, quantity]),
      ),
    ],
    periods: [
      headings(needsLabels ? 'label' : 'period'),
      ...(needsLabels || hasOrders ? periods.map((period) => [period]) : []),
    ],
    holidays: [named('date')],
    plant: [
      named('name', 'calendar days', 'from', 'until', 'working days', 'time unit', 'quantity unit', 'currency'),
      ...(settings.some(Boolean) ? [settings] : []),
    ],
    columns: [named(...CORRECTION_NAMES)],
  };
  return Object.entries(tables).map(([table, rows]) => ({
    name: terms[TABLES[table as TableName][0]],
    rows: rows.map((row) => times(rows[0].length, (column) => row[column])),
  }));
}
