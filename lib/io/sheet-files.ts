// The spreadsheet libraries load only when they are needed, so a server that never reads a file never pays for them.
import { join } from 'node:path';
import type { Formats } from '../language/formats';
import { refuseAt } from '../language/phrase';
import { LIMITS } from '../problem/limits';
import { sumBy } from '../support/collections';
import { writeAtomically } from './files';
import { csvFileName, MOST_CELLS, MOST_ROWS, type Sheet, type StoredSheet } from './sheet';
import type { Source } from './source';

export async function openSheets({ kind, files }: Source): Promise<StoredSheet[]> {
  if (kind === 'folder') return files.map((await import('./csv')).openCsv);
  return (await import('./xlsx')).openXlsx(files[0]);
}

export async function toWorkbook(sheets: readonly Sheet[], formats: Formats, path = ''): Promise<Uint8Array> {
  for (const { name, rows } of sheets)
    if (rows.length > MOST_ROWS) refuseAt(path, ['tooManyRowsToWrite', name, rows.length, MOST_ROWS]);
  return (await import('./xlsx')).toXlsx(sheets, formats);
}

/** A plant's workbook must also be small enough to be read again. */
export async function toReadableWorkbook(
  sheets: readonly Sheet[],
  formats: Formats,
  path: string,
): Promise<Uint8Array> {
  const fitsSheets = sheets.every(({ rows }) => rows.length <= MOST_ROWS);
  if (fitsSheets && sumBy(sheets, ({ rows }) => rows.length * rows[0].length) > MOST_CELLS)
    refuseAt(path, ['tooLargeToReadBack']);
  const bytes = await toWorkbook(sheets, formats, path);
  const { unzippedBytes } = await (await import('./xlsx/archive')).Archive.open(bytes, path);
  if (bytes.length > LIMITS.fileBytes || unzippedBytes > LIMITS.unzippedBytes) refuseAt(path, ['tooLargeToReadBack']);
  return bytes;
}

export async function writeCsvFolder(path: string, sheets: readonly Sheet[], formats: Formats): Promise<void> {
  const { toCsv } = await import('./csv');
  return writeAtomically(
    sheets.map((sheet) => ({ path: join(path, csvFileName(sheet.name)), content: toCsv(sheet, formats) })),
  );
}
