// Some lines as a plant of their own, with the demand and the resources that a plan's other lines leave to them.
import { type Flow, gridOf, isLotFlow } from '../../plan/flows';
import { lotAt, lotKey, type Setup, setupsOf } from '../../plan/setups';
import type { Plant } from '../../problem/plant';
import { TOLERANCE } from '../../problem/tolerance';
import { range, sumBy } from '../../support/collections';

export interface Subplant {
  plant: Plant;
  /** The whole plant's setups, with these of the subplant in place of the plan's own. */
  merge(setups: readonly Setup[]): Setup[];
}

export function subplantOf(whole: Plant, flows: readonly Flow[], lines: readonly number[]): Subplant {
  const grid = gridOf(whole, flows);
  const others = range(whole.lines.length).filter((line) => !lines.includes(line));
  const left = whole.products.map(({ demand }) => [...demand]);
  for (const flow of flows)
    if (isLotFlow(flow) && !lines.includes(flow.line)) left[flow.product][flow.due] -= flow.quantity;
  const products = range(whole.products.length).filter((product) =>
    whole.products[product].routes.some(({ line }) => lines.includes(line)),
  );

  const plant: Plant = {
    ...whole,
    lines: lines.map((line) => whole.lines[line]),
    resources: whole.resources.map((resource, index) => ({
      ...resource,
      limit: resource.limit.map(
        (limit, period) => limit - sumBy(others, (line) => grid[line][period] * whole.lines[line].uses[index]),
      ),
    })),
    products: products.map((index) => {
      const { demand, routes } = whole.products[index];
      return {
        ...whole.products[index],
        demand: left[index].map((rest, due) => (rest > TOLERANCE * demand[due] ? rest : 0)),
        routes: routes
          .filter(({ line }) => lines.includes(line))
          .map((route) => ({ ...route, line: lines.indexOf(route.line) })),
      };
    }),
  };

  const merge = (setups: readonly Setup[]): Setup[] => [
    ...[...setupsOf(whole, flows)].filter(([key]) => !lines.includes(lotAt(whole, key).route.line)),
    ...setups.map(([key, size]): Setup => {
      const { product, route, made } = lotAt(plant, key);
      return [lotKey(whole, products[product], lines[route.line], made), size];
    }),
  ];
  return { plant, merge };
}
