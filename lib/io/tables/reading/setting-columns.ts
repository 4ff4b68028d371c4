// The plant table: a column for each setting, or a row for each with its value beside it.
import { alertAt, faultAt, refuseAt } from '../../../language/phrase';
import { range } from '../../../support/collections';
import type { Fault, Warning } from '../../../support/errors';
import { closestName, fold, nearestName } from '../../../support/text';
import type { Cell, Table } from '../grid/table';
import { asidesNamed, meansIgnore, settingsNamed } from '../words/names';
import { SETTINGS } from '../words/vocabulary';
import { byHeading, type Said } from './corrections';
import { type ColumnReading, termOf } from './types';

const LIST_HEADINGS = /^(setting|settings|key|item|parameter|parametro|configuracao|campo)$/;
const SPELLINGS = Object.values(SETTINGS).join(', ').split(', ');

/** Each setting's name, with the cells that give its values. */
function entriesOf(table: Table, said: readonly Said[], faults: Fault[]): [name: Cell, values: Cell[]][] {
  const filled = (cells: Cell[]): Cell[] => cells.filter(({ value }) => value !== undefined);
  const lines = table.sheet.rows
    .map((values, row) => filled(range(values.length).map((column) => table.cell(row, column))))
    .filter(({ length }) => length > 0);
  const isName = ({ text }: Cell): boolean =>
    settingsNamed(text).length > 0 || said.some(({ heading = '' }) => fold(heading) === fold(text));
  const first = lines.findIndex((cells) => cells.some(isName));
  if (first < 0) return lines[0].map((name) => [name, []]);
  const [header, ...below] = lines.slice(first);
  const isByRow =
    header.length > 1 &&
    header.filter(isName).length === 1 &&
    isName(header[0]) &&
    (below.length === 0 ||
      below.some(([name]) => isName(name)) ||
      LIST_HEADINGS.test(fold(lines[first - 1]?.[0].text ?? '')));
  if (isByRow)
    return lines
      .filter(({ length }, at) => at >= first || length > 1)
      .filter(([{ text }]) => !LIST_HEADINGS.test(fold(text)))
      .map(([name, ...values]) => [name, values]);
  const stray = below.flat().find(({ column }) => !header.some((name) => name.column === column));
  if (stray) faults.push(faultAt(stray.place, ['underNoSetting']));
  return header.map((name) => [name, below.flat().filter(({ column }) => column === name.column)]);
}

export function matchSettings(
  table: Table,
  said: readonly Said[],
  { warnings, faults }: { warnings: Warning[]; faults: Fault[] },
): ColumnReading[] {
  const entries = entriesOf(table, said, faults);
  const corrections = byHeading(
    said,
    entries.map(([name]) => name),
  );
  return entries.map(([{ text: heading, place, column }, values], at): ColumnReading => {
    const correction = corrections.get(at);
    const name = correction?.means ?? heading;
    const basis = correction?.means ? 'said' : 'matched';
    const [means] = settingsNamed(name);
    if (means) return { column, heading, means, basis, cells: values.map((cell) => [cell.row, cell.column]) };
    if (meansIgnore(correction?.means) || asidesNamed(name).includes('harmless'))
      return { column, heading, means: 'ignore', basis };
    if (correction?.means) refuseAt(correction.place, ['noSuchField', name, 'plant', closestName(name, SPELLINGS)]);
    const meant = nearestName(heading, SPELLINGS);
    const ways = [...settingsNamed(meant ?? '').map(termOf), 'ignore' as const];
    const rows = ways.map((way) => ({ table: table.sheet.name, heading, means: way }));
    warnings.push(alertAt(place, ['unknownSetting', heading, meant], ['settleWith', rows]));
    return { column, heading };
  });
}
