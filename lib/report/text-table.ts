import { largest } from '../support/collections';

/** Users' text must not be able to move the cursor or recolour the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

/** The first few columns are aligned left and the others right. */
export function alignColumns(rows: readonly (readonly string[])[], gap = '  ', left = 1): string[] {
  const widths = rows[0].map((_, column) => largest(rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => (column >= left ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
      .join(gap)
      .trimEnd(),
  );
}
