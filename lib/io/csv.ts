import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import Papa from 'papaparse';
import { largest, minBy } from '../support/collections';
import { refuse } from '../support/errors';
import { formatNumber } from '../support/text';
import { decodeText } from './decode';
import { readBytes, refuseFileError, writeAtomically } from './files';
import { csvFileName, MOST_CELLS, protectText, type Sheet, type SourceSheet, type Value } from './sheet';
import { isAmbiguousNumber } from './tables/numbers';
import { headerScore, settingsNamed, tableNamed } from './tables/names';

const DELIMITERS = [',', ';', '\t', '|'];

/** Every CSV file in the folder. One that is not a known table is listed but not read. */
export async function readCsvFolder(folder: string): Promise<SourceSheet[]> {
  const files = await readdir(folder).catch((error) => refuseFileError(folder, error));
  const sheets: SourceSheet[] = [];
  for (const file of files.filter((name) => /^[^.~].*\.(csv|tsv|txt)$/i.test(name)).sort()) {
    const [place, { name }] = [join(folder, file), parse(file)];
    sheets.push({
      name,
      place,
      ...(tableNamed(name) ? parseCsv(decodeText(await readBytes(place), place), place) : { rows: [] }),
    });
  }
  return sheets;
}

function parseCsv(source: string, place: string): Pick<SourceSheet, 'rows' | 'delimiter'> {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(source);
  // The declaration becomes a blank row, so that row numbers still match the file.
  const text = source.slice(declared ? declared[0].length - 1 : 0).replace(/\r\n?/g, '\n');
  // Decimal commas mislead a count of separators; the right one is that which reveals a header.
  const delimiter = declared?.[1] ?? minBy(DELIMITERS, (candidate) => -bestHeaderScore(text, candidate))!;
  let cells = 0;
  for (let at = 0; at < text.length; at++) if (text[at] === delimiter || text[at] === '\n') cells++;
  if (cells > MOST_CELLS) refuse(place, `has more than the limit of ${formatNumber(MOST_CELLS)} cells`);

  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  if (errors.length) refuse(`${place}, row ${(errors[0].row ?? 0) + 1}`, 'a quoted value is not closed properly');
  // A quote after a stray space is not seen as one by the parser.
  return {
    delimiter,
    rows: data.map((row) => row.map((cell) => (/^\s+"[^"]*"\s*$/.test(cell) ? cell.trim().slice(1, -1) : cell))),
  };
}

function bestHeaderScore(text: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(text.slice(0, 100_000), { delimiter, newline: '\n', preview: 50 });
  const names = (row: string[]): number => headerScore(row) || row.slice(0, 100).flatMap(settingsNamed).length;
  // A matrix has no names that we know. The right separator leaves no other in its cells, but for decimal commas.
  const isSplit = (row: string[]): boolean => row.length > 1 && !row.some((cell) => /[;\t|]/.test(cell));
  return largest(data.map((row) => (names(row) > 0 || isSplit(row) ? names(row) + row.length / 1e4 : 0)));
}

function toCsvValue(value: Value): string {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  if (typeof value === 'string') return protectText(value, true);
  const text = String(value ?? '');
  // 1.2340 can only be read one way.
  return isAmbiguousNumber(text) ? `${text}0` : text;
}

/** UTF-8 with a byte-order mark, without which Excel garbles accents. */
export function writeCsvFolder(folder: string, sheets: readonly Sheet[]): Promise<void> {
  const toCsv = (rows: Value[][]): string =>
    Papa.unparse(
      rows.map((row) => row.map(toCsvValue)),
      { quotes: (cell: string) => /[;|]/.test(cell) },
    );
  return writeAtomically(
    sheets.map(({ name, rows }) => ({
      path: join(folder, csvFileName(name)),
      content: `\ufeff${toCsv(rows)}\r\n`,
    })),
  );
}
