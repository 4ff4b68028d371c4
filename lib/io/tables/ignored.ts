// What a table holds that the problem does not, and what it hides. Some of that can change the plan.
import { distance } from 'fastest-levenshtein';
import type { Warning } from '../../support/errors';
import { fold, listWords, plural, quote, suggestion } from '../../support/text';
import { columnLetters } from '../sheet';
import type { Cell } from './cell';
import { dateReadings } from './dates';
import { asidesNamed, isSumHeading, nameKey } from './names';
import { numberReadings } from './numbers';
import type { Table } from './table';
import { type ColumnName, COLUMNS, LINE_FIELDS, PRODUCT_FIELDS, ROUTE_FIELDS } from './vocabulary';

const FIELDS: readonly ColumnName[] = [
  ...LINE_FIELDS,
  ...ROUTE_FIELDS,
  ...PRODUCT_FIELDS,
  'capacity',
  'overtime',
  'rate',
  'quantity',
  'lastPeriod',
];
const NAMING: readonly ColumnName[] = ['id', 'name', 'description', 'product', 'line', 'label', 'family'];

/** What is assumed in a table that lacks the column. */
const DEFAULTS: Partial<Record<ColumnName, string>> = {
  unitTime: 'every unit takes 1 of time',
  shelfLife: 'goods never expire',
  lastPeriod: 'stock never expires',
};

/** Whether one name could be a slip for the other, or its plural. */
export function resembles(heading: string, name: string): boolean {
  const [shorter, longer] = [nameKey(heading), nameKey(name)].sort((a, b) => a.length - b.length);
  return shorter.length > 3 && (longer.includes(shorter) || distance(shorter, longer) <= shorter.length / 4);
}

export const holdsFigures = (table: Table, column: number): boolean =>
  table
    .filledCells(column)
    .some(
      ({ value, text }) =>
        typeof value !== 'string' || Object.keys({ ...numberReadings(text), ...dateReadings(text) }).length > 0,
    );

/** Why ignoring the column may be a mistake. `isOpenEnded` says that any heading might have been meant. */
function dangerOf(table: Table, { text, column }: Cell, isOpenEnded: boolean): string | undefined {
  const named = table.meanings[column].columns;
  const rival = named.find((name) => (table.sought.get(name) ?? -1) >= 0 && !NAMING.includes(name));
  if (rival)
    return `It could be the ${COLUMNS[rival][0]}, which is taken from column ${columnLetters(table.sought.get(rival)!)}`;
  if (named.includes('state')) return 'Every row counts, whatever it says there';
  const field = named.find((name) => FIELDS.includes(name));
  if (field) return `The ${COLUMNS[field][0]} is not read from this table`;

  const absent = [...table.sought].filter(([name, at]) => at < 0 && FIELDS.includes(name)).map(([name]) => name);
  const lacks = absent.filter((name) => name !== 'unitTime' || absent.includes('rate'));
  const like = absent.find((name) => COLUMNS[name].some((spelling) => resembles(text, spelling)));
  if (like) return `It looks like the ${COLUMNS[like][0]}${DEFAULTS[like] ? `, without which ${DEFAULTS[like]}` : ''}`;
  if (isSumHeading(text) || named.some((name) => NAMING.includes(name)) || !holdsFigures(table, column))
    return undefined;
  const defaults = lacks.flatMap((name) =>
    DEFAULTS[name] ? `with no ${quote(COLUMNS[name][0])} column ${DEFAULTS[name]}` : [],
  );
  if (defaults.length) return `It holds figures, and ${listWords(defaults)}`;
  return isOpenEnded || /\b(cost|custo|time|tempo)\b/.test(fold(text))
    ? 'It holds figures that the plan takes no account of'
    : undefined;
}

function columnWarning(table: Table, heading: Cell, otherNames: readonly string[], isOpenEnded: boolean): Warning[] {
  const { place, text, column } = heading;
  const isDescription = table.meanings[column].columns.includes('description');
  // Beside a route, a lot is a size and not a serial number.
  const isLotSize = table.sought.has('minLot') && /^(lot|batch)/i.test(text);
  const isPasted = table.sought.has('line') && table.sought.has('period') && asidesNamed(text)[0] === 'schedule';
  if (isDescription || isPasted || (asidesNamed(text)[0] === 'harmless' && !isLotSize)) return [];
  const known = [...table.sought.keys()].map((name) => COLUMNS[name][0]);
  const hint = table.meanings[column].columns.length ? '' : suggestion(text, [...known, ...otherNames]);
  const message = `unknown column ${quote(text)} is ignored${hint}`;
  const danger = table.filledCells(column).length > 0 && dangerOf(table, heading, isOpenEnded);
  return [danger ? { place, message: `${message}${hint ? '' : '.'} ${danger}`, important: true } : { place, message }];
}

/** `otherNames` are headings that the table could have had, beyond its fields. */
export function ignoredIn(table: Table, otherNames: readonly string[], isOpenEnded: boolean): Warning[] {
  const nameless = table.headings.filter(
    ({ value, column }) => value === undefined && !table.isClaimed(column) && table.filledCells(column).length > 0,
  );
  return [
    ...table.totalRows.map((row) => ({ place: table.cell(row, -1).place, message: 'a row of totals is ignored' })),
    ...table.unclaimed().flatMap((heading) => columnWarning(table, heading, otherNames, isOpenEnded)),
    ...nameless.map(({ place, column }) => ({
      place,
      message: 'a column with values but no name is ignored',
      ...(isOpenEnded && holdsFigures(table, column) && { important: true }),
    })),
  ];
}

/** A filter or a tidy-up hides data without taking it away. */
export function hiddenIn(table: Table): Warning[] {
  const { hidden, place } = table.sheet;
  if (!hidden) return [];
  const rows = table.rows.filter((row) => hidden.rows.has(row)).map((row) => String(row + 1));
  const columns = [...hidden.columns].filter((column) => table.isClaimed(column)).map(columnLetters);
  const findings = [
    hidden.sheet && 'the sheet is hidden',
    rows.length > 0 && `it has ${plural(rows.length, 'hidden row')} (${listWords(rows)})`,
    columns.length > 0 && `it has ${plural(columns.length, 'hidden column')} (${listWords(columns)})`,
  ];
  const advice = 'what is hidden counts like the rest; delete it to leave it out';
  return findings.flatMap((finding) =>
    finding ? { place, message: `${finding}, and ${advice}`, important: true } : [],
  );
}
