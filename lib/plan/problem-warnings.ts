import { familyWarnings } from '../problem/stray-families';
import type { Problem } from '../problem/types';
import type { Warning } from '../support/errors';
import { gapWarning } from './gap-warning';
import type { Plan, Result } from './types';

/** Those that a problem earns whatever file it came from. */
export const problemWarnings = (problem: Problem, plan?: Plan): Warning[] =>
  [gapWarning(problem, plan) ?? [], familyWarnings(problem)].flat();

export function withProblemWarnings<R extends Result>(problem: Problem, result: R): R {
  const warnings = problemWarnings(problem, result.plan);
  return warnings.length > 0 ? { ...result, warnings } : result;
}
