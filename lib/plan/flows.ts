// Flows are the form in which methods exchange plans: everything else in a plan follows from them.
import { type Plant, routeOn } from '../problem/plant';
import { mustMeet } from '../problem/rules';
import { curedPeriod } from '../problem/timing';
import { indexById } from '../support/collections';
import type { Plan } from './types';

interface DemandShare {
  product: number;
  due: number;
  quantity: number;
}

/** A lot that serves nothing, but has a place in a running order, has one flow of 0. */
export interface LotFlow extends DemandShare {
  source: 'lot';
  line: number;
  made: number;
  /** On a line with changeovers, lots run by rising rank. */
  rank?: number;
}

/** How one part of one demand is met. */
export type Flow = LotFlow | (DemandShare & ({ source: 'stock'; stockEntry: number } | { source: 'shortage' }));

export const isLotFlow = (flow: Flow): flow is LotFlow => flow.source === 'lot';

/** Whether it meets demand that must be met with nothing. */
export const isDropped = ({ products }: Plant, { source, product, due }: Flow): boolean =>
  source === 'shortage' && mustMeet(products[product], due);

/** Whether its goods are ready only after they are due. */
export function isLate(plant: Plant, flow: Flow): boolean {
  const product = plant.products[flow.product];
  if (flow.source === 'shortage') return false;
  return (
    flow.due < (isLotFlow(flow) ? curedPeriod(plant, product, flow.made) : product.stock[flow.stockEntry].firstPeriod)
  );
}

/** Whether each line is open in each period: where it makes something, or is pinned open. */
export type Grid = Uint8Array[];

export function gridOf(plant: Plant, flows: readonly Flow[]): Grid {
  const grid = plant.lines.map(({ opening }) => Uint8Array.from(opening, (state) => Number(state === 'open')));
  for (const flow of flows) if (isLotFlow(flow)) grid[flow.line][flow.made] = 1;
  return grid;
}

/** Leaves out whatever the plant does not have, so a plan for yesterday's plant gives a partial one. */
export function toFlows(plant: Plant, plan: Plan): Flow[] {
  const products = indexById(plant.products);
  const lines = indexById(plant.lines);
  const share = (id: string, { period, quantity }: { period: number; quantity: number }): DemandShare => ({
    product: products.get(id) ?? -1,
    due: period,
    quantity,
  });
  const flows: Flow[] = [
    ...plan.lots.flatMap(({ product, line, period, position, serves }) =>
      (serves.length ? serves : [{ period, quantity: 0 }]).map((delivery): Flow => ({
        ...share(product, delivery),
        source: 'lot',
        line: lines.get(line) ?? -1,
        made: period,
        rank: position,
      })),
    ),
    ...plan.fromStock.map((draw): Flow => ({ ...share(draw.product, draw), source: 'stock', stockEntry: draw.batch })),
    ...plan.shortages.map((shortage): Flow => ({ ...share(shortage.product, shortage), source: 'shortage' })),
  ];
  const inHorizon = (period: number): boolean => period in plant.periodLabels;
  return flows.filter((flow) => {
    const product = plant.products[flow.product];
    if (!product || !inHorizon(flow.due) || !(flow.quantity > 0 || isLotFlow(flow))) return false;
    if (flow.source === 'lot') return inHorizon(flow.made) && routeOn(product, flow.line) !== undefined;
    return flow.source === 'stock' ? flow.stockEntry in product.stock : !mustMeet(product, flow.due);
  });
}
