import { exportModel } from '../formulation/export';
import { gapWarning } from '../plan/gap-warning';
import { toPlant } from '../problem/plant';
import { familyWarnings } from '../problem/stray-families';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { describeFault, refuse, type Warning } from '../support/errors';
import { decodeText } from './decode';
import { checkOutputPath, kindOf, readBytes, writeAtomically } from './files';
import { readJson, toJson } from './json';
import { protectText } from './sheet';
import { readSheets, writeSheets } from './sheet-files';
import { fromTables } from './tables/from-tables';
import { toTables } from './tables/to-tables';
import { parseTrigeiro } from './trigeiro';

export interface ReadOptions {
  /** Such as pt-BR or en-US. Settles numbers and dates that the file itself leaves ambiguous. */
  locale?: string;
  /** The first and last day to plan: a date such as 2027-03-22, or `today`. They override the plant table's. */
  from?: string;
  to?: string;
  /** Hears of what was ignored, moved or assumed. By default these become process warnings. */
  onWarning?: (warning: Warning) => void;
}

export interface WriteProblemOptions {
  /** The formulation in an .lp or .mps file. Default `paper`. */
  model?: 'paper' | 'tight';
}

export const PROBLEM_KINDS = ['json', 'xlsx', 'folder', 'lp', 'mps'] as const;

const emitWarning = (warning: Warning): void => process.emitWarning(describeFault(warning), 'FreshlotWarning');

/** Reads and validates JSON, an .xlsx workbook, a folder of CSV tables or a Trigeiro .dat file. */
export async function readProblem(
  path: string,
  { onWarning = emitWarning, ...options }: ReadOptions = {},
): Promise<Problem> {
  const problem = await readByKind(path, onWarning, options);
  for (const warning of [gapWarning(problem), ...familyWarnings(problem)]) if (warning) onWarning(warning);
  return problem;
}

async function readByKind(path: string, warn: (warning: Warning) => void, options: ReadOptions): Promise<Problem> {
  const kind = await kindOf(path);
  if (kind === 'xlsx' || kind === 'xlsm' || kind === 'folder')
    return fromTables(await readSheets(path, kind), path, warn, options);
  if (kind === 'csv') refuse(path, 'a plant takes several CSV tables; give the folder that holds them');
  if (kind === 'xls' || kind === 'ods') refuse(path, 'cannot be read; save it as .xlsx');
  if (kind === 'lp' || kind === 'mps')
    refuse(path, 'is a model for other solvers; Freshlot writes these but does not read them');
  const problem = parseProblem(
    kind === 'dat' ? parseTrigeiro(decodeText(await readBytes(path), path), path) : await readJson(path),
  );
  if (options.from === undefined && options.to === undefined) return problem;
  // Tables know how to move to another horizon.
  const sheets = toTables(problem).map(({ name, rows }) => ({
    name,
    place: `${path}, as the table "${name}"`,
    rows: rows.map((row) => row.map((value) => (typeof value === 'string' ? protectText(value, false) : value))),
  }));
  return fromTables(sheets, path, warn, options);
}

/** Writes .json, .xlsx, .lp, .mps, or CSV tables if the path ends in a slash. */
export async function writeProblem(
  path: string,
  given: Problem,
  { model = 'paper' }: WriteProblemOptions = {},
): Promise<void> {
  const problem = parseProblem(given);
  const kind = await checkOutputPath(path, PROBLEM_KINDS);
  if (kind === 'xlsx' || kind === 'folder') return writeSheets(path, kind, toTables(problem));
  const content = kind === 'json' ? toJson({ format: 1, ...problem }) : exportModel(toPlant(problem), kind, model);
  return writeAtomically([{ path, content }]);
}
