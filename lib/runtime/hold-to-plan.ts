import { alertAt, warningAt } from '../language/phrase';
import { withAgreedLots } from '../plan/agreed-lots';
import { onHorizon } from '../plan/earlier-plan';
import { freezeFirst, type Release, withFrozenShifts } from '../plan/frozen-shifts';
import { parseResultOrPlan } from '../plan/parse';
import type { Plan, Result } from '../plan/types';
import { periodLabelsOf } from '../problem/plant';
import { perPeriod } from '../problem/schema';
import type { PerPeriod, Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { emitWarning, refuse, type Warning } from '../support/errors';
import { aFunction, assertValid, fields, wholeNumber } from '../support/schema';
import { plural } from '../support/text';
import { type FreezeTrial, isPlainlySafe, releasesByTrial, releasesByTrialSync } from './freeze-trials';

export interface HoldOptions {
  /** So many of the first periods stay as they were planned. Default 0. */
  freeze?: number;
  /** For each lot that the earlier plan lacks. One number fades with distance; a list has one for each period. */
  changeCost?: PerPeriod;
  /** Hears of each shift that is released. By default these become process warnings. */
  onWarning?: (warning: Warning) => void;
}

const optionsSchema = fields({
  freeze: wholeNumber(0),
  changeCost: perPeriod,
  onWarning: aFunction,
}).partial();

/** A new problem, whose best plans stay close to the earlier one. */
export function holdToPlan(problem: Problem, earlier: Plan | Result, options: HoldOptions = {}): Problem {
  const { trial, finish } = prepare(problem, earlier, options);
  return finish(trial ? releasesByTrialSync(trial) : []);
}

/** The same, for callers that must not block. */
export async function holdToPlanAsync(
  problem: Problem,
  earlier: Plan | Result,
  options: HoldOptions,
  signal?: AbortSignal,
): Promise<Problem> {
  const { trial, finish } = prepare(problem, earlier, options);
  return finish(trial ? await releasesByTrial(trial, signal) : []);
}

interface Holding {
  /** If only a search can tell whether the frozen shifts leave a plan. */
  trial?: FreezeTrial;
  /** Takes the places of the trial's shifts that are to be released. */
  finish(unsafe: number[]): Problem;
}

function prepare(given: Problem, result: Plan | Result, options: HoldOptions): Holding {
  const parsed = parseProblem(given);
  assertValid(optionsSchema, options, 'options');
  const { freeze = 0, changeCost, onWarning = emitWarning } = options;
  const labels = periodLabelsOf(parsed);
  if (Array.isArray(changeCost) && changeCost.length !== labels.length)
    refuse('options.changeCost', `${plural(changeCost.length, 'value')}, but ${plural(labels.length, 'period')}`);
  const earlier = onHorizon(parseResultOrPlan(result, 'earlierResult'), labels);
  if (!earlier) {
    onWarning(warningAt('freeze', ['nothingToHoldTo']));
    return { finish: () => parsed };
  }
  if (earlier.matchedBy === 'position' && !earlier.hasSameHorizon) onWarning(alertAt('freeze', ['heldByPosition']));

  const problem = withAgreedLots(parsed, earlier, freeze, changeCost);
  const { frozen, released } = freezeFirst(problem, earlier, freeze);
  const trial = { problem, shifts: frozen, start: earlier.plan };
  const finish = (unsafe: number[]): Problem => {
    const forDemand = unsafe.map((place): Release => ({ ...frozen[place], why: { kind: 'demand' } }));
    for (const { line, period, why } of [...released, ...forDemand].sort((a, b) => a.period - b.period))
      onWarning(alertAt('freeze', ['shiftReleased', line, labels[period], why]));
    return withFrozenShifts(
      problem,
      frozen.filter((_, place) => !unsafe.includes(place)),
    );
  };
  return isPlainlySafe(trial) ? { finish } : { trial, finish };
}
