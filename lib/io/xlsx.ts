import writeWorkbook from 'write-excel-file/node';
import { largest } from '../support/collections';
import { InputError, messageOf, refuse } from '../support/errors';
import { readBytes, writeAtomically } from './files';
import { protectText, type Sheet, type SourceSheet, type Value } from './sheet';
import { Workbook } from './xlsx/workbook';

export async function readXlsx(path: string): Promise<SourceSheet[]> {
  const bytes = await readBytes(path);
  if (bytes.toString('latin1', 0, 2) !== 'PK')
    refuse(path, 'is not an .xlsx workbook. If it is an old .xls or has a password, save it again as a plain .xlsx');
  try {
    return new Workbook(bytes, path).readSheets();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError([{ place: path, message: `is damaged, or not an .xlsx workbook (${messageOf(error)})` }]);
  }
}

/** Text is stored as text, so a name such as =1+1 is never run. */
export async function writeXlsx(path: string, sheets: readonly Sheet[]): Promise<void> {
  const toCell = (value: Value, isHeader: boolean): object | null => {
    if (value === undefined) return null;
    const style = isHeader ? { fontWeight: 'bold', backgroundColor: '#E4ECF4' } : {};
    if (value instanceof Date) return { value, type: Date, format: 'yyyy-mm-dd', ...style };
    return typeof value === 'string'
      ? { value: protectText(value, false), type: String, format: '@', ...style }
      : { value, ...style };
  };
  const widthOf = (value: Value): number => (value instanceof Date ? 10 : String(value ?? '').length);
  const workbook = writeWorkbook(
    sheets.map(({ name, rows }) => ({
      sheet: name,
      stickyRowsCount: 1,
      columns: rows[0].map((_, column) => ({
        width: Math.min(
          60,
          3 +
            largest(
              rows.map((row) => widthOf(row[column])),
              6,
            ),
        ),
      })),
      data: rows.map((row, index) => row.map((value) => toCell(value, index === 0))),
    })),
  );
  await writeAtomically([{ path, content: await workbook.toBuffer() }]);
}
