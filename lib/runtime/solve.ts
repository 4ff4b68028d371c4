import { refuseOversizedModel } from '../formulation/model';
import { withProblemWarnings } from '../plan/problem-warnings';
import type { Result } from '../plan/types';
import { periodLabelsOf, toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import type { Focus } from '../search/shared/protocol';
import { lazy } from '../support/collections';
import { assertValid } from '../support/schema';
import { GivenStart, parseStart } from './given-start';
import { inTurn } from './in-turn';
import type { PlantUpdate } from './messages';
import { settingsOf, solveOptionsSchema } from './options';
import { Scoreboard } from './scoreboard';
import { shielded, supervise, type TimeShare } from './supervise';
import type { SolveOptions } from './types';

/** Finds the cheapest plan that it can within the limits, and proves how close to optimal it is. */
export async function solve(given: Problem, options: SolveOptions = {}): Promise<Result> {
  const problem = parseProblem(given);
  assertValid(solveOptionsSchema, options, 'options');
  return solveParsed(problem, options);
}

/** The problem must come from parseProblem, and the options must be valid. */
export async function solveParsed(
  problem: Problem,
  options: SolveOptions & { timeShare?: TimeShare; focus?: Focus },
): Promise<Result> {
  const { method = 'auto', initialPlan, focus, onProgress, ...common } = options;
  const plant = lazy(() => toPlant(problem));
  if (method === 'paper') refuseOversizedModel(plant());
  const settings = settingsOf(common);
  const earlier = parseStart(initialPlan, periodLabelsOf(problem));

  // This comes after the request for cores, so that solves that are started together share them.
  const prepared = lazy(async () => {
    const start = await GivenStart.of(await inTurn(plant), earlier);
    return inTurn(() => ({ start, scoreboard: new Scoreboard(settings.gap, plant().periodLabels, start.incumbent) }));
  });
  const report = shielded(onProgress);
  const outcome = await supervise<PlantUpdate>(async (threads) => {
    const { start, scoreboard } = await prepared();
    const { hint, incumbent } = start;
    return {
      job: {
        kind: 'plant',
        request: { ...settings, threads, plant: plant(), method, start: { hint, incumbent, focus } },
      },
      onUpdate: (update, seconds) => report(scoreboard.note(update, seconds)),
    };
  }, common);

  const { start, scoreboard } = await prepared();
  const result = await inTurn(() => scoreboard.result(outcome));
  const compared = await inTurn(() => start.compare(result));
  return withProblemWarnings(problem, problem.lookAhead ? { ...compared, lookAhead: problem.lookAhead } : compared);
}
