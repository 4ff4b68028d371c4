import { risingDays } from '../../problem/calendar';
import { periodLabelsOf } from '../../problem/plant';
import type { PerPeriod, Problem, Product } from '../../problem/types';
import { groupBy, minBy, times } from '../../support/collections';
import type { Sheet, Value } from '../sheet';
import { columnsNamed } from './names';
import {
  type ColumnName,
  COLUMNS,
  LINE_FIELDS,
  PRODUCT_FIELDS,
  ROUTE_FIELDS,
  type TableName,
  TABLES,
  USES_PREFIX,
} from './vocabulary';

const headings = (...columns: ColumnName[]): string[] => columns.map((column) => COLUMNS[column][0]);

/** Each period as a spreadsheet would hold it: a number, a date, or failing those its label. */
export function periodValues(problem: Problem): Value[] {
  const { periods } = problem;
  if (typeof periods === 'number') return times(periods, (period) => period + 1);
  const areDates = risingDays(periods) && periods[0] > '1901';
  return areDates ? periods.map((label) => new Date(label)) : periodLabelsOf(problem);
}

/** A result's schedule and a problem's firm lots have the same columns, so that rows can be pasted across. */
export const scheduleHeadings = ({ lines }: Problem): string[] => [
  ...headings('period', 'line', 'product', 'quantity'),
  ...(lines.some(({ changeovers }) => changeovers?.length) ? ['position', 'changeover time', 'changeover cost'] : []),
];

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

/** Every table is written, if only its header: that shows what can be filled in, and replaces any older file. */
export function toTables(problem: Problem): Sheet[] {
  const { name, calendarDays, resources = [], lines, products } = problem;
  const periods = periodValues(problem);
  const needsLabels = typeof periods[0] === 'string';
  const resourceHeading = (id: string): string =>
    columnsNamed(id).length || USES_PREFIX.test(id) ? `uses: ${id}` : id;
  const exceptionRows = (id: string, value?: PerPeriod): Value[][] => {
    const { exceptions } = splitUsual(value);
    return exceptions ? [[id, ...exceptions]] : [];
  };
  const expiry = ({ shelfLife }: Product, lastPeriod?: number): Value => {
    if (lastPeriod === undefined) return calendarDays && shelfLife !== undefined ? 'never' : undefined;
    return periods[lastPeriod] ?? `end+${lastPeriod - periods.length + 1}`;
  };
  const hasNames = products.some((product) => product.name);

  const tables: Record<TableName, Value[][]> = {
    demand: [[...headings('product'), ...periods], ...products.map(({ id, demand }) => [id, ...demand])],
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
        ...LINE_FIELDS.map((field) => line[field]),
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
    capacity: [[...headings('line'), ...periods], ...lines.flatMap(({ id, capacity }) => exceptionRows(id, capacity))],
    availability: [
      [...headings('resource'), ...periods],
      ...resources.flatMap(({ id, available }) => exceptionRows(id, available)),
    ],
    pinned: [
      headings('line', 'period', 'state'),
      ...lines.flatMap(({ id, pinned = [] }) =>
        pinned.map(({ period, open }) => [id, periods[period], open ? 'open' : 'closed']),
      ),
    ],
    overtime: [[...headings('line'), ...periods], ...lines.flatMap(({ id, overtime }) => exceptionRows(id, overtime))],
    changeovers: [
      ['line', 'from', 'to', 'time', 'cost'],
      ...lines.flatMap(({ id, changeovers = [] }) =>
        changeovers.map(({ from, to, time, cost }) => [id, from, to, time, cost]),
      ),
    ],
    firmLots: [
      [...scheduleHeadings(problem), ...(hasNames ? ['name'] : [])],
      ...products.flatMap(({ id, firmLots = [] }) =>
        firmLots.map(({ line, period, quantity }) => [periods[period], line, id, quantity]),
      ),
    ],
    periods: needsLabels ? [headings('label'), ...periods.map((label) => [label])] : [headings('period')],
    holidays: [['date']],
    plant: [
      ['name', 'calendar days', 'from', 'to', 'working days'],
      ...(name || calendarDays !== undefined
        ? [[name || undefined, calendarDays === undefined ? undefined : calendarDays ? 'yes' : 'no']]
        : []),
    ],
  };
  return Object.entries(tables).map(([table, rows]) => ({
    name: TABLES[table as TableName][0],
    rows: rows.map((row) => times(rows[0].length, (column) => row[column])),
  }));
}
