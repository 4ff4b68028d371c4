import { relocated } from '../language/phrase';
import { InputError } from '../support/errors';
import { faultsIn } from '../support/schema';
import { CrossCheck } from './cross-check';
import { loose } from './loose';
import { problemSchema } from './schema';
import { refuseOversized } from './size-check';
import type { Problem } from './types';

/**
 * A copy of the problem without its nulls, which stand for absent fields. Unless the input is a valid problem, throws
 * an InputError that lists every fault with its place.
 */
export function parseProblem(input: unknown): Problem {
  const problem = loose(input);
  refuseOversized(problem);
  const { data, error } = problemSchema.safeParse(input);
  const faults = [...faultsIn(error), ...new CrossCheck(problem).faults];
  if (faults.length) throw new InputError(faults.map((fault) => relocated(fault, fault.place || 'problem')));
  return withoutNulls(data) as Problem;
}

export function validateProblem(input: unknown): asserts input is Problem {
  parseProblem(input);
}

function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return typeof value[0] === 'object' ? value.map(withoutNulls) : value;
  const kept = Object.entries(value!).filter(([, field]) => field !== null);
  return Object.fromEntries(kept.map(([name, field]) => [name, withoutNulls(field)]));
}
