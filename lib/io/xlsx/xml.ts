import { SaxesParser } from 'saxes';
import { decodeText } from '../decode';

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
