// Orders of magnitude, for tolerances and penalties. None is a bound.
import { type Flow, toPlan } from '../../plan/flows';
import type { Plant, PlantProduct } from '../../problem/plant';
import { excessCost } from '../../problem/rules';
import { sum, sumBy } from '../../support/collections';

/** What a careless plan might spend on the product. */
export function roughCost(plant: Plant, product: PlantProduct): number {
  const [route] = product.routes;
  const shortage = product.shortageCost < Infinity ? product.shortageCost : 0;
  const perUnit = product.holdingCost + product.backlogCost + route.unitCost + shortage;
  const perLot = route.setupCost + route.minLot * excessCost(plant, product, route, 0);
  return sum(product.demand) * perUnit + plant.periods * perLot;
}

export const roughPlantCost = (plant: Plant): number =>
  sumBy(plant.products, (product) => roughCost(plant, product)) +
    plant.periods * sumBy(plant.lines, ({ openingCost }) => openingCost) || 1;

/** What a lot's setup, opening and timing cost on average in a plan, even one that falls short. */
export function costPerLot(plant: Plant, flows: readonly Flow[]): number {
  const isPriced = ({ source, product }: Flow): boolean =>
    source !== 'shortage' || plant.products[product].shortageCost < Infinity;
  const { cost, lots } = toPlan(plant, flows.filter(isPriced));
  return (cost.setup + cost.opening + cost.holding + cost.backlog || cost.total) / Math.max(1, lots.length);
}

/** Per unit. Where demand must be met, dropping one period's mean costs as much as a whole careless plan. */
export const unmetPrice = ({ shortageCost, demand }: PlantProduct, plantCost: number): number =>
  shortageCost < Infinity ? shortageCost : (plantCost * demand.length) / sum(demand);
