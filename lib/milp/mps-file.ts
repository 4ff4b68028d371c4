import type { NamedMilp } from './builder';
import { asComment } from './lp-file';

const NUMBER_WIDTH = 12;

function fixedWidthNumber(value: number): string {
  let text = String(value);
  for (let digits = NUMBER_WIDTH - 1; text.length > NUMBER_WIDTH; digits--) {
    const rounded = Number(value.toPrecision(digits));
    text = String(rounded).length > NUMBER_WIDTH ? rounded.toExponential() : String(rounded);
  }
  return text;
}

const card = (kind: string, first: string, second = '', value?: number): string =>
  ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value === undefined ? '' : fixedWidthNumber(value)}`.trimEnd();

const marker = (which: string): string => `${card('', 'MARKER', "'MARKER'").padEnd(39)}'${which}'`;

/**
 * Fixed-format MPS, which free-format readers take too, for models from MilpBuilder. The format
 * allows eight characters for a name, so rows and columns are numbered.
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
  return [
    comments.map((comment) => `* ${asComment(comment)}`),
    ['NAME          FRESHLOT', 'ROWS', card('N', 'COST')],
    Array.from(milp.rowLower, (lower, row) => card(lower === -Infinity ? 'L' : 'E', `R${row + 1}`)),
    ['COLUMNS'],
    entries.flatMap((cards, column) => (milp.integer[column] ? [marker('INTORG'), ...cards, marker('INTEND')] : cards)),
    ['RHS'],
    Array.from(milp.rowUpper, (limit, row) => (limit ? [card('', 'RHS', `R${row + 1}`, limit)] : [])).flat(),
    ['BOUNDS'],
    Array.from(milp.columnUpper, bound).flat(),
    ['ENDATA', ''],
  ]
    .flat()
    .join('\n');
}
