import { exportModel } from '../formulation/export';
import { toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { validateProblem } from '../problem/validate';
import { describeFault, type Fault, refuse } from '../support/errors';
import { decodeText } from './decode';
import { checkOutputPath, kindOf, readBytes, writeAtomically } from './files';
import { readJson, toJson } from './json';
import { readSheets, writeSheets } from './sheet-files';
import { fromTables } from './tables/from-tables';
import { toTables } from './tables/to-tables';
import { parseTrigeiro } from './trigeiro';

export interface ReadOptions {
  /** Such as pt-BR or en-US. Settles numbers and dates that the file itself leaves ambiguous. */
  locale?: string;
  /** Hears of what was ignored or added. By default these become process warnings. */
  onWarning?: (warning: Fault) => void;
}

export interface WriteProblemOptions {
  /** The formulation in an .lp or .mps file. Default `paper`. */
  model?: 'paper' | 'tight';
}

export const PROBLEM_KINDS = ['json', 'xlsx', 'folder', 'lp', 'mps'] as const;

const emitWarning = (warning: Fault): void => process.emitWarning(describeFault(warning), 'FreshlotWarning');

/** Reads and validates JSON, an .xlsx workbook, a folder of CSV tables or a Trigeiro .dat file. */
export async function readProblem(
  path: string,
  { locale, onWarning = emitWarning }: ReadOptions = {},
): Promise<Problem> {
  const kind = await kindOf(path);
  if (kind === 'xlsx' || kind === 'xlsm' || kind === 'folder')
    return fromTables(await readSheets(path, kind), path, onWarning, locale);
  if (kind === 'csv') refuse(path, 'a plant takes several CSV tables; give the folder that holds them');
  if (kind === 'xls' || kind === 'ods') refuse(path, 'cannot be read; save it as .xlsx');
  if (kind === 'lp' || kind === 'mps')
    refuse(path, 'is a model for other solvers; Freshlot writes these but does not read them');
  const problem = kind === 'dat' ? parseTrigeiro(decodeText(await readBytes(path), path), path) : await readJson(path);
  validateProblem(problem);
  return problem;
}

/** Writes .json, .xlsx, .lp, .mps, or CSV tables if the path ends in a slash. */
export async function writeProblem(
  path: string,
  problem: Problem,
  { model = 'paper' }: WriteProblemOptions = {},
): Promise<void> {
  validateProblem(problem);
  const kind = await checkOutputPath(path, PROBLEM_KINDS);
  if (kind === 'xlsx' || kind === 'folder') return writeSheets(path, kind, toTables(problem));
  const content = kind === 'json' ? toJson({ format: 1, ...problem }) : exportModel(toPlant(problem), kind, model);
  return writeAtomically([{ path, content }]);
}
