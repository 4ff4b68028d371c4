import { readFileSync } from 'node:fs';
import { type Language, type Problem, type Result, solve, writeResult } from '../../lib';
import { fileAt } from '../../lib/io/source';
import { openXlsx } from '../../lib/io/xlsx';
import { catalogueOf } from '../../lib/language/catalogue';
import { reportOf } from '../../lib/report/report';
import { terminalSummary } from '../../lib/report/terminal';
import { scratch } from './system';

export async function written(name: string, problem: Problem, result?: Result, language?: Language) {
  const path = `${scratch()}/${name}`;
  await writeResult(path, problem, result ?? (await solve(problem)), { language });
  return path;
}

/** The rows of each sheet, by its name. */
export const sheetsOf = async (path: string) =>
  Object.fromEntries(
    await Promise.all((await openXlsx(fileAt(path))).map(async ({ name, read }) => [name, (await read()).rows])),
  );

export const summaryOf = (problem: Problem, result: Result, language?: Language) =>
  terminalSummary(reportOf(problem, result, catalogueOf(language)));

/** The page's words, with single spaces between them. */
export const pageText = async (problem: Problem, result?: Result, language?: Language) =>
  readFileSync(await written('plan.html', problem, result, language), 'utf8')
    .replace(/<style>.*<\/style>/s, '')
    .replace(/(<[^>]*>|\s)+/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
