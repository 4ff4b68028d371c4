import { parseResult } from '../plan/parse';
import type { Result } from '../plan/types';
import { LIMITS } from '../problem/limits';
import { InputError, refuse } from '../support/errors';
import { readJson } from './json';

/** A plan lists every delivery, so its file can be several times the size of its problem's. */
export const MOST_RESULT_BYTES = 8 * LIMITS.fileBytes;

export async function readResult(path: string): Promise<Result> {
  const json = await readJson(path, MOST_RESULT_BYTES);
  if (typeof json !== 'object' || json === null || !('status' in json || 'plan' in json))
    refuse(path, 'is not a result: it has no "status" and no "plan"');
  try {
    return parseResult(json);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.faults.map(({ place, message }) => ({ place: `${path}, ${place}`, message })))
      : error;
  }
}
