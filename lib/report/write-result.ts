import { checkOutputPath, writeAtomically } from '../io/files';
import { holdsProblem } from '../io/holds-problem';
import { toJson } from '../io/json';
import { writeSheets } from '../io/sheet-files';
import { checkPlan } from '../plan/check';
import { parseResult } from '../plan/parse';
import type { Result } from '../plan/types';
import { toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { validateProblem } from '../problem/validate';
import { InputError, refuse } from '../support/errors';
import { htmlPage } from './html/page';
import { resultTables } from './result-tables';

const RESULT_KINDS = ['json', 'html', 'xlsx', 'folder'] as const;

/** Returns the path's kind, once it is known that a result can go there. */
export async function checkResultPath(path: string): Promise<(typeof RESULT_KINDS)[number]> {
  const kind = await checkOutputPath(path, RESULT_KINDS);
  if (await holdsProblem(path)) refuse(path, 'holds a plant, which a result never replaces; choose another name');
  return kind;
}

/** Writes .json, .html, .xlsx, or CSV tables if the path ends in a slash. The plan must be one for this problem. */
export async function writeResult(path: string, problem: Problem, given: Result): Promise<void> {
  validateProblem(problem);
  const result = parseResult(given, 'result');
  const faults = result.plan ? checkPlan(problem, result).faults : [];
  if (faults.length) throw new InputError(faults);

  const kind = await checkResultPath(path);
  if (kind === 'xlsx' || kind === 'folder') return writeSheets(path, kind, resultTables(problem, result));
  return writeAtomically([{ path, content: kind === 'json' ? toJson(given) : htmlPage(toPlant(problem), result) }]);
}
