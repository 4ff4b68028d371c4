import writeWorkbook from 'write-excel-file/node';
import type { Formats } from '../language/formats';
import { refuseAt } from '../language/phrase';
import { InputError, messageOf } from '../support/errors';
import { protectText, type Sheet, type SourceSheet, type Value } from './sheet';
import type { SourceFile } from './source';
import { Workbook } from './xlsx/workbook';

export async function readXlsx({ path, read }: SourceFile): Promise<SourceSheet[]> {
  const bytes = Buffer.from(await read());
  if (bytes.toString('latin1', 0, 2) !== 'PK') refuseAt(path, ['notWorkbook']);
  try {
    return new Workbook(bytes, path).readSheets();
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuseAt(path, ['damagedWorkbook', messageOf(error)]);
  }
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
  const widthOf = (rows: Value[][], column: number): number =>
    Math.min(60, 3 + rows.reduce((most, row) => Math.max(most, lengthOf(row[column])), 6));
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
