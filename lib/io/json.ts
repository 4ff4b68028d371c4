import { messageOf, refuse } from '../support/errors';
import { decodeText } from './decode';
import { readBytes } from './files';

export async function readJson(path: string, limit?: number): Promise<unknown> {
  const text = decodeText(await readBytes(path, limit), path);
  if (text.trim() === '') refuse(path, 'is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, reason, position] = /^(.*?)(?: in JSON)?(?: at position (\d+).*)?$/s.exec(messageOf(error))!;
    const lines = text.slice(0, Number(position)).split('\n');
    refuse(
      position ? `${path}, line ${lines.length}, column ${lines.at(-1)!.length + 1}` : path,
      `not valid JSON: ${reason.replace(/\s+/g, ' ')}`,
    );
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
