import type { Problem } from '../../../problem/types';
import { times } from '../../../support/collections';
import type { CellMap } from './cell-map';
import type { Horizon } from './horizon';
import type { Layout } from './layout';
import type { Settings } from './settings';

/** The plant table's holds wherever the periods table gives none. The field is there once the numbers are stored. */
export function readChangeCost(
  { periods }: Layout,
  settings: Settings,
  horizon: Horizon,
  cells: CellMap,
): () => Pick<Problem, 'changeCost'> {
  let usual: number | undefined;
  const own = new Map<number, number>();
  const setting = settings.one('changeCost');
  if (setting) cells.notePlainNumber('changeCost', setting, (value) => (usual = value));
  for (const { period: cell, cost } of periods?.changeCosts ?? []) {
    const placement = horizon.place(cell, () => true);
    if (placement && !placement.outside)
      cells.notePlainNumber(`changeCost[${placement.period}]`, cost, (value) => own.set(placement.period, value));
  }
  return () => {
    const changeCost = own.size > 0 ? times(horizon.length, (period) => own.get(period) ?? usual ?? 0) : usual;
    return changeCost === undefined ? {} : { changeCost };
  };
}
