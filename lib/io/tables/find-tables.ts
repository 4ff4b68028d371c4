import { alertAt, faultAt, refuseAt, warningAt } from '../../language/phrase';
import type { Fault, Warning } from '../../support/errors';
import { nearestName } from '../../support/text';
import type { SourceSheet } from '../sheet';
import { firstWideRow } from './header';
import { tableNamed } from './names';
import { Table } from './table';
import { type TableName, TABLES } from './vocabulary';

export const REQUIRED_TABLES = ['lines', 'products', 'demand'] as const;

export type Tables = Record<(typeof REQUIRED_TABLES)[number], Table> &
  Partial<Record<Exclude<TableName, 'changeovers'>, Table>>;

/** Tells the tables by their names. An optional table with no rows counts as absent. Only changeovers may take several. */
export function findTables(
  sheets: readonly SourceSheet[],
  warn: (warning: Warning) => void,
): Partial<Tables> & { changeovers: Table[] } {
  const tables: Partial<Tables> = {};
  const changeovers: Table[] = [];
  for (const sheet of sheets) {
    const name = tableNamed(sheet.name);
    if (!name) {
      const meant = nearestName(sheet.name, Object.values(TABLES).flat());
      warn((meant ? alertAt : warningAt)(sheet.place, ['unknownTable', meant]));
      continue;
    }
    if (name === 'changeovers') {
      changeovers.push(new Table(sheet, firstWideRow));
      continue;
    }
    const table = new Table(sheet);
    const [isEmpty, isRequired] = [table.headerEnd < 0, REQUIRED_TABLES.some((required) => required === name)];
    if (isEmpty && isRequired) refuseAt(sheet.place, ['isEmpty']);
    if (isEmpty) warn(warningAt(sheet.place, ['emptyTable']));
    // A lone row that is no header is data that would otherwise be dropped in silence. Settings may need no header.
    if (isEmpty || (table.rows.length === 0 && table.hasKnownColumns && !isRequired && name !== 'plant')) continue;
    if (tables[name]) refuseAt(sheet.place, ['secondTable', TABLES[name][0], tables[name].sheet.place]);
    tables[name] = table;
  }
  return { ...tables, changeovers };
}

export const missingTables = (tables: Partial<Tables>, path: string): Fault[] =>
  REQUIRED_TABLES.filter((name) => !tables[name]).map((name) => faultAt(path, ['noTable', name]));
