// How a table of changeovers is laid out: as a list or as a matrix, of times or of costs, for one line or for all.
import type { Cell, Table } from '../grid/table';
import { bracketsIn, hasWord, specialsNamed, wordsOf } from '../words/names';
import { parseMeasure } from '../words/unit-words';
import { WORDS } from '../words/vocabulary';
import type { Matcher } from './matcher';

/** What a heading or a name says of the figures under it. */
interface Clue {
  field?: 'time' | 'cost';
  unit?: string;
}

const NAMING_WORDS = [WORDS.changeovers, WORDS.cleaning];
const COMMON_WORDS = [...NAMING_WORDS, WORDS.matrix, WORDS.time, WORDS.cost, WORDS.filler];

function clueIn(text: string, givenUnit?: string): Clue {
  const dimensionOf = (note = ''): string | undefined => parseMeasure(note)?.unit.dimension;
  const notes = [
    givenUnit,
    ...bracketsIn(text),
    text
      .trim()
      .split(/[\s_]+/)
      .at(-1),
  ];
  const unit = notes.find((note) => dimensionOf(note) === 'time' || dimensionOf(note) === 'money');
  const named = (['time', 'cost'] as const).filter((field) => hasWord(text, field));
  const byUnit = unit === undefined ? undefined : dimensionOf(unit) === 'time' ? 'time' : 'cost';
  return { field: named.length === 1 ? named[0] : byUnit, unit };
}

const tellingWords = (name: string): string =>
  wordsOf(name)
    .filter((word) => !COMMON_WORDS.some((pattern) => pattern.test(word)))
    .join(' ');

/** What the name has beyond saying that these are changeovers, and any workbook's name before it. */
export function remainderOf(name: string): string {
  const parts = name.split(' - ');
  const own = parts
    .slice(parts.findIndex((part) => hasWord(part, 'changeovers') || hasWord(part, 'cleaning')))
    .join(' ');
  const { unit } = clueIn(own);
  const at = unit ? own.lastIndexOf(unit) : own.length;
  return tellingWords(own.slice(0, at) + own.slice(at + (unit?.length ?? 0)));
}

export const linesCalled = (remainder: string, lineIds: readonly string[]): string[] =>
  lineIds.filter((id) => ['', 'line ', 'linha '].some((prefix) => prefix + tellingWords(id) === remainder));

/** For a table whose name only hints at changeovers. */
export function looksLikeChangeovers(table: Table): boolean {
  const names = table.headings.flatMap(({ text }) => specialsNamed(text));
  if ((names.includes('from') && names.includes('to')) || hasWord(table.sheet.name, 'matrix')) return true;
  const across = new Set(table.headings.slice(1).map(({ text }) => text));
  return table.textsOf(0).filter((text) => across.has(text)).length > 1;
}

const givenUnitOf = ({ table, said }: Matcher, { column }: Cell): string | undefined =>
  said.get(column)?.unit ?? table.header.titles[column].unit;

function claimFigures(matcher: Matcher, heading: Cell, { field, unit }: Clue, isAcross: boolean): void {
  const reading = matcher.columns[matcher.claim(heading, field)];
  Object.assign(reading, isAcross && { isAcross }, unit && { unit, unitBasis: 'matched' });
}

export function matchChangeovers(matcher: Matcher): void {
  matcher.optional('line');
  const names = matcher.unclaimed().flatMap((heading) => specialsNamed(matcher.nameOf(heading)));
  if (names.includes('from') && names.includes('to')) matchList(matcher);
  else matchMatrix(matcher);
}

function matchList(matcher: Matcher): void {
  const from = matcher.table.headings[matcher.special('from')];
  matcher.special('to');
  matcher.sought.set('time', -1).set('cost', -1);
  for (const heading of matcher.unclaimed()) {
    const unit = givenUnitOf(matcher, heading) ?? bracketsIn(heading.text).find(parseMeasure);
    const clue = clueIn(matcher.nameOf(heading), unit);
    if (clue.field && (!matcher.isSaid(heading) || hasWord(matcher.nameOf(heading), clue.field)))
      claimFigures(matcher, heading, clue, false);
  }
  if (!matcher.columns.some(({ means }) => means === 'time' || means === 'cost'))
    matcher.fault(from, ['listWithoutValues']);
}

function matchMatrix(matcher: Matcher): void {
  const { table, saidOfTable } = matcher;
  const corner =
    table.headings.find(({ column }) => !matcher.columns[column].means && table.hasValues(column)) ?? table.headings[0];
  const titles = table.sheet.rows.slice(0, corner.row).map((row) => row.join(' '));
  const rowOfUnits = table.header.titles.find(({ unit }) => unit)?.unit;
  const clues = [
    clueIn(saidOfTable?.means ?? '', saidOfTable?.unit),
    clueIn(corner.text, rowOfUnits),
    ...[...titles, table.sheet.name].map((text) => clueIn(text)),
  ];
  const field = clues.find((clue) => clue.field)?.field;
  const unit = clues.find((clue) => clue.unit && clue.field === field)?.unit;
  if (!field) matcher.fault(corner, ['vagueMatrix']);
  const ends = wordsOf(matcher.nameOf(corner))
    .flatMap(specialsNamed)
    .filter((name) => name === 'from' || name === 'to');
  const isTurned = ends[0] === 'to' && (ends.includes('from') || matcher.isSaid(corner));
  matcher.claim(corner, isTurned ? 'to' : 'from');
  for (const heading of matcher.unclaimed())
    if (!matcher.isSaid(heading)) claimFigures(matcher, heading, { field: field ?? 'time', unit }, true);
}
