import { checkOutputPath, writeAtomically } from '../io/files';
import { toJson } from '../io/json';
import { writeSheets } from '../io/sheet-files';
import { checkPlan } from '../plan/check';
import { parseResult } from '../plan/parse';
import type { Result } from '../plan/types';
import { toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { validateProblem } from '../problem/validate';
import { InputError } from '../support/errors';
import { htmlPage } from './html/page';
import { resultTables } from './result-tables';

export const RESULT_KINDS = ['json', 'html', 'xlsx', 'folder'] as const;

/** Writes .json, .html, .xlsx, or CSV tables if the path ends in a slash. The plan must be one for this problem. */
export async function writeResult(path: string, problem: Problem, given: Result): Promise<void> {
  validateProblem(problem);
  const result = parseResult(given, 'result');
  const faults = result.plan ? checkPlan(problem, result).faults : [];
  if (faults.length) throw new InputError(faults);

  const kind = await checkOutputPath(path, RESULT_KINDS);
  if (kind === 'xlsx' || kind === 'folder') return writeSheets(path, kind, resultTables(problem, result));
  return writeAtomically([{ path, content: kind === 'json' ? toJson(given) : htmlPage(toPlant(problem), result) }]);
}
