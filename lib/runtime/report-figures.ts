// The figures of a report that take the solver: what being on time would cost, and what each change saves.
import type { Remedy } from '../plan/late-facts';
import { lateOrdersOf } from '../plan/late-orders';
import type { Result } from '../plan/types';
import { toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { sumBy } from '../support/collections';
import { SolverError } from '../support/errors';
import { remedyOf } from './remedies';
import { Replanner } from './replanner';
import { type Saving, savingOf } from './savings';

/** Counts come first, so that the same plan gets the same figures; the seconds are for a busy or slow machine. */
const LIMITS = { flows: 20_000, flowsChecked: 200_000, seconds: 3 };
const MOST_PRICED = { late: 60, changes: 40 };

/** An entry is absent if there is no such figure, or if it took too long to work out. */
export interface ReportFigures {
  /** In the order of lateOrdersOf. */
  remedies: (Remedy | undefined)[];
  /** In the order of the result's changes since its start. */
  savings: (Saving | undefined)[];
}

export const NO_FIGURES: ReportFigures = { remedies: [], savings: [] };

/** For the dearest late orders and the nearest changes. The plan must be valid. */
export async function reportFigures(
  problem: Problem,
  { plan, start }: Result,
  { most = MOST_PRICED, signal }: { most?: typeof MOST_PRICED; signal?: AbortSignal } = {},
): Promise<ReportFigures> {
  if (!plan) return NO_FIGURES;
  const size = sumBy(plan.lots, ({ serves }) => serves.length) + plan.fromStock.length + plan.shortages.length;
  if (size > LIMITS.flows) return NO_FIGURES;
  const plant = toPlant(problem);

  async function priced<Item, Figure>(
    items: readonly Item[],
    price: (replanner: Replanner, item: Item) => Promise<Figure>,
  ): Promise<Figure[]> {
    if (items.length === 0) return [];
    const deadline = AbortSignal.any([AbortSignal.timeout(1000 * LIMITS.seconds), ...(signal ? [signal] : [])]);
    const replanner = new Replanner(plant, plan!, deadline);
    const figures: Figure[] = [];
    try {
      for (const item of items.slice(0, LIMITS.flowsChecked / size))
        if (!deadline.aborted) figures.push(await price(replanner, item));
    } catch (error) {
      // A report does not need the solver, and is written without figures where that cannot run.
      if (!(error instanceof SolverError)) throw error;
    }
    return figures;
  }

  const changes = start?.changes.slice(0, most.changes) ?? [];
  const isInNewPeriod = (period = -1): boolean => start?.newPeriods?.includes(period) ?? false;
  return {
    remedies: await priced(lateOrdersOf(problem, plant, plan).slice(0, most.late), remedyOf),
    savings: await priced(changes, async (replanner, change) =>
      !change.before && isInNewPeriod(change.after?.period) ? undefined : savingOf(replanner, change),
    ),
  };
}
