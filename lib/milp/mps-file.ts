import { withDigits } from '../support/digits';
import type { NamedMilp } from './builder';
import { asComment } from './lp-file';

const NUMBER_WIDTH = 12;
const NUMBER_COLUMN = 24;

/** Exact, but for binary noise such as that in 3 × 0.35. The sign changes no digit. */
function spell(value: number): string {
  const tidied = withDigits(Math.abs(value), 15);
  const forms = [String(tidied), String(tidied).replace(/^0\./, '.'), tidied.toExponential().replace('+', '')];
  const digits =
    forms.find(({ length }) => length < NUMBER_WIDTH) ?? forms.find(({ length }) => length === NUMBER_WIDTH);
  return `${value < 0 ? '-' : ''}${digits ?? Math.abs(value)}`;
}

const card = (kind: string, first: string, second = '', value?: number): string =>
  ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value === undefined ? '' : spell(value)}`.trimEnd();

const marker = (which: string): string => `${card('', 'MARKER', "'MARKER'").padEnd(39)}'${which}'`;

/**
 * MPS for models from MilpBuilder, in the columns of the fixed format, which allows eight characters for a name. A number
 * too long for its field runs over, as the free format allows: rounding it could change which plans fit.
 */
export function toMpsFile({ milp }: NamedMilp, comments: readonly string[]): string {
  const entries = Array.from(milp.objective, (cost, column) => [card('', `C${column + 1}`, 'COST', cost)]);
  milp.rowLower.forEach((_, row) => {
    for (let entry = milp.rowStart[row]; entry < milp.rowStart[row + 1]; entry++) {
      const column = milp.columnIndex[entry];
      entries[column].push(card('', `C${column + 1}`, `R${row + 1}`, milp.value[entry]));
    }
  });
  const bound = (upper: number, column: number): string[] =>
    upper < Infinity ? [card(upper === milp.columnLower[column] ? 'FX' : 'UP', 'BOUND', `C${column + 1}`, upper)] : [];
  const cards = [
    ['NAME          FRESHLOT', 'ROWS', card('N', 'COST')],
    Array.from(milp.rowLower, (lower, row) => card(lower === -Infinity ? 'L' : 'E', `R${row + 1}`)),
    ['COLUMNS'],
    entries.flatMap((cards, column) => (milp.integer[column] ? [marker('INTORG'), ...cards, marker('INTEND')] : cards)),
    ['RHS'],
    Array.from(milp.rowUpper, (limit, row) => (limit ? [card('', 'RHS', `R${row + 1}`, limit)] : [])).flat(),
    ['BOUNDS'],
    Array.from(milp.columnUpper, bound).flat(),
    ['ENDATA', ''],
  ].flat();
  const isFree = cards.some((text) => text.length > NUMBER_COLUMN + NUMBER_WIDTH && !text.includes('MARKER'));
  const notes = isFree ? [...comments, 'Some numbers need more than 12 characters: read this as free MPS.'] : comments;
  return [...notes.map((note) => `* ${asComment(note)}`), ...cards].join('\n');
}
