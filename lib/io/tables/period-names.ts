import { isoDate } from '../../support/calendar';
import { SERIAL_OF_1970 } from '../sheet';
import type { Cell } from './cell';
import { dateReadings } from './dates';
import type { Interpreter } from './interpreter';

const NUMBER = /^\d{1,7}(?:[.,]0{1,2})?$/;
/** A date that has lost its format shows as a spreadsheet's day count: these span 2000 to 2099. */
const SERIAL = { first: 36_526, last: 73_050 };

/** A period as a cell names it. Dates and numbers have a `position`, by which they sort. */
export interface Named {
  kind: 'date' | 'number' | 'text';
  label: string;
  position: number;
}

export const dated = (day: number): Named => ({ kind: 'date', label: isoDate(day), position: day });

export const looksLikePeriod = ({ value, text }: Cell): boolean =>
  value instanceof Date || NUMBER.test(text) || Object.keys(dateReadings(text)).length > 0;

export function periodNamed(cell: Cell, interpreter: Interpreter): Named {
  const day = interpreter.day(cell);
  if (day !== undefined) return dated(day);
  const position = NUMBER.test(cell.text) ? parseInt(cell.text) : NaN;
  if (position >= SERIAL.first && position <= SERIAL.last)
    return dated(position - (cell.table.sheet.serialOf1970 ?? SERIAL_OF_1970.from1900));
  return position >= 0
    ? { kind: 'number', label: String(position), position }
    : { kind: 'text', label: cell.text, position };
}
