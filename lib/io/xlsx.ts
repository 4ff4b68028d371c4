import writeWorkbook from 'write-excel-file/node';
import type { Formats } from '../language/formats';
import { refuseAt } from '../language/phrase';
import { largest } from '../support/collections';
import { InputError, messageOf } from '../support/errors';
import { isZip } from './decode';
import { protectText, type Sheet, type StoredSheet, type Value } from './sheet';
import type { SourceFile } from './source';
import { Workbook } from './xlsx/workbook';

export async function openXlsx({ path, read }: SourceFile): Promise<StoredSheet[]> {
  const bytes = await read();
  if (!isZip(bytes)) refuseAt(path, ['notWorkbook']);
  const refuseDamaged = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    refuseAt(path, ['damagedWorkbook', messageOf(error)]);
  };
  const sheets = await Workbook.open(bytes, path)
    .then((workbook) => workbook.sheets())
    .catch(refuseDamaged);
  return sheets.map((sheet) => ({
    ...sheet,
    read: () => sheet.read().catch(refuseDamaged),
    peek: () => sheet.peek().catch(refuseDamaged),
  }));
}

/** Text is stored as text, so a name such as =1+1 is never run. */
export function toXlsx(sheets: readonly Sheet[], { datePattern }: Formats): Promise<Buffer> {
  const toCell = (value: Value, isHeader: boolean): object | number | undefined => {
    if (value === undefined || (typeof value === 'number' && !isHeader)) return value;
    const style = isHeader ? { fontWeight: 'bold', backgroundColor: '#E4ECF4' } : {};
    if (value instanceof Date) return { value, type: Date, format: datePattern, ...style };
    return typeof value === 'string'
      ? { value: protectText(value, false), type: String, format: '@', ...style }
      : { value, ...style };
  };
  const lengthOf = (value: Value): number => (value instanceof Date ? 10 : String(value ?? '').length);
  const widthOf = (rows: Value[][], column: number): number => {
    const lengths = rows.map((row) => lengthOf(row[column]));
    return Math.min(60, 3 + largest(lengths, 6));
  };
  const workbook = writeWorkbook(
    sheets.map(({ name, rows }) => ({
      sheet: name,
      stickyRowsCount: 1,
      columns: rows[0].map((_, column) => ({ width: widthOf(rows, column) })),
      data: rows.map((row, index) => row.map((value) => toCell(value, index === 0))),
    })),
  );
  return workbook.toBuffer();
}
