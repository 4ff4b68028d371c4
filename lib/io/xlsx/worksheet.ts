import { getOrAdd } from '../../support/collections';
import { columnLetters, isBlank, MOST_COLUMNS, type SourceSheet, UNCOMPUTED_FORMULA, type Value } from '../sheet';
import type { Style } from './styles';
import { type Attributes, isSet, visitXml } from './xml';

/** What a sheet needs of its workbook. */
export interface SheetContext {
  sharedStrings: string[];
  styles: Style[];
  /** The program that wrote it computed no formula, and asks the next one to. */
  awaitsCalculation: boolean;
  /** Rows times columns. */
  mostCells: number;
  /** With values. Any more are left unread. */
  mostRows: number;
  /** Gets the addresses of the cells that make the sheet span more. */
  refuseSpan(cells: string[]): never;
}

export interface Worksheet extends Required<Pick<SourceSheet, 'rows' | 'merges' | 'struck' | 'shownUnits'>> {
  hiddenRows: Set<number>;
  hiddenColumns: Set<number>;
}

/** Gathers the text of a string, which may come in runs of different fonts, and have a reading aid beside it. */
export class TextRuns {
  private text = '';
  private isInReadingAid = false;

  open(name: string): void {
    if (name === 'rPh') this.isInReadingAid = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isInReadingAid = false;
    if (name === 't' && !this.isInReadingAid) this.text += text;
  }

  take(): string {
    const text = unescaped(this.text);
    this.text = '';
    return text;
  }
}

/** Characters that XML cannot hold are written as _x000D_. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Row and column, from 0. */
function positionOf(address: string): [number, number] {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/.exec(address.toUpperCase()) ?? [];
  if (!letters) throw new Error(`${JSON.stringify(address.slice(0, 20))} is no cell address`);
  let column = 0;
  for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
  return [Number(row) - 1, column - 1];
}

const addressOf = ({ row, column }: { row: number; column: number }): string => `${columnLetters(column)}${row + 1}`;

interface StoredCell {
  type: string;
  style: number;
  hasFormula: boolean;
  saved?: string;
}

function valueOf({ type, style, hasFormula, saved }: StoredCell, context: SheetContext): Value {
  if (type === 'e') return saved || '#ERROR!';
  const isPlaceholder = saved === '0' && context.awaitsCalculation;
  if (hasFormula && (saved === undefined || (saved === '' && type !== 'str') || isPlaceholder))
    return UNCOMPUTED_FORMULA;
  if (!saved) return undefined;
  if (type === 's') {
    if (Number(saved) in context.sharedStrings) return context.sharedStrings[Number(saved)];
    throw new Error('a cell refers to text that is not there');
  }
  if (type === 'b') return isSet(saved);
  if (type !== 'n' || !Number.isFinite(Number(saved))) return type === 'str' ? unescaped(saved) : saved;
  return context.styles[style]?.format?.(Number(saved)) ?? Number(saved);
}

/** The parser has no other way to stop. */
const ENOUGH = Symbol();

export function readWorksheet(part: Buffer, context: SheetContext): Worksheet {
  const sheet: Worksheet = {
    rows: [],
    merges: [],
    struck: new Map(),
    shownUnits: new Map(),
    hiddenRows: new Set(),
    hiddenColumns: new Set(),
  };
  const inline = new TextRuns();
  let row = -1;
  let column = -1;
  let widest = { row: 0, column: -1 };
  let cell: StoredCell | undefined;
  let filledRows = 0;

  const open = (name: string, { r, t = 'n', s = '0', hidden, min, max, ref }: Attributes): void => {
    if (name === 'c') {
      // A cell or row with no address follows the one before it.
      [row, column] = r ? positionOf(r) : [Math.max(row, 0), column + 1];
      cell = { type: t, style: Number(s), hasFormula: false };
    } else if (name === 'row') {
      row = r ? positionOf(`A${r}`)[0] : row + 1;
      column = -1;
      if (isSet(hidden)) sheet.hiddenRows.add(row);
    } else if (name === 'col' && isSet(hidden) && sheet.hiddenColumns.size < MOST_COLUMNS) {
      for (let at = Math.max(1, Number(min)); at <= Math.min(Number(max), MOST_COLUMNS); at++)
        sheet.hiddenColumns.add(at - 1);
    } else if (name === 'mergeCell' && ref?.includes(':')) {
      const [[top, left], [bottom, right]] = ref.split(':').map(positionOf);
      sheet.merges.push({ top, left, bottom, right });
    } else inline.open(name);
  };
  const close = (name: string, text: string): void => {
    if (!cell) return;
    if (name === 'f') cell.hasFormula = true;
    else if (name === 'v') cell.saved = text;
    else if (name === 'is') cell.saved = inline.take();
    else inline.close(name, text);
    if (name !== 'c') return;
    const value = valueOf(cell, context);
    const { unit, isStruck } = context.styles[cell.style] ?? {};
    cell = undefined;
    // Formatting and stray spaces often lie far beyond the data, and do not count.
    if (isBlank(value)) return;
    if (!sheet.rows[row] && ++filledRows > context.mostRows) throw ENOUGH;
    if (column > widest.column) widest = { row, column };
    if (Math.max(row + 1, sheet.rows.length) * (widest.column + 1) > context.mostCells)
      context.refuseSpan([...new Set([widest, { row, column }].map(addressOf))]);
    (sheet.rows[row] ??= [])[column] = value;
    if (isStruck) getOrAdd(sheet.struck, row, () => new Set()).add(column);
    if (unit && typeof value === 'number') getOrAdd(sheet.shownUnits, column, () => new Map()).set(row, unit);
  };
  try {
    visitXml(part, { open, close });
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
  return {
    ...sheet,
    rows: Array.from(sheet.rows, (values = []) => Array.from({ length: widest.column + 1 }, (_, at) => values[at])),
  };
}
