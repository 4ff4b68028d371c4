// Whether a path holds a plant, even one with mistakes in it. A result must never take its place.
import { readdir, stat } from 'node:fs/promises';
import { parse } from 'node:path';
import { decodeText, isZip } from './decode';
import { readBytes } from './files';
import { MOST_RESULT_BYTES } from './result-file';
import { isTableFile } from './source';
import { tableNamed } from './tables/words/names';

/** What a workbook with a password begins with. There is no looking inside, so it might be a plant. */
const LOCKED_WORKBOOK = 'd0cf11e0';
/** In JSON, only a key can look like this, and no result has either key. */
const PROBLEM_KEY = /"(?:lines|products)"\s*:\s*\[/;

export async function holdsProblem(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) {
    const tables = (await readdir(path)).filter(isTableFile).flatMap((file) => tableNamed(parse(file).name) ?? []);
    // One such name alone may be chance, but `columns` can give other files their meanings.
    return tables.length > 1 || tables.includes('columns');
  }
  if (!found?.isFile() || found.size > MOST_RESULT_BYTES) return false;
  const bytes = await readBytes(path, MOST_RESULT_BYTES);
  if (bytes.toString('hex', 0, 4) === LOCKED_WORKBOOK) return true;
  try {
    if (!isZip(bytes)) return PROBLEM_KEY.test(decodeText(bytes, path));
    const { Workbook } = await import('./xlsx/workbook');
    return (await Workbook.open(bytes, path)).tabs.some(({ name }) => tableNamed(name));
  } catch {
    // Neither text nor a workbook, or a workbook past reading, which someone may yet repair.
    return isZip(bytes);
  }
}
