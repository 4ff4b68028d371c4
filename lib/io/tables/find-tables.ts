import { type Fault, InputError, refuse } from '../../support/errors';
import { quote, suggestion } from '../../support/text';
import type { SourceSheet } from '../sheet';
import { Table } from './table';
import { type TableName, tableNamed, TABLES } from './vocabulary';

const REQUIRED = ['lines', 'products', 'demand'] as const;

export type Tables = Record<(typeof REQUIRED)[number], Table> & Partial<Record<TableName, Table>>;

/** Tells the tables by their names. An optional table with no rows counts as absent. */
export function findTables(sheets: readonly SourceSheet[], path: string, warn: (warning: Fault) => void): Tables {
  const tables: Partial<Tables> = {};
  for (const sheet of sheets) {
    const name = tableNamed(sheet.name);
    if (!name) {
      warn({
        place: sheet.place,
        message: `unknown table is ignored${suggestion(sheet.name, Object.values(TABLES).flat())}`,
      });
      continue;
    }
    const table = new Table(sheet);
    const isRequired = REQUIRED.some((required) => required === name);
    if (table.headerRow < 0 && isRequired) refuse(sheet.place, 'is empty');
    if (table.headerRow < 0) warn({ place: sheet.place, message: 'is empty, and is ignored' });
    // A lone row that is no header is data that would otherwise be dropped in silence.
    if (table.rows.length === 0 && (table.headerRow < 0 || table.hasKnownColumns) && !isRequired) continue;
    if (tables[name]) refuse(sheet.place, `is a second ${name} table, beside ${tables[name].sheet.place}; keep one`);
    tables[name] = table;
  }
  const missing = REQUIRED.filter((name) => !tables[name]);
  if (missing.length)
    throw new InputError(missing.map((name) => ({ place: path, message: `has no table named ${quote(name)}` })));
  return tables as Tables;
}
