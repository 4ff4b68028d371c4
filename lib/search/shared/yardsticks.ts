// Orders of magnitude, for tolerances and penalties. None is a bound.
import type { Flow } from '../../plan/flows';
import { toPlan } from '../../plan/to-plan';
import { smallestUsefulLot } from '../../problem/lot-sizes';
import type { Plant, PlantProduct, PlantRoute } from '../../problem/plant';
import { excessCost } from '../../problem/rules';
import { largest, sum, sumBy } from '../../support/collections';

/** After the dearest changeover, and in overtime. */
export function roughSetupCost({ lines }: Plant, { line, family, setupCost, setupTime }: PlantRoute): number {
  const { overtimeCost, changeovers } = lines[line];
  return (
    setupCost + setupTime * overtimeCost + largest(changeovers?.between.map((onward) => onward[family].cost) ?? [])
  );
}

/** What a careless plan might spend on the product. */
export function roughCost(plant: Plant, product: PlantProduct): number {
  const [route] = product.routes;
  const shortage = product.shortageCost < Infinity ? product.shortageCost : 0;
  const perUnit = product.holdingCost + product.backlogCost + route.unitCost + shortage;
  const overtime = route.unitTime * plant.lines[route.line].overtimeCost;
  const perLot = roughSetupCost(plant, route) + smallestUsefulLot(route) * excessCost(plant, product, route, 0);
  return sum(product.demand) * (perUnit + overtime) + plant.periods * perLot;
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
