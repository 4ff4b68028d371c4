// Making and undoing edits. Each is answered with a plan at once.
import { randomUUID } from 'node:crypto';
import { realCostOf } from '../plan/types';
import { periodLabelsOf, toPlant } from '../problem/plant';
import type { Problem, Product } from '../problem/types';
import { causeWords } from '../report/sentences';
import { solveParsed } from '../runtime/solve';
import type { Focus } from '../search/shared/protocol';
import type { Desk, EditedPlant } from './desk';
import { type Edit, type MadeEdit, obstacleTo } from './edits';
import { boundFrom, withBound } from './known-bound';
import { Objection } from './objection';
import { plantOn } from './planning';
import { replan } from './replan';
import type { Search } from './searches';
import { latestOf, type Planned, withRevised } from './state';

/** Older edits are undone by a search, and not by going back to the plan before. */
const MOST_DRAFTS = 10;
const PROOF_SECONDS = 5;

/** A move to where the lot is only sizes it, and one to another lot of its product joins that. */
function asMeant(edit: Edit, { problem, result }: Planned): Edit {
  if (edit.kind !== 'move') return edit;
  const { product, line, day, quantity, fromLine, fromDay } = edit;
  const period = periodLabelsOf(problem).indexOf(day);
  const there = result.plan!.lots.find((lot) => lot.product === product && lot.line === line && lot.period === period);
  if (line !== fromLine || day !== fromDay) return { ...edit, quantity: quantity + (there?.quantity ?? 0) };
  return { kind: there?.quantity === quantity ? 'fix' : 'resize', product, line, day, quantity };
}

function priceOf(before: Planned, after: Planned): MadeEdit['price'] {
  const { plan, bound = 0 } = before.result;
  return {
    extra: realCostOf(after.result.plan!.cost) - realCostOf(plan!.cost),
    totalBefore: plan!.cost.total,
    boundBefore: bound,
    cannotSave: bound > 0 && boundFrom(before, toPlant(after.problem)) === bound,
  };
}

/** The edit's days, on the lines that make its product or share one with its line. With no edit, the whole plant. */
function focusOf(problem: Problem, edit?: Edit): Focus {
  const labels = periodLabelsOf(problem);
  const days = !edit ? [] : edit.kind === 'move' ? [edit.day, edit.fromDay] : [edit.day];
  const periods = days.map((day) => labels.indexOf(day)).filter((period) => period >= 0);
  const isTouched = ({ id, routes }: Product): boolean =>
    edit?.kind === 'close'
      ? routes.some(({ line }) => line === edit.line)
      : !edit || edit.kind === 'crew' || id === edit.product;
  const touched = new Set(problem.products.filter(isTouched).flatMap(({ routes }) => routes.map(({ line }) => line)));
  return {
    lines: [...problem.lines.keys()].filter((line) => touched.has(problem.lines[line].id)),
    span:
      periods.length > 0
        ? { first: Math.min(...periods), last: Math.max(...periods) }
        : { first: 0, last: labels.length - 1 },
  };
}

/** `edit` is absent if more than that has changed since the latest plan. A draft that was planned afresh stays unheld. */
function replanBriefly(desk: Desk, edited: EditedPlant, edit: Edit | undefined, search: Search): Promise<Planned> {
  const draft = desk.state.drafts.at(-1);
  const isHeld = !edit || !draft || draft.holding !== undefined;
  return replan(
    desk,
    { edited, isHeld, start: latestOf(desk.state)?.result, focus: focusOf(edited.problem, edit) },
    search,
  );
}

/** The page has the plan already, and gets a better bound for it a few seconds later. */
function proveLater(desk: Desk, { id, problem, result }: Planned): void {
  if (result.status !== 'feasible') return;
  void desk.searches.inBackground(async (signal) => {
    const { bound = 0 } = await solveParsed(problem, { timeLimit: PROOF_SECONDS, initialPlan: result, signal });
    if (bound > result.bound!)
      await desk.change((state) => withRevised(state, id, (own) => ({ ...own, result: withBound(own.result, bound) })));
  });
}

export const makeEdit = (desk: Desk, asked: Edit, end: AbortSignal): Promise<void> =>
  desk.searches.run(end, true, async (search) => {
    const latest = latestOf(desk.state);
    const edit: MadeEdit = { ...(latest ? asMeant(asked, latest) : asked), id: randomUUID() };
    const obstacle = obstacleTo(edit, plantOn(desk).problem);
    if (obstacle) throw new Objection(obstacle);

    const before = desk.isCurrent(latest) ? latest : undefined;
    const after = await replanBriefly(desk, desk.editedWith([...desk.edits, edit])!, before && edit, search);
    const { plan, causes } = after.result;
    // With no plan before it either, the edit is not to blame, and may be one of several that lead to a plan.
    if (causes && before)
      throw new Objection((words) => words.desk.breaksRule(causes.map((cause) => causeWords(cause, words))));
    desk.failed = plan ? undefined : after;
    const price = plan && before && priceOf(before, after);
    await desk.change(({ edits, drafts }) => {
      const kept = plan ? [...drafts, { ...after, byEdit: edit.id }].slice(-MOST_DRAFTS) : drafts;
      return { edits: [...edits, { ...edit, price }], drafts: kept };
    });
    proveLater(desk, after);
  });

export const undoEdit = (desk: Desk, id: string, end: AbortSignal): Promise<void> =>
  desk.searches.run(end, true, async (search) => {
    const wasCurrent = desk.isCurrent(latestOf(desk.state));
    const hadPlan = wasCurrent || desk.isCurrent(desk.failed);
    const undone = desk.edits.find((edit) => edit.id === id);
    await desk.change((state) => {
      const edits = state.edits.filter((edit) => edit.id !== id);
      const drafts = state.drafts.slice(0, -1);
      const restoredKey = desk.editedWith(desk.edits.filter((edit) => edit.id !== id))?.key;
      const goesBack = state.drafts.at(-1)?.byEdit === id && latestOf({ ...state, drafts })?.editedKey === restoredKey;
      return goesBack ? { edits, drafts } : { edits };
    });
    if (!hadPlan || desk.isCurrent(latestOf(desk.state))) return;
    const planned = await replanBriefly(desk, plantOn(desk), wasCurrent ? undone : undefined, search);
    desk.failed = planned.result.plan ? undefined : planned;
    if (!desk.failed) await desk.change(() => ({ drafts: [planned] }));
    proveLater(desk, planned);
  });
