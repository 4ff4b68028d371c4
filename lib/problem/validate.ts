import { relocated } from '../language/phrase';
import { InputError } from '../support/errors';
import { faultsIn } from '../support/schema';
import { CrossCheck } from './cross-check';
import { type Loose, loose } from './loose';
import { problemSchema } from './schema';
import { refuseOversized } from './size-check';
import type { Problem } from './types';

/**
 * A copy of the problem without its nulls, which stand for absent fields. Unless the input is a valid problem, throws
 * an InputError that lists the faults with their places.
 */
export function parseProblem(input: unknown): Problem {
  const problem = loose(input);
  refuseOversized(problem);
  const { data, error } = problemSchema.safeParse(input);
  const faults = [...faultsIn(error), ...new CrossCheck(problem).faults];
  if (faults.length) throw new InputError(faults.map((fault) => relocated(fault, fault.place || 'problem')));
  dropNulls(data!);
  return data as Problem;
}

export function validateProblem(input: unknown): asserts input is Problem {
  parseProblem(input);
}

/** In place. */
function dropNulls(value: object): void {
  if (Array.isArray(value)) {
    if (typeof value[0] === 'object') value.forEach(dropNulls);
    return;
  }
  const fields = value as Loose;
  for (const name in fields) {
    const field = fields[name];
    if (field === null) delete fields[name];
    else if (typeof field === 'object') dropNulls(field);
  }
}
