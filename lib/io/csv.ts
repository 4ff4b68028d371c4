import { parse } from 'node:path';
import Papa from 'papaparse';
import type { Formats } from '../language/formats';
import { refuseAt } from '../language/phrase';
import { largest, minBy } from '../support/collections';
import { decodeText } from './decode';
import { PEEKED_ROWS, protectText, type Sheet, type SourceSheet, type StoredSheet, type Value } from './sheet';
import type { SourceFile } from './source';
import { correctionColumnsNamed, headerScore, settingsNamed } from './tables/words/names';
import { isAmbiguousNumber } from './tables/words/numbers';

const DELIMITERS = [',', ';', '\t', '|'];
/** Enough for more orders than a sheet holds. It is rows that take the memory. */
const MOST = { cells: 10_000_000, rows: 1_700_000 };

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) if (text[at] === character) count++;
  return count;
}

export function openCsv({ path: place, read }: SourceFile): StoredSheet {
  const { name } = parse(place);
  const sheetOf = async (preview?: number): Promise<SourceSheet> => ({
    name,
    place,
    ...parseCsv(decodeText(await read(), place), place, preview),
  });
  return { name, place, read: () => sheetOf(), peek: () => sheetOf(PEEKED_ROWS) };
}

function parseCsv(source: string, place: string, preview?: number): Pick<SourceSheet, 'rows' | 'delimiter'> {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(source);
  // The declaration becomes a blank row, so that row numbers still match the file.
  const text = source.slice(declared ? declared[0].length - 1 : 0).replace(/\r\n?/g, '\n');
  // Decimal commas mislead a count of separators; the right one is that which reveals a header.
  const delimiter = declared?.[1] ?? minBy(DELIMITERS, (candidate) => -bestHeaderScore(text, candidate))!;
  const rows = countOf('\n', text);
  if (rows + countOf(delimiter, text) > MOST.cells) refuseAt(place, ['tooManyCells', MOST.cells]);
  if (rows > MOST.rows) refuseAt(place, ['tooManyRows', MOST.rows]);

  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });
  if (errors.length) refuseAt(`${place}, row ${(errors[0].row ?? 0) + 1}`, ['unclosedQuote']);
  // A quote after a stray space is not seen as one by the parser.
  return {
    delimiter,
    rows: data.map((row) => row.map((cell) => (/^\s+"[^"]*"\s*$/.test(cell) ? cell.trim().slice(1, -1) : cell))),
  };
}

function bestHeaderScore(text: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(text.slice(0, 100_000), { delimiter, newline: '\n', preview: 50 });
  const names = (row: string[]): number =>
    headerScore(row) ||
    row.slice(0, 100).flatMap((cell) => [...settingsNamed(cell), ...correctionColumnsNamed(cell)]).length;
  // A matrix has no names that we know. The right separator leaves no other in its cells, but for decimal commas.
  const isSplit = (row: string[]): boolean => row.length > 1 && !row.some((cell) => /[;\t|]/.test(cell));
  return largest(data.map((row) => (names(row) > 0 || isSplit(row) ? names(row) + row.length / 1e4 : 0)));
}

function toCsvValue(value: Value, decimalMark: string): string {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  if (typeof value === 'string') return protectText(value, true);
  const text = String(value ?? '').replace('.', decimalMark);
  // 1.2340 can only be read one way.
  return isAmbiguousNumber(text) ? `${text}0` : text;
}

/** UTF-8 with a byte-order mark, without which Excel garbles accents. Decimal commas go with semicolons. */
export function toCsv({ rows }: Sheet, { decimalMark }: Formats): string {
  const text = Papa.unparse(
    rows.map((row) => row.map((value) => toCsvValue(value, decimalMark))),
    { delimiter: decimalMark === ',' ? ';' : ',', quotes: (cell: string) => /[;|]/.test(cell) },
  );
  return `\ufeff${text}\r\n`;
}
