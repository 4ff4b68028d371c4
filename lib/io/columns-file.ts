// Corrections that come from outside the plant's own tables, since an export is replaced every day.
import { resolve } from 'node:path';
import { z } from 'zod';
import { refuseAt } from '../language/phrase';
import { fields, listOf, mustBe, parseValid } from '../support/schema';
import { kindOf } from './files';
import { openSheets } from './sheet-files';
import { fileAt, type Source } from './source';
import { type Correction, correctionsIn, type Said, toSaid } from './tables/reading/corrections';
import { tableNamed } from './tables/words/names';

const text = z.string(mustBe('text'));
const rowsSchema = listOf(
  fields({
    table: text,
    heading: text.nullish(),
    means: text.nullish(),
    unit: text.nullish(),
    keep: z.union([text, z.array(text)], mustBe('text, or a list of text')).nullish(),
  }),
);

async function readColumnsFile(path: string): Promise<Said[]> {
  const kind = await kindOf(path);
  if (!['csv', 'tsv', 'txt', 'xlsx', 'xlsm'].includes(kind)) refuseAt(path, ['notColumnsFile']);
  const sheets = await openSheets({ path, kind: kind.startsWith('xls') ? kind : 'folder', files: [fileAt(path)] });
  const sheet = sheets.find(({ name }) => tableNamed(name) === 'columns') ?? sheets.at(0);
  return sheet ? correctionsIn(await sheet.read()) : [];
}

export async function givenCorrections(columns: string | Correction[] = []): Promise<Said[]> {
  if (typeof columns === 'string') return readColumnsFile(columns);
  const rows = parseValid(rowsSchema, columns, 'options.columns') as Correction[];
  return rows.map((row, index) => toSaid(row, `options.columns[${index}]`));
}

/** The file may lie among the plant's tables, under any name. */
export const withoutFile = (source: Source, columns?: unknown): Source =>
  typeof columns === 'string' && source.kind === 'folder'
    ? { ...source, files: source.files.filter(({ path }) => resolve(path) !== resolve(columns)) }
    : source;
