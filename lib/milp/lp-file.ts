import { unicodeEscape } from '../support/text';
import { type NamedMilp, spellName } from './builder';

const TERMS_PER_LINE = 4;

/** Printable ASCII on one short line, so that no reader can take any of it for model text. */
export const asComment = (text: string): string => text.replace(/[^ -~]/g, unicodeEscape).slice(0, 78);

/** CPLEX LP format, for models from MilpBuilder: columns are non-negative, and rows are ≤ or =. */
export function toLpFile({ milp, ...names }: NamedMilp, comments: readonly string[]): string {
  const columnNames = names.columnNames.map(spellName);
  const rowNames = names.rowNames.map(spellName);
  // The format has no empty expression, so those get a zero term.
  const expression = (terms: string[]): string =>
    terms.map((term, index) => (index > 0 && index % TERMS_PER_LINE === 0 ? `\n  ${term}` : term)).join(' ') ||
    `0 ${columnNames[0] ?? 'nothing'}`;
  const term = (coefficient: number, column: number): string =>
    `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${columnNames[column]}`;

  const rows = rowNames.map((name, row) => {
    const first = milp.rowStart[row];
    const terms = Array.from(milp.value.subarray(first, milp.rowStart[row + 1]), (value, entry) =>
      term(value, milp.columnIndex[first + entry]),
    );
    return ` ${name}: ${expression(terms)} ${milp.rowLower[row] === -Infinity ? '<=' : '='} ${milp.rowUpper[row]}`;
  });
  const bounds = columnNames.flatMap((name, column) =>
    milp.columnUpper[column] < Infinity
      ? [` ${milp.columnLower[column]} <= ${name} <= ${milp.columnUpper[column]}`]
      : [],
  );
  const integers = columnNames.filter((_, column) => milp.integer[column]).map((name) => ` ${name}`);
  return [
    comments.map((comment) => `\\ ${asComment(comment)}`),
    ['Minimize', ` cost: ${expression(Array.from(milp.objective, term))}`, 'Subject To'],
    rows.length ? rows : [` always: ${expression([])} <= 1`],
    bounds.length ? ['Bounds', ...bounds] : [],
    integers.length ? ['Generals', ...integers] : [],
    ['End', ''],
  ]
    .flat()
    .join('\n');
}
