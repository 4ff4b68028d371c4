// One search for a desk's plant: held to the accepted plan, compared with it, and with any bound that is known already.
import { randomUUID } from 'node:crypto';
import { usualChangeCost } from '../plan/agreed-lots';
import { gapOf, LEAST_GAP, type Progress, type Result } from '../plan/types';
import { periodLabelsOf, type Plant, toPlant } from '../problem/plant';
import { carriedBound } from '../problem/restriction';
import { costExceeds } from '../problem/tolerance';
import type { Problem } from '../problem/types';
import { parseProblem } from '../problem/validate';
import { withWarnings } from '../report/write-result';
import { GivenStart, parseStart } from '../runtime/given-start';
import { holdToPlanAsync } from '../runtime/hold-to-plan';
import { DEFAULTS } from '../runtime/options';
import { solveParsed } from '../runtime/solve';
import { largest } from '../support/collections';
import { withDigits } from '../support/digits';
import type { Warning } from '../support/errors';
import type { Desk, EditedPlant } from './desk';
import type { Search } from './searches';
import { RELUCTANCES } from './settings';
import { type DeskState, latestOf, type Planned } from './state';
import { keyOfFiles } from './tray';

export interface Replanning {
  edited: EditedPlant;
  timeLimit: number;
  isHeld: boolean;
  start?: Result;
}

/** The change cost stays what it was while the files do, or no bound would carry over. */
function holdingOf(
  { settings: { reluctance } }: DeskState,
  accepted: Planned,
  filesKey: string,
): Required<Planned>['holding'] {
  if (accepted.filesKey === filesKey && accepted.holding?.reluctance === reluctance) return accepted.holding;
  return { reluctance, changeCost: withDigits(RELUCTANCES[reluctance] * usualChangeCost(accepted.result.plan!), 6) };
}

const sharesDays = (one: Problem, other: Problem): boolean => {
  const labels = new Set(periodLabelsOf(one));
  return periodLabelsOf(other).some((label) => labels.has(label));
};

export const boundFrom = ({ problem, result }: Planned, plant: Plant): number =>
  carriedBound(result.bound ?? 0, toPlant(problem), plant);

/** A bound that the plan refutes is not used. */
function withBound<R extends Pick<Progress, 'gap'> & { bound?: number }>(found: R, cost: number, known: number): R {
  if (known <= found.bound! || costExceeds(known, cost)) return found;
  const bound = gapOf(cost, known) <= LEAST_GAP ? cost : known;
  return { ...found, bound, gap: gapOf(cost, bound) };
}

async function solveAbove(
  known: number,
  problem: Problem,
  { timeLimit, start }: Replanning,
  search: Search,
): Promise<Result> {
  const proven = new AbortController();
  const solved = await solveParsed(problem, {
    timeLimit,
    initialPlan: start,
    signal: AbortSignal.any([search.signal, proven.signal]),
    onProgress(own) {
      const progress = own.cost === undefined ? own : withBound(own, own.cost, known);
      search.note(progress);
      if (progress !== own && progress.gap! <= DEFAULTS.gap) proven.abort();
    },
  });
  if (!solved.plan) return solved;
  const result = withBound(solved, solved.plan.cost.total, known);
  return result.gap! <= DEFAULTS.gap ? { ...result, status: 'optimal', stoppedBy: 'gap' } : result;
}

export async function comparedWith(earlier: Result | undefined, plant: Plant, result: Result): Promise<Result> {
  return (await GivenStart.of(plant, parseStart(earlier, plant.periodLabels))).compare(result);
}

export async function replan({ state, data }: Desk, replanning: Replanning, search: Search): Promise<Planned> {
  const { edited, isHeld, start } = replanning;
  const { accepted, settings } = state;
  const filesKey = keyOfFiles(data.files);
  const warnings = [...data.warnings];
  const onWarning = (warning: Warning): void => void warnings.push(warning);
  const heldTo = isHeld && accepted && sharesDays(accepted.problem, edited.problem) ? accepted : undefined;
  const holding = heldTo && holdingOf(state, heldTo, filesKey);
  const options = { freeze: settings.freeze, changeCost: holding?.changeCost, onWarning };
  const problem = heldTo
    ? await holdToPlanAsync(edited.problem, heldTo.result, options, search.signal)
    : parseProblem(edited.problem);

  const plant = toPlant(problem);
  const earlier = [...new Set([latestOf(state), accepted])].filter((planned) => planned !== undefined);
  const known = largest(earlier.map((planned) => boundFrom(planned, plant)));
  const solved = await solveAbove(known, problem, replanning, search);
  const result = accepted && accepted.result !== start ? await comparedWith(accepted.result, plant, solved) : solved;
  return {
    id: randomUUID(),
    madeAt: new Date().toISOString(),
    data: data.problem!,
    filesKey,
    editedKey: edited.key,
    problem,
    holding,
    result: withWarnings(result, warnings),
  };
}
