// What has to happen before the workbook reader sees a file. It has no limits on size, and it reads
// as empty any cell with an error or an uncomputed formula, which would change a plan in silence.
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { LIMITS } from '../problem/limits';
import { refuse } from '../support/errors';
import { formatNumber } from '../support/text';
import { MOST_CELLS, UNCOMPUTED_FORMULA } from './sheet';

const CHUNK_BYTES = 16_384;
const MOST_PARTS = 5000;
// No part of the pattern can pass the start of another cell, so damaged XML cannot make it slow.
const CELL = /<((?:\w{1,20}:)?)c(\s[^<>]*?)?(?:\/>|>((?:[^<]|<(?!\/?(?:\w{1,20}:)?c[\s/>]))*)<\/\1c>)/g;

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];

export function prepareWorkbook(bytes: Buffer, path: string): Buffer {
  const parts = unzipWithinLimit(bytes, path);
  const codeWidths = zeroPaddedWidths(parts.get('xl/styles.xml')?.toString() ?? '');
  let cellsLeft = MOST_CELLS;
  for (const [name, content] of parts) {
    if (!/worksheets\/[^/]+\.xml$/.test(name)) continue;
    const { xml, cells } = prepareSheet(content.toString(), codeWidths);
    if ((cellsLeft -= cells) < 0)
      refuse(
        path,
        `its sheets span more than the limit of ${formatNumber(MOST_CELLS)} cells; look for a stray value far from the tables`,
      );
    parts.set(name, Buffer.from(xml));
  }
  return Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }));
}

/** Also of a workbook that the reader would refuse. */
export function sheetNames(bytes: Buffer, path: string): string[] {
  const workbook = unzipWithinLimit(bytes, path).get('xl/workbook.xml') ?? refuse(path, 'is not an .xlsx workbook');
  return (workbook.toString().match(/<(?:\w+:)?sheet\s[^<>]*>/g) ?? []).map((tag) => attribute(tag, 'name') ?? '');
}

/** Counts what really comes out, since the sizes in a zip file's headers may be false. */
function unzipWithinLimit(bytes: Buffer, path: string): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [total, count, isTooLarge] = [0, 0, false];
  const unzip = new Unzip((file) => {
    isTooLarge ||= ++count > MOST_PARTS || (file.originalSize ?? 0) > LIMITS.unzippedBytes;
    if (isTooLarge || !/\.(xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      isTooLarge ||= (total += chunk.length) > LIMITS.unzippedBytes;
      chunks.push(chunk);
      if (isLast) parts.set(file.name, Buffer.concat(chunks));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !isTooLarge; at += CHUNK_BYTES)
    unzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  if (isTooLarge) refuse(path, `once unzipped it is larger than the limit of ${LIMITS.unzippedBytes / 2 ** 20} MiB`);
  return parts;
}

/** By cell style: the width of a format such as 000, which shows 7 as the code 007; else 0. */
function zeroPaddedWidths(styles: string): number[] {
  const formats = new Map(
    (styles.match(/<(?:\w+:)?numFmt\s[^<>]*>/g) ?? []).map((tag) => [
      attribute(tag, 'numFmtId'),
      attribute(tag, 'formatCode') ?? '',
    ]),
  );
  const cellStyles =
    styles.slice(styles.indexOf('cellXfs'), styles.lastIndexOf('cellXfs')).match(/<(?:\w+:)?xf\s[^<>]*>/g) ?? [];
  return cellStyles.map((tag) => /^0{2,30}$/.exec(formats.get(attribute(tag, 'numFmtId')) ?? '')?.[0].length ?? 0);
}

function prepareSheet(source: string, codeWidths: number[]): { xml: string; cells: number } {
  let [rows, columns] = [0, 0];
  const xml = source
    .replace(CELL, (cell, prefix: string, attributes = '', body = '') => {
      const address = attribute(attributes, 'r');
      if (body === '' && address) return '';
      const [, letters = '', row = '0'] = /^([A-Z]+)(\d+)$/.exec(address ?? '') ?? [];
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
      );
      const text = textInPlaceOf(attributes, body, codeWidths);
      return text
        ? `<${prefix}c ${address ? `r="${address}" ` : ''}t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`
        : cell;
    })
    // Formatting often reaches far beyond the data; the reader would make a row for all of it.
    .replace(/<(?:\w{1,20}:)?dimension\s[^<>]*\/>|<((?:\w{1,20}:)?)row r=[^<>]*?(?:\/>|>\s*<\/\1row>)/g, '');
  return { xml, cells: rows * columns };
}

function textInPlaceOf(attributes: string, body: string, codeWidths: number[]): string | undefined {
  const type = attribute(attributes, 't') ?? 'n';
  const value = /<(?:\w+:)?v(?:\s[^<>]*)?>([^<]+)/.exec(body)?.[1];
  if (type === 'e') return value ?? '#ERROR!';
  const isEmptyText = type === 'str' && /<(?:\w+:)?v[\s/>]/.test(body);
  if (value === undefined && !isEmptyText && /<(?:\w+:)?f[\s/>]/.test(body)) return UNCOMPUTED_FORMULA;
  const width = codeWidths[Number(attribute(attributes, 's'))];
  return type === 'n' && width && /^\d+$/.test(value ?? '') ? value!.padStart(width, '0') : undefined;
}
