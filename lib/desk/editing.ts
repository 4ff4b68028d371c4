// Making and undoing edits. Each is answered with a plan at once.
import { randomUUID } from 'node:crypto';
import { realCostOf } from '../plan/types';
import { periodLabelsOf, toPlant } from '../problem/plant';
import { causeWords } from '../report/sentences';
import type { Desk, EditedPlant } from './desk';
import { type Edit, type MadeEdit, obstacleTo } from './edits';
import { Objection } from './objection';
import { plantOn } from './planning';
import { boundFrom, replan } from './replan';
import type { Search } from './searches';
import { latestOf, type Planned } from './state';

const EDIT_SECONDS = 1.3;
/** Older edits are undone by a search, and not by going back to the plan before. */
const MOST_DRAFTS = 10;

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
  const [was, is] = [before, after].map(({ result }) => ({ cost: result.plan!.cost, bound: result.bound! }));
  const cannotSave = was.bound > 0 && boundFrom(before, toPlant(after.problem)) === was.bound;
  return {
    extra: realCostOf(is.cost) - realCostOf(was.cost),
    least: Math.max(cannotSave ? 0 : -Infinity, is.bound - was.cost.total),
    most: is.cost.total - was.bound,
  };
}

/** A draft that was planned afresh stays free of the accepted plan. */
function replanBriefly(desk: Desk, edited: EditedPlant, search: Search): Promise<Planned> {
  const draft = desk.state.drafts.at(-1);
  const isHeld = !desk.isCurrent(draft) || draft.holding !== undefined;
  return replan(desk, { edited, timeLimit: EDIT_SECONDS, isHeld, start: latestOf(desk.state)?.result }, search);
}

export const makeEdit = (desk: Desk, asked: Edit, end: AbortSignal): Promise<void> =>
  desk.searches.run(end, true, async (search) => {
    const latest = latestOf(desk.state);
    const edit: MadeEdit = { ...(latest ? asMeant(asked, latest) : asked), id: randomUUID() };
    const obstacle = obstacleTo(edit, plantOn(desk).problem);
    if (obstacle) throw new Objection(obstacle);

    const before = desk.isCurrent(latest) ? latest : undefined;
    const after = await replanBriefly(desk, desk.editedWith([...desk.edits, edit])!, search);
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
  });

export const undoEdit = (desk: Desk, id: string, end: AbortSignal): Promise<void> =>
  desk.searches.run(end, true, async (search) => {
    const hadPlan = desk.isCurrent(latestOf(desk.state)) || desk.isCurrent(desk.failed);
    await desk.change((state) => {
      const edits = state.edits.filter((edit) => edit.id !== id);
      const drafts = state.drafts.slice(0, -1);
      const restoredKey = desk.editedWith(desk.edits.filter((edit) => edit.id !== id))?.key;
      const goesBack = state.drafts.at(-1)?.byEdit === id && latestOf({ ...state, drafts })?.editedKey === restoredKey;
      return goesBack ? { edits, drafts } : { edits };
    });
    if (!hadPlan || desk.isCurrent(latestOf(desk.state))) return;
    const planned = await replanBriefly(desk, plantOn(desk), search);
    desk.failed = planned.result.plan ? undefined : planned;
    if (!desk.failed) await desk.change(() => ({ drafts: [planned] }));
  });
