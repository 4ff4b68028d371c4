import type { Plant } from '../problem/plant';
import { range } from '../support/collections';
import { costOf, tidy } from './cost';
import type { Flow } from './flows';
import { lotsOf } from './setups';
import type { Lot, Plan } from './types';

export function toPlan(plant: Plant, flows: readonly Flow[]): Plan {
  const sorted = flows.toSorted((a, b) => a.due - b.due || a.product - b.product);
  const fromStock: Plan['fromStock'] = [];
  const shortages: Plan['shortages'] = [];
  for (const flow of sorted) {
    const { id: product } = plant.products[flow.product];
    const { due: period, quantity } = flow;
    if (flow.source === 'stock') fromStock.push({ product, batch: flow.stockEntry, period, quantity });
    else if (flow.source === 'shortage') shortages.push({ product, period, quantity });
  }

  const isOpen = plant.lines.map(({ opening }) => opening.map((state) => state === 'open'));
  const lots = lotsOf(plant, sorted).flatMap((run) =>
    run.map(({ product, route, made, size, serves }, position): Lot => {
      const { id: line, changeovers } = plant.lines[route.line];
      isOpen[route.line][made] = true;
      return {
        product: plant.products[product].id,
        line,
        period: made,
        ...(changeovers && { position }),
        quantity: size === (route.firm[made] ?? route.minLot) ? size : tidy(size),
        serves: serves.map(({ due, quantity }) => ({ period: due, quantity })),
      };
    }),
  );
  const openings = range(plant.periods).flatMap((period) =>
    plant.lines.filter((_, line) => isOpen[line][period]).map(({ id }) => ({ line: id, period })),
  );
  const decisions = { openings, lots, fromStock, shortages };
  return { cost: costOf(plant, decisions), ...decisions };
}
