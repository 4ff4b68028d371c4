import { unicodeEscape } from '../support/text';

/** Dates are in UTC. A time or a percentage is text, as a CSV file would have it. */
export type Value = string | number | boolean | Date | undefined;

export const isBlank = (value: Value): boolean =>
  value === undefined || (typeof value === 'string' && value.trim() === '');

/** A grid of values: one sheet of a workbook, or one CSV file. */
export interface Sheet {
  name: string;
  rows: Value[][];
}

export interface SourceSheet extends Sheet {
  /** How messages name it. */
  place: string;
  /** How corrections name it, if that has a `*` for what changes from day to day. */
  pattern?: string;
  /** A CSV file's. Files with different ones may come from different locales. */
  delimiter?: string;
  /** The rest is a workbook's. Only the first cell of a merged range holds its value. */
  merges?: Range[];
  hidden?: { sheet: boolean; rows: Set<number>; columns: Set<number> };
  /** By row: the columns whose cells are struck through. */
  struck?: Map<number, Set<number>>;
  /** By column and row: the unit that a number shows through its format. */
  shownUnits?: Map<number, Map<number, string>>;
  /** The number that it shows for 1 January 1970 in a cell that has lost its date format. */
  serialOf1970?: number;
}

/** A sheet that is not read until it is needed. */
export interface StoredSheet extends Pick<SourceSheet, 'name' | 'place'> {
  read(): Promise<SourceSheet>;
  /** Only about its first rows. */
  peek(): Promise<SourceSheet>;
}

export const PEEKED_ROWS = 60;

/** Rows and columns from 0, ends included. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Day 0 is the last of 1899, or in some workbooks the first of 1904. */
export const SERIAL_OF_1970 = { from1900: 25_569, from1904: 24_107 };

/** Stands in a cell whose formula was saved without its value, or with a placeholder. */
export const UNCOMPUTED_FORMULA = '#NOT-COMPUTED!';

/** The first cell of a row of totals. */
export const TOTAL = /^\s*(?:(?:grand )?totals?|total geral|totais):?\s*$/i;
export const SPREADSHEET_ERROR = /^#(?:[A-Z/0]+[!?]|N\/[AD])$/;

/** Rows times columns, over all sheets. */
export const MOST_CELLS = 5_000_000;

/** Of one sheet, in any spreadsheet program. */
export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;

export const csvFileName = (sheet: string): string => `${sheet.replaceAll(' ', '-')}.csv`;

export const columnLetters = (index: number): string =>
  (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

// A leading apostrophe marks text as text, as it does when typed in a spreadsheet. Text that would
// not survive trimming or XML, or would pass for an error or a total, follows it as a JSON string.

/** With `formulas`, for CSV, text that a spreadsheet would run is protected too. */
export function protectText(text: string, formulas: boolean): string {
  if (
    text !== text.trim() ||
    SPREADSHEET_ERROR.test(text) ||
    TOTAL.test(text) ||
    /[\u00a0\p{Cc}\p{Cs}\ufffe\uffff]|_x[\da-f]{4}_/iu.test(text)
  )
    return `'${JSON.stringify(text).replace(/[_\u007f-\u00a0\ufffe\uffff]/g, unicodeEscape)}`;
  return (formulas ? /^['=+\-@]/ : /^'/).test(text) ? `'${text}` : text;
}

export function restoreText(cell: string): string {
  const text = cell.replaceAll('\u00a0', ' ').trim();
  if (/^'['=+\-@]/.test(text)) return text.slice(1);
  try {
    return /^'".*"$/s.test(text) ? (JSON.parse(text.slice(1)) as string) : text;
  } catch {
    return text;
  }
}
