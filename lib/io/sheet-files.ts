// The spreadsheet libraries load only when they are needed, so a server that never reads a file never pays for them.
import { join } from 'node:path';
import type { Formats } from '../language/formats';
import { writeAtomically } from './files';
import { csvFileName, type Sheet, type SourceSheet } from './sheet';
import type { Source } from './source';

export async function readSheets({ kind, files }: Source): Promise<SourceSheet[]> {
  return kind === 'folder' ? (await import('./csv')).readCsvFiles(files) : (await import('./xlsx')).readXlsx(files[0]);
}

export const toWorkbook = async (sheets: readonly Sheet[], formats: Formats): Promise<Uint8Array> =>
  (await import('./xlsx')).toXlsx(sheets, formats);

export async function writeSheets(
  path: string,
  kind: 'folder' | 'xlsx',
  sheets: readonly Sheet[],
  formats: Formats,
): Promise<void> {
  if (kind === 'xlsx') return writeAtomically([{ path, content: await toWorkbook(sheets, formats) }]);
  const { toCsv } = await import('./csv');
  return writeAtomically(
    sheets.map((sheet) => ({ path: join(path, csvFileName(sheet.name)), content: toCsv(sheet, formats) })),
  );
}
