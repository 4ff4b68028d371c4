// Flows are the form in which methods exchange plans: everything else in a plan follows from them.
import { type Plant, routeOn } from '../problem/plant';
import { getOrAdd, indexById, range } from '../support/collections';
import { costOf, tidy, totalQuantity } from './cost';
import type { Lot, Plan } from './types';

interface DemandShare {
  product: number;
  due: number;
  quantity: number;
}

export interface LotFlow extends DemandShare {
  source: 'lot';
  line: number;
  made: number;
}

/** How one part of one demand is met. */
export type Flow = LotFlow | (DemandShare & ({ source: 'stock'; batch: number } | { source: 'shortage' }));

export const isLotFlow = (flow: Flow): flow is LotFlow => flow.source === 'lot';

/** One number for each possible lot, ordered by period, line and product. */
export const lotKey = (plant: Plant, product: number, line: number, period: number): number =>
  (period * plant.lines.length + line) * plant.products.length + product;

export const setupsOf = (plant: Plant, flows: readonly Flow[]): Set<number> =>
  new Set(flows.filter(isLotFlow).map(({ product, line, made }) => lotKey(plant, product, line, made)));

/** Whether each line is open in each period: where it makes something, or is pinned open. */
export type Grid = Uint8Array[];

export function gridOf(plant: Plant, flows: readonly Flow[]): Grid {
  const grid = plant.lines.map(({ opening }) => Uint8Array.from(opening, (state) => Number(state === 'open')));
  for (const flow of flows) if (isLotFlow(flow)) grid[flow.line][flow.made] = 1;
  return grid;
}

export function toPlan(plant: Plant, flows: readonly Flow[]): Plan {
  const lots = new Map<number, Lot>();
  const fromStock: Plan['fromStock'] = [];
  const shortages: Plan['shortages'] = [];
  for (const flow of flows.toSorted((a, b) => a.due - b.due || a.product - b.product)) {
    const { id: product } = plant.products[flow.product];
    const delivery = { period: flow.due, quantity: flow.quantity };
    if (flow.source === 'stock') fromStock.push({ product, batch: flow.batch, ...delivery });
    else if (flow.source === 'shortage') shortages.push({ product, ...delivery });
    else {
      const lot = getOrAdd(lots, lotKey(plant, flow.product, flow.line, flow.made), () => ({
        product,
        line: plant.lines[flow.line].id,
        period: flow.made,
        quantity: routeOn(plant.products[flow.product], flow.line)!.minLot,
        serves: [],
      }));
      lot.serves.push(delivery);
      lot.quantity = Math.max(lot.quantity, tidy(totalQuantity(lot.serves)));
    }
  }

  const grid = gridOf(plant, flows);
  const decisions = {
    openings: range(plant.periods).flatMap((period) =>
      plant.lines.filter((_, line) => grid[line][period]).map(({ id }) => ({ line: id, period })),
    ),
    lots: [...lots].sort(([a], [b]) => a - b).map(([, lot]) => lot),
    fromStock,
    shortages,
  };
  return { cost: costOf(plant, decisions), ...decisions };
}

/** Leaves out whatever the plant does not have, so a plan for yesterday's plant gives a partial one. */
export function toFlows(plant: Plant, plan: Plan): Flow[] {
  const [products, lines] = [indexById(plant.products), indexById(plant.lines)];
  const share = (id: string, { period, quantity }: { period: number; quantity: number }): DemandShare => ({
    product: products.get(id) ?? -1,
    due: period,
    quantity,
  });
  const flows: Flow[] = [
    ...plan.lots.flatMap(({ product, line, period, serves }) =>
      serves.map((delivery): Flow => ({
        ...share(product, delivery),
        source: 'lot',
        line: lines.get(line) ?? -1,
        made: period,
      })),
    ),
    ...plan.fromStock.map((draw): Flow => ({ ...share(draw.product, draw), source: 'stock', batch: draw.batch })),
    ...plan.shortages.map((shortage): Flow => ({ ...share(shortage.product, shortage), source: 'shortage' })),
  ];
  const inHorizon = (period: number): boolean => period in plant.periodLabels;
  return flows.filter((flow) => {
    const product = plant.products[flow.product];
    if (!product || !inHorizon(flow.due) || !(flow.quantity > 0)) return false;
    if (flow.source === 'lot') return inHorizon(flow.made) && routeOn(product, flow.line) !== undefined;
    return flow.source === 'stock' ? flow.batch in product.stock : product.shortageCost < Infinity;
  });
}
