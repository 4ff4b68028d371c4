// What a table holds that the problem does not, and what it hides. Some of that can change the plan.
import { distance } from 'fastest-levenshtein';
import { alertAt, type Phrase, warningAt } from '../../language/phrase';
import type { Warning } from '../../support/errors';
import { fold, nearestName } from '../../support/text';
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

/** Where a table lacks these, what is assumed is seldom meant. */
const RISKY_DEFAULTS: readonly ColumnName[] = ['unitTime', 'shelfLife', 'lastPeriod'];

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
function dangerOf(table: Table, { text, column }: Cell, isOpenEnded: boolean): Phrase | undefined {
  const named = table.meanings[column].columns;
  const rival = named.find((name) => (table.sought.get(name) ?? -1) >= 0 && !NAMING.includes(name));
  if (rival) return ['rivalColumn', COLUMNS[rival][0], columnLetters(table.sought.get(rival)!)];
  if (named.includes('state')) return ['statusColumn'];
  const field = named.find((name) => FIELDS.includes(name));
  if (field) return ['misplacedColumn', COLUMNS[field][0]];

  const absent = [...table.sought].filter(([name, at]) => at < 0 && FIELDS.includes(name)).map(([name]) => name);
  const lacks = absent.filter((name) => name !== 'unitTime' || absent.includes('rate'));
  const like = absent.find((name) => COLUMNS[name].some((spelling) => resembles(text, spelling)));
  if (like) return ['lookAlikeColumn', COLUMNS[like][0]];
  if (isSumHeading(text) || named.some((name) => NAMING.includes(name)) || !holdsFigures(table, column))
    return undefined;
  const defaults = lacks.filter((name) => RISKY_DEFAULTS.includes(name)).map((name) => COLUMNS[name][0]);
  if (defaults.length) return ['figuresBesideDefaults', defaults];
  return isOpenEnded || /\b(cost|custo|time|tempo)\b/.test(fold(text)) ? ['unusedFigures'] : undefined;
}

function columnWarning(table: Table, heading: Cell, otherNames: readonly string[], isOpenEnded: boolean): Warning[] {
  const { place, text, column } = heading;
  const isDescription = table.meanings[column].columns.includes('description');
  // Beside a route, a lot is a size and not a serial number.
  const isLotSize = table.sought.has('minLot') && /^(lot|batch)/i.test(text);
  const isPasted = table.sought.has('line') && table.sought.has('period') && asidesNamed(text)[0] === 'schedule';
  if (isDescription || isPasted || (asidesNamed(text)[0] === 'harmless' && !isLotSize)) return [];
  const known = [...table.sought.keys()].map((name) => COLUMNS[name][0]);
  const meant = table.meanings[column].columns.length ? undefined : nearestName(text, [...known, ...otherNames]);
  const danger = table.filledCells(column).length > 0 && dangerOf(table, heading, isOpenEnded);
  const ignored: Phrase = ['unknownColumn', text, meant, Boolean(danger)];
  return [danger ? alertAt(place, ignored, danger) : warningAt(place, ignored)];
}

/** `otherNames` are headings that the table could have had, beyond its fields. */
export function ignoredIn(table: Table, otherNames: readonly string[], isOpenEnded: boolean): Warning[] {
  const nameless = table.headings.filter(
    ({ value, column }) => value === undefined && !table.isClaimed(column) && table.filledCells(column).length > 0,
  );
  return [
    ...table.totalRows.map((row) => warningAt(table.cell(row, -1).place, ['totalsRow'])),
    ...table.unclaimed().flatMap((heading) => columnWarning(table, heading, otherNames, isOpenEnded)),
    ...nameless.map(({ place, column }) =>
      (isOpenEnded && holdsFigures(table, column) ? alertAt : warningAt)(place, ['namelessColumn']),
    ),
  ];
}

/** A filter or a tidy-up hides data without taking it away. */
export function hiddenIn(table: Table): Warning[] {
  const { hidden, place } = table.sheet;
  if (!hidden) return [];
  const rows = table.rows.filter((row) => hidden.rows.has(row)).map((row) => String(row + 1));
  const columns = [...hidden.columns].filter((column) => table.isClaimed(column)).map(columnLetters);
  const findings: (Phrase | false)[] = [
    hidden.sheet && ['hiddenSheet'],
    rows.length > 0 && ['hiddenRows', rows],
    columns.length > 0 && ['hiddenColumns', columns],
  ];
  return findings.flatMap((finding) => (finding ? alertAt(place, finding) : []));
}
