// Finds a table's header under any titles. It may take two rows, and have a row of units below it.
import { minBy, range } from '../../../support/collections';
import { isBlank, MOST_COLUMNS, type Value } from '../../sheet';
import { weekdayNamed } from '../words/dates';
import { headerScore, meaningOf, specialsNamed } from '../words/names';
import { isDate } from '../words/periods';
import { parseMeasure } from '../words/unit-words';

export const MOST_TITLE_ROWS = 50;

/** A column's heading, and the row in which it stands. */
export interface Title {
  row: number;
  value: Value;
  /** From a row of units. */
  unit?: string;
}

export interface Header {
  titles: Title[];
  /** Its last row; -1 in an empty sheet. */
  end: number;
}

const isKnown = (value: Value): boolean => meaningOf(value).columns.length > 0;
export const isUnit = (value: Value): boolean => typeof value === 'string' && parseMeasure(value) !== undefined;
/** What a row of units has for a column without one. */
export const isFiller = (value: Value): boolean =>
  isBlank(value) || /^\s*(?:[-–—]|(?:[dmya]{2,4}[-/.]?){3})\s*$/i.test(String(value));

/** The name that a group's heading and one below it make together: Setup over time, or Custos over Setup. */
function joined(upper: Value, lower: Value): string | undefined {
  if (typeof upper !== 'string' || typeof lower !== 'string') return undefined;
  const group = upper.replace(/s\b/, '');
  const names = [upper, group].flatMap((word) => [`${word} ${lower}`, `${lower} ${word}`]);
  return [...names, ...(isUnit(lower) ? [`${upper} (${lower})`] : [])].find(isKnown);
}

/** By column, the heading of the group that it is in: its own, or the nearest to its left. */
export function groupsOf(row: readonly Value[], width: number): Value[] {
  let group: Value;
  return range(width).map((column) => (isBlank(row[column]) ? group : (group = row[column])));
}

/** The header with the next row taken into it, unless that is a row of data. */
function withRowBelow(titles: Title[], row: number, below: readonly Value[]): Title[] | undefined {
  const upper = titles.map(({ value }) => value);
  // A row of data always names its line or product.
  const key = Math.max(0, upper.findIndex(isKnown));
  const isLabelled = specialsNamed(String(below[key])).includes('unit') && below.filter(isUnit).length > 2;
  const isOfUnits =
    below.some(isUnit) && below.every((value) => isUnit(value) || isFiller(value)) && isFiller(below[key]);
  const isRepeated = isKnown(below[key]) && below[key] === upper[key] && below.some(isDate) && !upper.some(isDate);
  if (below.every(isBlank) || !(isBlank(below[key]) || isLabelled || isOfUnits || isRepeated)) return undefined;

  const width = Math.max(titles.length, below.length);
  const groups = groupsOf(upper, width);
  const merged = range(width).map((column): Title | undefined => {
    const title = titles[column] ?? { row, value: undefined };
    const lower = below[column];
    if (column === key || isFiller(lower) || (isDate(title.value) && weekdayNamed(String(lower)) >= 0)) return title;
    if (isUnit(lower) && !isBlank(title.value))
      return {
        ...title,
        value: (!isKnown(title.value) && joined(title.value, lower)) || title.value,
        unit: String(lower),
      };
    const name = joined(groups[column], lower);
    if (name || isKnown(lower)) return { row, value: name ?? lower };
    if (isDate(title.value) || (isKnown(title.value) && !isDate(lower))) return undefined;
    // A number is a period only under a heading that spans several.
    const spans = isBlank(title.value) || (column + 1 < width && isBlank(upper[column + 1]));
    return isDate(lower) || spans || !/^[-\d\s.,]+$/.test(String(lower)) ? { row, value: lower } : undefined;
  });
  return merged.every((title) => title !== undefined) ? merged : undefined;
}

/** Headings that mean something only with the row above them. */
function withRowAbove(titles: Title[], row: number, above: readonly Value[]): Title[] {
  if (above.filter((value) => !isBlank(value)).length < 2 && !isBlank(above[0])) return titles;
  const groups = groupsOf(above, titles.length);
  // Beside a header that has its dates, one above it is only the day of printing.
  const lacksDates = !titles.some(({ value }) => isDate(value));
  return titles.map((title, column) => {
    if (isBlank(title.value))
      return isKnown(above[column]) || (lacksDates && isDate(above[column])) ? { row, value: above[column] } : title;
    if (weekdayNamed(String(title.value)) >= 0 && isDate(above[column])) return { row, value: above[column] };
    return { ...title, value: joined(groups[column], title.value) ?? title.value };
  });
}

/** `filled` has the rows that are not blank. */
export type HeaderFinder = (rows: readonly Value[][], filled: readonly number[]) => Header;

const widthOf = (row: readonly Value[]): number => row.filter((value) => !isBlank(value)).length;

export const headerAt = (rows: readonly Value[][], row = -1): Header => ({
  titles: (rows[row] ?? []).map((value) => ({ row, value })),
  end: row,
});

/** For a table of which nothing is known. */
export const firstFullRow: HeaderFinder = (rows, filled) =>
  headerAt(
    rows,
    minBy(filled.slice(0, MOST_TITLE_ROWS), (row) => -widthOf(rows[row])),
  );

/** `isExpected` knows headings that are none of our names. */
export function findHeader(
  rows: readonly Value[][],
  filled: readonly number[],
  isExpected: (value: Value) => boolean = () => false,
): Header {
  // A title can be a column's name too, but it stands alone in its row.
  const likeness = (row: number): number => {
    const score = headerScore(rows[row]) + 2 * rows[row].filter(isExpected).length;
    const width = widthOf(rows[row]);
    return score ? score + (width > 1 ? 0.5 : 0) : width / MOST_COLUMNS;
  };
  const first = minBy(filled.slice(0, MOST_TITLE_ROWS), (row) => -likeness(row));
  if (first === undefined) return { titles: [], end: -1 };
  const own = rows[first].map((value) => ({ row: first, value }));
  const header = { titles: withRowAbove(own, first - 1, rows[first - 1] ?? []), end: first };
  while (header.end < first + 2) {
    const more = withRowBelow(header.titles, header.end + 1, rows[header.end + 1] ?? []);
    if (!more) break;
    header.titles = more;
    header.end++;
  }
  return header;
}
