import { lotsOf } from '../../../plan/setups';
import { changesAlong } from '../../../problem/changeovers';
import type { Plant } from '../../../problem/plant';
import { fixedCostOf } from '../../../problem/rules';
import { deliveryCost, lotTiming } from '../../../problem/timing';
import { sum, sumBy } from '../../../support/collections';
import type { Demands } from '../../shared/demands';
import type { Incumbent } from '../../shared/incumbent';

/** For each whole demand: a price to start from, and the size by which that may well be wrong. */
export function firstPrices(
  plant: Plant,
  demands: Demands,
  { flows, cost }: Incumbent,
): { prices: Float64Array; sizes: Float64Array } {
  const spent = plant.products.map(() => 0);
  const served = plant.products.map(() => 0);
  for (const run of lotsOf(plant, flows)) {
    const { openingCost, changeovers } = plant.lines[run[0].route.line];
    const changes = changesAlong(
      changeovers,
      run.map(({ route }) => route.family),
    );
    const shiftCost = openingCost + sumBy(changes, (change) => change.cost);
    for (const { product, route, made, serves } of run) {
      spent[product] += fixedCostOf(plant, route, made) + shiftCost / run.length;
      const timing = lotTiming(plant, plant.products[product], made);
      for (const { due, quantity } of serves) {
        spent[product] += quantity * (route.unitCost + deliveryCost(timing, plant.days[due]));
        served[product] += quantity;
      }
    }
  }

  const prices = new Float64Array(demands.count);
  const sizes = new Float64Array(demands.count);
  const usualSize = (sum(spent) || cost) / demands.count;
  plant.products.forEach((_, product) => {
    const own = [...demands.quantity.subarray(demands.start[product], demands.start[product + 1])];
    const perUnit = spent[product] / (served[product] || 1);
    const meanPrice = (perUnit * sum(own)) / own.length;
    own.forEach((quantity, offset) => {
      const demand = demands.start[product] + offset;
      prices[demand] = quantity * Math.min(perUnit, demands.price[demand]);
      sizes[demand] = Math.max((quantity * perUnit + meanPrice) / 2, 0.1 * usualSize);
    });
  });
  return { prices, sizes };
}
