// A workbook is a zip file of XML parts.
import { Unzip, UnzipInflate } from 'fflate';
import { SaxesParser } from 'saxes';
import { refuseAt } from '../../language/phrase';
import { LIMITS } from '../../problem/limits';
import { decodeText } from '../decode';

const CHUNK_BYTES = 16_384;
const MOST_PARTS = 5000;

export type Attributes = Record<string, string | undefined>;

/** Elements go by their names without a prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** With the text since the last tag. */
  close?(name: string, text: string): void;
}

/** XML spells a flag either way. */
export const isSet = (flag?: string): boolean => flag === '1' || flag?.toLowerCase() === 'true';

/** One streaming pass. A part that is not there has no elements. */
export function visitXml(part: Buffer | undefined, visitor: XmlVisitor): void {
  if (!part) return;
  const parser = new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    visitor.open?.(local(name), attributes);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => {
    visitor.close?.(local(name), text);
    text = '';
  });
  parser.write(decodeText(part, 'a part').trimStart()).close();
}

/** Counts what really comes out, since the sizes in a zip file's headers may be false. Names are in lower case. */
export function unzipWithinLimit(bytes: Uint8Array, path: string): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [total, count, isTooLarge] = [0, 0, false];
  const unzip = new Unzip((file) => {
    isTooLarge ||= ++count > MOST_PARTS || (file.originalSize ?? 0) > LIMITS.unzippedBytes;
    if (isTooLarge || !/\.(xml|rels)$/i.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      isTooLarge ||= (total += chunk.length) > LIMITS.unzippedBytes;
      chunks.push(chunk);
      if (isLast) parts.set(file.name.replaceAll('\\', '/').toLowerCase(), Buffer.concat(chunks));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !isTooLarge; at += CHUNK_BYTES)
    unzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  if (isTooLarge) refuseAt(path, ['tooLargeUnzipped', LIMITS.unzippedBytes / 2 ** 20]);
  return parts;
}
