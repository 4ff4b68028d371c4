// How a table of changeovers is laid out: as a list or as a matrix, of times or of costs, for one line or for all.
import { alertAt, faultAt } from '../../language/phrase';
import type { Warning } from '../../support/errors';
import type { Cell } from './cell';
import { bracketsIn, changeoverColumnsNamed, wordsOf } from './names';
import type { Table } from './table';
import { parseMeasure } from './unit-words';
import { CHANGEOVER_WORDS } from './vocabulary';

export type ChangeField = 'time' | 'cost';

/** What a heading or a name says of the figures under it. */
interface Clue {
  field?: ChangeField;
  unit?: string;
}

export interface ChangeoverColumns {
  table: Table;
  /** The line that the table's name gives. */
  ownLine?: string;
  /** -1 if absent. */
  line: number;
  /** The family of each row. */
  family: number;
  /** In a list, the family after; -1 in a matrix, which has the other family in each heading. */
  to: number;
  /** Whether a matrix has the family after in its rows. */
  isTransposed: boolean;
  values: (Clue & { column: number; field: ChangeField })[];
}

function clueIn(text: string): Clue {
  const words = wordsOf(text);
  const isMeasure = (note: string): boolean => ['time', 'money'].includes(parseMeasure(note)?.unit.dimension ?? '');
  const unit = [
    ...bracketsIn(text),
    text
      .trim()
      .split(/[\s_]+/)
      .at(-1) ?? '',
  ].find(isMeasure);
  const named = (['time', 'cost'] as const).filter((field) => words.some((word) => CHANGEOVER_WORDS[field].test(word)));
  const byUnit = unit === undefined ? undefined : parseMeasure(unit)!.unit.dimension === 'time' ? 'time' : 'cost';
  return { field: named.length === 1 ? named[0] : byUnit, unit };
}

/** What the name has beyond saying that these are changeovers, and any workbook's name before it. */
function remainderOf(name: string): string[] {
  const parts = name.split(' - ');
  const own = parts
    .slice(parts.findIndex((part) => wordsOf(part).some((word) => CHANGEOVER_WORDS.table.test(word))))
    .join(' ');
  const { unit } = clueIn(own);
  return tellingWords(
    unit ? own.slice(0, own.lastIndexOf(unit)) + own.slice(own.lastIndexOf(unit) + unit.length) : own,
  );
}

const tellingWords = (name: string): string[] =>
  wordsOf(name).filter((word) => !Object.values(CHANGEOVER_WORDS).some((pattern) => pattern.test(word)));

/** Nothing for a table that is empty, or is about something else. What it lacks is left in `table.missing`. */
export function changeoverColumns(
  table: Table,
  lineIds: readonly string[],
  warn: (warning: Warning) => void,
): ChangeoverColumns[] {
  const { name, place } = table.sheet;
  // A lone row that is no header is data, which must not be dropped in silence.
  if (table.rows.length === 0 && !table.headings.some(({ text }) => /^\d/.test(text))) return [];
  const rest = remainderOf(name).join(' ');
  const isMeant = (id: string): boolean =>
    ['', 'line ', 'linha '].some((prefix) => prefix + tellingWords(id).join(' ') === rest);
  const meant = lineIds.filter(isMeant);
  if (rest.length > 0 && meant.length !== 1) {
    warn(alertAt(place, ['notOneLine', rest]));
    return [];
  }
  const common = { table, ownLine: rest.length > 0 ? meant[0] : undefined, line: table.optional('line') };
  const [from, to] = (['from', 'to'] as const).map((end) =>
    table.unclaimed().find(({ text }) => changeoverColumnsNamed(text).includes(end)),
  );
  return [{ ...common, ...(from && to ? listColumns(table, from, to) : matrixColumns(table, common.line)) }];
}

type Shape = Pick<ChangeoverColumns, 'family' | 'to' | 'isTransposed' | 'values'>;

function listColumns(table: Table, from: Cell, to: Cell): Shape {
  const ends = { family: table.claim(from), to: table.claim(to), isTransposed: false };
  const values = table.unclaimed().flatMap((heading) => {
    const { field, unit } = clueIn(heading.text);
    return field ? { column: table.claim(heading), field, unit } : [];
  });
  if (values.length === 0) table.missing.push(faultAt(from.place, ['listWithoutValues']));
  return { ...ends, values };
}

function matrixColumns(table: Table, line: number): Shape {
  const corner =
    table.headings.find(({ column }) => column !== line && table.filledCells(column).length > 0) ?? table.headings[0];
  const titles = table.sheet.rows.slice(0, table.headerEnd).map((row) => row.join(' '));
  const clues = [corner.text, ...titles, table.sheet.name].map(clueIn);
  const [field, unit] = [clues.find((clue) => clue.field)?.field, clues.find((clue) => clue.unit)?.unit];
  if (!field) table.missing.push(faultAt(corner.place, ['vagueMatrix']));
  const ends = wordsOf(corner.text).flatMap(changeoverColumnsNamed);
  return {
    family: table.claim(corner),
    to: -1,
    isTransposed: ends[0] === 'to' && ends.includes('from'),
    values: table.unclaimed().map((heading) => ({ column: table.claim(heading), field: field ?? 'time', unit })),
  };
}
