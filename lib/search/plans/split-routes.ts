import { type Flow, isLotFlow } from '../../plan/flows';
import type { Plant, PlantProduct, PlantRoute } from '../../problem/plant';
import { canMake } from '../../problem/rules';
import { groupBy, minBy, range, sum, times } from '../../support/collections';

/**
 * A plant with second routes, narrowed to one whose lines stand alone: each product becomes one
 * product for each line that makes it, with that line's share of its demand. Its plans are plans
 * of the whole plant, but its bounds are not.
 */
export interface SplitPlant {
  plant: Plant;
  /** The plan that the split came from, in the split plant's terms. */
  flows?: Flow[];
  join(flows: readonly Flow[]): Flow[];
}

function splitPlant(plant: Plant, products: PlantProduct[], origins: number[], flows?: Flow[]): SplitPlant {
  const named = products.map((product, index) => ({ ...product, id: String(index) }));
  return {
    plant: { ...plant, products: named },
    flows,
    join: (parts) => parts.map((flow) => ({ ...flow, product: origins[flow.product] })),
  };
}

/** Gives each product whole to the route whose line ends up least loaded. */
export function splitByLoad(plant: Plant): SplitPlant {
  const load = plant.lines.map(() => 0);
  const products = [...plant.products];
  for (const index of range(products.length).sort((a, b) => products[a].routes.length - products[b].routes.length)) {
    const product = products[index];
    const timeOn = (route: PlantRoute): number =>
      route.unitTime * sum(product.demand) + (route.setupTime * plant.periods) / 2;
    const usableTime = (route: PlantRoute): number =>
      sum(plant.lines[route.line].capacity.filter((_, period) => canMake(plant, route, period)));
    const route = minBy(product.routes, (option) => (load[option.line] + timeOn(option) + 1e-9) / usableTime(option))!;
    load[route.line] += timeOn(route);
    products[index] = { ...product, routes: [route] };
  }
  return splitPlant(plant, products, range(products.length));
}

/** Gives each line the demand that it serves in the plan. */
export function splitAsPlanned(plant: Plant, flows: readonly Flow[]): SplitPlant {
  const byProduct = groupBy(flows, ({ product }) => product);
  const [products, origins, splitFlows]: [PlantProduct[], number[], Flow[]] = [[], [], []];
  plant.products.forEach((product, origin) => {
    const own = byProduct.get(origin) ?? [];
    const mainLine = own.find(isLotFlow)?.line ?? product.routes[0].line;
    const byLine = groupBy(own, (flow) => (isLotFlow(flow) ? flow.line : mainLine));
    for (const route of product.routes.filter(({ line }) => line === mainLine || byLine.has(line))) {
      const demand = times(plant.periods, () => 0);
      for (const flow of byLine.get(route.line) ?? []) {
        demand[flow.due] += flow.quantity;
        splitFlows.push({ ...flow, product: products.length });
      }
      products.push({ ...product, demand, routes: [route], stock: route.line === mainLine ? product.stock : [] });
      origins.push(origin);
    }
  });
  return splitPlant(plant, products, origins, splitFlows);
}
