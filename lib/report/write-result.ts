import { checkOutputPath, writeAtomically } from '../io/files';
import { holdsProblem } from '../io/holds-problem';
import { toJson } from '../io/json';
import { toWorkbook, writeCsvFolder } from '../io/sheet-files';
import { catalogueOf, type Language } from '../language/catalogue';
import { checkPlan } from '../plan/check';
import { GAP_WARNING_PLACE } from '../plan/gap-warning';
import { parseResult } from '../plan/parse';
import type { Result } from '../plan/types';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { reportFigures } from '../runtime/report-figures';
import { InputError, refuse, type Warning } from '../support/errors';
import { assertValid, oneOf } from '../support/schema';
import { htmlPage } from './html/page';
import { type Report, reportOf } from './report';
import { resultTables } from './result-tables';

const FILE_KINDS = ['json', 'html', 'xlsx'] as const;
const RESULT_KINDS = [...FILE_KINDS, 'folder'] as const;

type ResultKind = (typeof RESULT_KINDS)[number];

/** Returns the path's kind, once it is known that a result can go there. */
export async function checkResultPath(path: string): Promise<ResultKind> {
  const kind = await checkOutputPath(path, RESULT_KINDS);
  if (await holdsProblem(path)) refuse(path, 'holds a plant, which a result never replaces; choose another name');
  return kind;
}

export interface WriteResultOptions {
  /** From reading the problem. They are shown with the result's own. */
  warnings?: Warning[];
  /** Of the page and the tables. JSON is the same in any. Default `en`. */
  language?: Language;
}

/** The result with the warnings from reading its problem, those that matter most first. */
export function withWarnings<R extends Result>(result: R, fromReading: readonly Warning[] = []): R {
  const own = result.warnings ?? [];
  // The result's own word on gaps in the dates says all that the reader's did, and names the deliveries.
  const isNews = ({ place, message }: Warning): boolean =>
    !own.some((other) => other.place === place && (other.message === message || place === GAP_WARNING_PLACE));
  const warnings = [...own, ...fromReading.filter(isNews)].sort((a, b) => Number(!a.important) - Number(!b.important));
  return warnings.length ? { ...result, warnings } : result;
}

/** Copies and checks the input at once, and refuses a plan that is not one for this problem. */
function reporterOf(
  givenProblem: Problem,
  given: Result,
  { warnings, language }: WriteResultOptions = {},
): (kind: ResultKind) => Promise<Report> {
  const problem = parseProblem(givenProblem);
  const words = catalogueOf(language);
  const result = withWarnings(parseResult(given, 'result'), warnings);
  const faults = result.plan ? checkPlan(problem, result).faults : [];
  if (faults.length) throw new InputError(faults);

  // JSON holds the result as it was given, with nothing filled in.
  return async (kind) =>
    kind === 'json'
      ? reportOf(problem, { ...result, plan: given.plan }, words)
      : reportOf(problem, result, words, await reportFigures(problem, result));
}

/** Writes .json, .html, .xlsx, or CSV tables if the path ends in a slash. The plan must be one for this problem. */
export async function writeResult(
  path: string,
  problem: Problem,
  result: Result,
  options?: WriteResultOptions,
): Promise<void> {
  const reportAs = reporterOf(problem, result, options);
  return writeReport(path, await reportAs(await checkResultPath(path)));
}

/** The bytes that `writeResult` would write. */
export async function renderResult(
  form: 'json' | 'html' | 'xlsx',
  problem: Problem,
  result: Result,
  options?: WriteResultOptions,
): Promise<Uint8Array> {
  assertValid(oneOf(...FILE_KINDS), form, 'form');
  const reportAs = reporterOf(problem, result, options);
  const content = await reportFile(form, await reportAs(form));
  return typeof content === 'string' ? Buffer.from(content) : content;
}

export async function writeReport(path: string, report: Report): Promise<void> {
  const kind = await checkResultPath(path);
  if (kind === 'folder') return writeCsvFolder(path, resultTables(report), report.words);
  return writeAtomically([{ path, content: await reportFile(kind, report, path) }]);
}

export async function reportFile(
  kind: Exclude<ResultKind, 'folder'>,
  report: Report,
  path?: string,
): Promise<string | Uint8Array> {
  if (kind === 'xlsx') return toWorkbook(resultTables(report), report.words, path);
  return kind === 'html' ? htmlPage(report) : toJson(report.result);
}
