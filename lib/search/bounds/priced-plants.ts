// A plant taken apart by pricing its demand. Each route of a product, in each window of time, is a
// supplier that may meet any demand or pay its price instead. Whatever the prices,
//
//     optimum ≥ Σ windows' optima + Σ demands' price × (1 − number of suppliers that face it).
import type { Plant, PlantProduct, PlantRoute } from '../../problem/plant';
import { canMake, netStockCost, reachOfDemand, timingCost } from '../../problem/rules';
import { sum } from '../../support/collections';

export interface Window {
  first: number;
  last: number;
}

/** Per unit, from a weaker relaxation. */
export interface Prices {
  demand(product: number, due: number): number;
  time(line: number, period: number): number;
}

interface Supplier extends Window {
  window: number;
  route: PlantRoute;
  holdsStock: boolean;
}

/** A plant for each window, in which every product has one route, and the sum's constant term. */
export function pricedPlants(
  plant: Plant,
  windows: readonly Window[],
  prices: Prices,
): { plants: Plant[]; constant: number } {
  const plants = windows.map(({ first, last }): Plant => ({
    ...plant,
    lines: plant.lines.map((line) => ({
      ...line,
      opening: line.opening.map((state, period) => (period >= first && period <= last ? state : 'closed')),
    })),
    products: [],
  }));

  let constant = 0;
  plant.products.forEach((product, index) => {
    const suppliers = windows.flatMap((span, window) =>
      product.routes.map((route, position) => ({ ...span, window, route, holdsStock: window === 0 && position === 0 })),
    );
    // The given price, raised as far as it can go without tempting a second supplier.
    const demandPrices = product.demand.map((_, due) => {
      const offers = suppliers.map((supplier) => leastUnitCost(plant, product, supplier, due, prices.time));
      const [, runnerUp = Infinity] = offers.sort((a, b) => a - b);
      return Math.min(product.shortageCost, Math.max(prices.demand(index, due), runnerUp));
    });

    const facing = product.demand.map(() => 0);
    for (const supplier of suppliers) {
      const demand = product.demand.map((quantity, due) =>
        couldPay(plant, product, supplier, due, demandPrices[due]) ? quantity : 0,
      );
      demand.forEach((quantity, due) => (facing[due] += Number(quantity > 0)));
      const stock = supplier.holdsStock ? product.stock : [];
      if (sum(demand) > 0 || stock.length > 0)
        plants[supplier.window].products.push({ ...product, demand, demandPrices, routes: [supplier.route], stock });
    }
    for (const [due, demand] of product.demand.entries())
      if (demand > 0 && facing[due] !== 1) constant += (1 - facing[due]) * demand * demandPrices[due];
  });
  return { plants, constant };
}

function leastUnitCost(
  plant: Plant,
  product: PlantProduct,
  supplier: Supplier,
  due: number,
  timePrice: Prices['time'],
): number {
  const { route, holdsStock, first, last } = supplier;
  const [earliest, latest] = reachOfDemand(plant, product, due);
  const costs = holdsStock ? product.stock.map((batch) => netStockCost(plant, product, batch, due)) : [];
  for (let made = Math.max(first, earliest); made <= Math.min(last, latest); made++) {
    if (canMake(plant, route, made))
      costs.push(timingCost(plant, product, made, due) + route.unitCost + route.unitTime * timePrice(route.line, made));
  }
  return Math.min(...costs);
}

/** A minimum lot's excess costs something, so meeting a demand with it can pay at any price. */
const couldPay = (plant: Plant, product: PlantProduct, supplier: Supplier, due: number, price: number): boolean =>
  leastUnitCost(plant, product, supplier, due, () => 0) < (supplier.route.minLot > 0 ? Infinity : price);
