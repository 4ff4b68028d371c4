// Orders of magnitude, for tolerances and penalties. None is a bound.
import { type Flow, isDropped } from '../../plan/flows';
import { toPlan } from '../../plan/to-plan';
import { partOf } from '../../plan/types';
import { smallestUsefulLot } from '../../problem/lot-sizes';
import type { Plant, PlantProduct, PlantRoute } from '../../problem/plant';
import { excessCost } from '../../problem/rules';
import { largest, sum, sumBy } from '../../support/collections';

/** After the dearest changeover, and in overtime. */
export function roughSetupCost(plant: Plant, { line, family, setupCost, setupTime }: PlantRoute): number {
  const { overtimeCost, changeovers } = plant.lines[line];
  const changeover = largest(changeovers?.between.map((onward) => onward[family].cost) ?? []);
  return setupCost + largest(plant.changeCost) + setupTime * overtimeCost + changeover;
}

/** Per unit that is delivered as soon as it is made, or a day off that. */
export const roughTimingCost = ({ holdingCost, backlogCost, curing, cover, coverCost }: PlantProduct): number =>
  holdingCost * (1 + curing) + backlogCost + coverCost * cover;

/** What a careless plan might spend on the product. */
export function roughCost(plant: Plant, product: PlantProduct): number {
  const [route] = product.routes;
  const shortage = product.shortageCost < Infinity ? product.shortageCost : 0;
  const perUnit = roughTimingCost(product) + route.unitCost + shortage;
  const overtime = route.unitTime * plant.lines[route.line].overtimeCost;
  const perLot = roughSetupCost(plant, route) + smallestUsefulLot(route) * excessCost(plant, product, route, 0);
  return sum(product.demand) * (perUnit + overtime) + plant.periods * perLot;
}

export const roughPlantCost = (plant: Plant): number =>
  sumBy(plant.products, (product) => roughCost(plant, product)) +
    plant.periods * sumBy(plant.lines, ({ openingCost }) => openingCost) || 1;

/** What a lot's setup, opening and timing cost on average in a plan, even one that falls short. */
export function costPerLot(plant: Plant, flows: readonly Flow[]): number {
  const { cost, lots } = toPlan(
    plant,
    flows.filter((flow) => !isDropped(plant, flow)),
  );
  const timing = cost.holding + cost.backlog + partOf(cost, 'cover');
  return (cost.setup + cost.opening + timing || cost.total) / Math.max(1, lots.length);
}

/** Per unit of demand that must be met: dropping one period's mean costs as much as a whole careless plan. */
export const unmetPenalty = ({ demand }: PlantProduct, plantCost: number): number =>
  (plantCost * demand.length) / sum(demand);
