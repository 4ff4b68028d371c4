import { refuseOversizedModel } from '../formulation/model';
import { toFlows } from '../plan/flows';
import { gapWarning } from '../plan/gap-warning';
import { parseResultOrPlan } from '../plan/parse';
import type { Result } from '../plan/types';
import { toPlant } from '../problem/plant';
import { familyWarnings } from '../problem/stray-families';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { toIncumbent } from '../search/shared/incumbent';
import { assertValid } from '../support/schema';
import type { PlantUpdate } from './messages';
import { settingsOf, solveOptionsSchema } from './options';
import { Scoreboard } from './scoreboard';
import { shielded, supervise } from './supervise';
import type { SolveOptions } from './types';

/** Finds the cheapest plan that it can within the limits, and proves how close to optimal it is. */
export async function solve(given: Problem, options: SolveOptions = {}): Promise<Result> {
  const problem = parseProblem(given);
  assertValid(solveOptionsSchema, options, 'options');
  const { method = 'auto', initialPlan, onProgress, ...common } = options;
  const plant = toPlant(problem);
  if (method === 'paper') refuseOversizedModel(plant);
  const settings = settingsOf(common);

  const earlier = initialPlan === undefined ? undefined : parseResultOrPlan(initialPlan, 'options.initialPlan').plan;
  const hint = earlier && toFlows(plant, earlier);
  const incumbent = hint && toIncumbent(plant, hint);
  const scoreboard = new Scoreboard(settings.gap, incumbent);

  const report = shielded(onProgress);
  const outcome = await supervise<PlantUpdate>(
    (threads) => ({ kind: 'plant', request: { ...settings, threads, plant, method, start: { hint, incumbent } } }),
    common,
    (update, seconds) => report(scoreboard.note(update, seconds)),
  );
  const result = scoreboard.result(outcome);
  const warnings = [gapWarning(problem, result.plan) ?? [], familyWarnings(problem)].flat();
  return warnings.length > 0 ? { ...result, warnings } : result;
}
