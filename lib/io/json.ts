import { refuseAt } from '../language/phrase';
import { messageOf } from '../support/errors';
import { decodeText } from './decode';
import type { SourceFile } from './source';

export async function readJson({ path, read }: SourceFile): Promise<unknown> {
  const text = decodeText(await read(), path);
  if (text.trim() === '') refuseAt(path, ['isEmpty']);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, reason, position] = /^(.*?)(?: in JSON)?(?: at position (\d+).*)?$/s.exec(messageOf(error))!;
    const lines = text.slice(0, Number(position)).split('\n');
    refuseAt(position ? `${path}, line ${lines.length}, column ${lines.at(-1)!.length + 1}` : path, [
      'notJson',
      reason.replace(/\s+/g, ' '),
    ]);
  }
}

/** Indented, but with each line, product and lot on one row, so that the file reads like a table. */
export const toJson = (value: object): string => `${layOut(JSON.parse(JSON.stringify(value)), '')}\n`;

function layOut(value: unknown, indent: string): string {
  const block = (open: string, rows: string[], close: string): string =>
    `${open}\n${rows.map((row) => `${indent}  ${row}`).join(',\n')}\n${indent}${close}`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value))
    return typeof value[0] === 'object'
      ? block(
          '[',
          value.map((item) => JSON.stringify(item)),
          ']',
        )
      : JSON.stringify(value);
  return block(
    '{',
    Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${layOut(item, `${indent}  `)}`),
    '}',
  );
}
