// A plan on disk: its result, the problem that it solves and the data that it came from, and an entry in desk.json.
import { z } from 'zod';
import { readJson, toJson } from '../../io/json';
import { MOST_RESULT_BYTES, readResult } from '../../io/result-file';
import { fileAt } from '../../io/source';
import { restored, storable } from '../../language/phrase';
import { checkPlan } from '../../plan/check';
import type { Problem } from '../../problem/types';
import { parseProblem } from '../../problem/validate';
import { describeFault, refuse } from '../../support/errors';
import { settingsSchema } from '../settings';
import type { Planned } from '../state';
import type { OwnFiles } from './own-files';

export const planEntrySchema = z.object({
  /** Its files' names, without their endings. */
  stem: z.string(),
  id: z.uuid(),
  madeAt: z.iso.datetime(),
  filesKey: z.string(),
  editedKey: z.string(),
  holding: z.object({ reluctance: settingsSchema.shape.reluctance, changeCost: z.number() }).optional(),
  byEdit: z.uuid().optional(),
  /** The result's, in a form that can be translated. */
  warnings: z.array(z.looseObject({ place: z.string(), message: z.string() })).optional(),
});

export type PlanEntry = z.infer<typeof planEntrySchema>;

export function entryOf(
  { id, madeAt, filesKey, editedKey, holding, byEdit, result }: Planned,
  stem: string,
): PlanEntry {
  const warnings = result.warnings?.map((warning) => ({ ...storable(warning) }));
  return { stem, id, madeAt, filesKey, editedKey, holding, byEdit, warnings };
}

/** The result comes last, so that one that exists has the others beside it. */
export const writePlan = (files: OwnFiles, { data, problem, result }: Planned, stem: string): Promise<void> =>
  files.write([
    { name: `${stem}.data.json`, content: toJson({ format: 1, ...data }) },
    { name: `${stem}.problem.json`, content: toJson({ format: 1, ...problem }) },
    { name: `${stem}.json`, content: toJson(result) },
  ]);

export async function readPlan(files: OwnFiles, { stem, warnings, ...entry }: PlanEntry): Promise<Planned> {
  const problemIn = async (name: string): Promise<Problem> =>
    parseProblem(await readJson(fileAt(await files.pathOf(name), MOST_RESULT_BYTES)));
  const path = await files.pathOf(`${stem}.json`);
  const result = await readResult(path);
  const problem = await problemIn(`${stem}.problem.json`);
  const [fault] = checkPlan(problem, result).faults;
  if (fault) refuse(path, `fails the plan check: ${describeFault(fault)}`);
  return {
    ...entry,
    data: await problemIn(`${stem}.data.json`),
    problem,
    result: warnings ? { ...result, warnings: warnings.map(restored) } : result,
  };
}
