// A result with no plan must not cost the planner the last one that had a plan.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join, resolve } from 'node:path';
import { kindOf, writeAtomically } from '../io/files';
import { readResult } from '../io/result-file';
import { csvFileName } from '../io/sheet';
import { openSheets } from '../io/sheet-files';
import { sourceAt } from '../io/source';
import { CATALOGUES } from '../language/catalogue';
import type { Term } from '../language/en/terms';
import { RESULT_TABLE_NAMES } from './result-tables';

const inEveryLanguage = (names: readonly Term[]): string[] =>
  Object.values(CATALOGUES).flatMap(({ terms }) => names.map((name) => terms[name]));

/** When in doubt, it may. Tables have costs only with a plan. */
async function mayHoldPlan(path: string, kind: string): Promise<boolean> {
  try {
    if (kind === 'json') return (await readResult(path)).plan !== undefined;
    if (kind === 'html') return !/class="verdict (infeasible|unknown)"/.test(await readFile(path, 'utf8'));
    const names = inEveryLanguage(['costs']);
    const files = names.map((name) => join(path, csvFileName(name))).filter((file) => existsSync(file));
    const rowCounts =
      kind === 'folder'
        ? await Promise.all(files.map(async (file) => (await readFile(file, 'utf8')).trim().split('\n').length))
        : await Promise.all(
            (await openSheets(await sourceAt(path)))
              .filter(({ name }) => names.includes(name))
              .map(async (sheet) => (await sheet.read()).rows.length),
          );
    return rowCounts.length === 0 || rowCounts.some((rows) => rows > 1);
  } catch {
    return true;
  }
}

/** plan.previous.json, then plan.previous-2.json and so on. */
function freeNameBeside(path: string, kind: string): string {
  const ending = kind === 'folder' ? '' : extname(path);
  const named = path.replace(/[/\\]+$/, '');
  const stem = kind !== 'folder' ? path.slice(0, -ending.length) : /(^|\/)\.\.?$/.test(named) ? resolve(named) : named;
  for (let copy = 1; ; copy++) {
    const name = `${stem}.previous${copy > 1 ? `-${copy}` : ''}${ending}`;
    if (!existsSync(name)) return kind === 'folder' ? `${name}/` : name;
  }
}

/** Copies the plan that is at `path`, if there is one, and returns where to. */
export async function keepEarlierPlan(path: string): Promise<string | undefined> {
  const kind = await kindOf(path);
  const parts = (kind === 'folder' ? inEveryLanguage(RESULT_TABLE_NAMES).map(csvFileName) : ['']).filter((part) =>
    existsSync(join(path, part)),
  );
  if (parts.length === 0 || !(await mayHoldPlan(path, kind))) return undefined;
  const kept = freeNameBeside(path, kind);
  const copies = parts.map(async (part) => ({ path: join(kept, part), content: await readFile(join(path, part)) }));
  await writeAtomically(await Promise.all(copies));
  return kept;
}
