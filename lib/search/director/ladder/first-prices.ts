import { isLotFlow, lotKey } from '../../../plan/flows';
import { type Plant, routeOn } from '../../../problem/plant';
import { timingCost } from '../../../problem/rules';
import { groupBy, sum } from '../../../support/collections';
import type { Demands } from '../../shared/demands';
import type { Incumbent } from '../../shared/incumbent';

/** For each whole demand: a price to start from, and the size by which that may well be wrong. */
export function firstPrices(
  plant: Plant,
  demands: Demands,
  { flows, cost }: Incumbent,
): { prices: Float64Array; sizes: Float64Array } {
  const made = flows.filter(isLotFlow);
  const lots = [...groupBy(made, ({ product, line, made }) => lotKey(plant, product, line, made)).values()].map(
    ([lot]) => lot,
  );
  const spent = plant.products.map(() => 0);
  const served = plant.products.map(() => 0);
  for (const shift of groupBy(lots, ({ line, made }) => line * plant.periods + made).values())
    for (const { product, line } of shift)
      spent[product] +=
        (routeOn(plant.products[product], line)?.setupCost ?? 0) + plant.lines[line].openingCost / shift.length;
  for (const { product, line, made: period, due, quantity } of made) {
    spent[product] +=
      quantity *
      ((routeOn(plant.products[product], line)?.unitCost ?? 0) +
        timingCost(plant, plant.products[product], period, due));
    served[product] += quantity;
  }

  const [prices, sizes] = [new Float64Array(demands.count), new Float64Array(demands.count)];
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
