// The header of a table of changeovers, whose headings may be the user's own names of families.
import { range } from '../../../support/collections';
import { isBlank, type Value } from '../../sheet';
import { hasWord, specialsNamed } from '../words/names';
import { groupsOf, type Header, headerAt, isFiller, isUnit, MOST_TITLE_ROWS, type Title } from './header';

const textOf = (value: Value): string => String(value ?? '').trim();
const namesFigures = (value: Value): boolean => hasWord(textOf(value), 'time') || hasWord(textOf(value), 'cost');

/** The first row that is more than a title. */
function firstWideRow(rows: readonly Value[][], filled: readonly number[]): number | undefined {
  const columnsOf = (row = -1): number[] =>
    (rows[row] ?? []).flatMap((value, column) => (isBlank(value) ? [] : column));
  // With a blank corner, a matrix of one column has one heading too, but above its values.
  const isHeader = (row: number, at: number): boolean => {
    const own = columnsOf(row);
    const below = columnsOf(filled[at + 1]);
    if (own.length > 1) return true;
    const isAbove = below.length === 2 && below[1] === own[0] && typeof rows[row][own[0]] === 'string';
    return isAbove && /^\d/.test(textOf(rows[filled[at + 1]][own[0]]));
  };
  return filled.find(isHeader) ?? filled[0];
}

/** A row of data has figures; one that goes on with the header has units, or says what the figures are. */
function withRowBelow({ titles, end }: Header, below: readonly Value[] = []): Header | undefined {
  const hasFigures = below.some((value) => /^\d/.test(textOf(value)));
  if (hasFigures || !below.some((value) => isUnit(value) || namesFigures(value))) return undefined;
  if (!isFiller(below[0]) && !below.some((value, column) => column > 0 && (isUnit(value) || namesFigures(value))))
    return undefined;
  const merged = range(Math.max(titles.length, below.length)).map((column): Title => {
    const title = titles[column] ?? { row: end, value: undefined };
    if (isUnit(below[column]) && !isBlank(title.value)) return { ...title, unit: textOf(below[column]) };
    const isName = isUnit(below[column]) || namesFigures(below[column]);
    return isName ? { ...title, value: `${textOf(title.value)} ${textOf(below[column])}`.trim() } : title;
  });
  return { titles: merged, end: end + 1 };
}

/** Where a list's own headings do not say whether they are times or costs, those above them may. */
function withRowAbove({ titles, end }: Header, above: readonly Value[] = []): Header {
  const groups = groupsOf(above, titles.length);
  const merged = titles.map((title, column) => {
    const isVague = isBlank(title.value)
      ? namesFigures(above[column])
      : isUnit(title.value) && namesFigures(groups[column]);
    return isVague ? { ...title, value: `${textOf(groups[column])} ${textOf(title.value)}`.trim() } : title;
  });
  return { titles: merged, end };
}

/** `nameOf` gives what a heading is said to mean, or else the heading. */
export function findChangeoverHeader(
  rows: readonly Value[][],
  allFilled: readonly number[],
  nameOf: (heading: string) => string,
): Header {
  const filled = allFilled.slice(0, MOST_TITLE_ROWS);
  const listRow = filled.find((row) => {
    const names = rows[row].slice(0, 100).flatMap((value) => specialsNamed(nameOf(textOf(value))));
    return names.includes('from') && names.includes('to');
  });
  let header =
    listRow === undefined
      ? headerAt(rows, firstWideRow(rows, filled))
      : withRowAbove(headerAt(rows, listRow), rows[listRow - 1]);
  for (let more = 0; more < 2; more++) header = withRowBelow(header, rows[header.end + 1]) ?? header;
  return header;
}
