import { refuseOversizedModel } from '../formulation/model';
import { withProblemWarnings } from '../plan/problem-warnings';
import type { Result } from '../plan/types';
import { toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { assertValid } from '../support/schema';
import { GivenStart } from './given-start';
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

  const start = new GivenStart(plant, initialPlan);
  const { hint, incumbent } = start;
  const scoreboard = new Scoreboard(settings.gap, plant.periodLabels, incumbent);

  const report = shielded(onProgress);
  const outcome = await supervise<PlantUpdate>(
    (threads) => ({ kind: 'plant', request: { ...settings, threads, plant, method, start: { hint, incumbent } } }),
    common,
    (update, seconds) => report(scoreboard.note(update, seconds)),
  );
  return withProblemWarnings(problem, start.compare(scoreboard.result(outcome)));
}
