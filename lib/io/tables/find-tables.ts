import { type Fault, refuse, type Warning } from '../../support/errors';
import { quote, suggestion } from '../../support/text';
import type { SourceSheet } from '../sheet';
import { firstWideRow } from './header';
import { tableNamed } from './names';
import { Table } from './table';
import { type TableName, TABLES } from './vocabulary';

const REQUIRED = ['lines', 'products', 'demand'] as const;

export type Tables = Record<(typeof REQUIRED)[number], Table> &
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
      const hint = suggestion(sheet.name, Object.values(TABLES).flat());
      warn({ place: sheet.place, message: `unknown table is ignored${hint}`, ...(hint && { important: true }) });
      continue;
    }
    if (name === 'changeovers') {
      changeovers.push(new Table(sheet, firstWideRow));
      continue;
    }
    const table = new Table(sheet);
    const [isEmpty, isRequired] = [table.headerEnd < 0, REQUIRED.some((required) => required === name)];
    if (isEmpty && isRequired) refuse(sheet.place, 'is empty');
    if (isEmpty) warn({ place: sheet.place, message: 'is empty, and is ignored' });
    // A lone row that is no header is data that would otherwise be dropped in silence. Settings may need no header.
    if (isEmpty || (table.rows.length === 0 && table.hasKnownColumns && !isRequired && name !== 'plant')) continue;
    if (tables[name]) refuse(sheet.place, `is a second ${name} table, beside ${tables[name].sheet.place}; keep one`);
    tables[name] = table;
  }
  return { ...tables, changeovers };
}

export const missingTables = (tables: Partial<Tables>, path: string): Fault[] =>
  REQUIRED.filter((name) => !tables[name]).map((name) => ({
    place: path,
    message: `has no table named ${quote(name)}`,
  }));
