// What one change since the earlier plan saves: how much dearer the plan would be without it.
import { buildModel } from '../formulation/model';
import { type LotChange, type LotPlace, realCostOf } from '../plan/types';
import { differs } from '../problem/tolerance';
import { withDigits } from '../support/digits';
import type { Replanner } from './replanner';

/** In real costs. It is `needed` if the product has no plan without it, beside the other lots. */
export type Saving = number | 'needed';

export async function savingOf(replanner: Replanner, change: LotChange): Promise<Saving | undefined> {
  const { plant, plan } = replanner;
  const product = plant.products.findIndex(({ id }) => id === change.product);
  const alone = product >= 0 && change.kind !== 'resized' ? replanner.alone(product) : undefined;
  if (!alone) return undefined;
  const model = buildModel(alone.plant, { kind: 'tight' });
  const columnOf = ({ line, period }: LotPlace): number | undefined =>
    model.setupColumns.get(
      alone.keyOf(
        plant.lines.findIndex(({ id }) => id === line),
        period,
      ),
    );
  const { columnLower, columnUpper } = model.milp;
  if (change.before) {
    const column = columnOf(change.before);
    if (column === undefined) return 'needed';
    columnLower[column] = 1;
  }
  const added = change.after && columnOf(change.after);
  if (added !== undefined) {
    if (columnLower[added] > 0) return 'needed';
    columnUpper[added] = 0;
  }

  const { status, solution } = await replanner.solve(model.milp);
  if (status === 'infeasible') return 'needed';
  const undone = status === 'optimal' && replanner.checked(alone, model, solution!);
  if (!undone) return undefined;
  const without = realCostOf(undone.cost);
  const now = realCostOf(plan.cost);
  return differs(without, now) ? withDigits(without - now, 10) : 0;
}
