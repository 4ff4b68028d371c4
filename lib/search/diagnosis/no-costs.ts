// For the plants on which a diagnosis searches. The types see to it that a new kind of cost is not missed.
import type { Plant, PlantLine, PlantProduct, PlantRoute } from '../../problem/plant';

type NoCosts<Part> = Record<Extract<keyof Part, `${string}Cost`>, 0>;

export const noPlantCosts = (periods: number): Record<keyof NoCosts<Plant>, number[]> => ({
  changeCost: new Array<number>(periods).fill(0),
});
export const NO_LINE_COSTS: NoCosts<PlantLine> = { openingCost: 0, overtimeCost: 0 };
export const NO_ROUTE_COSTS: NoCosts<PlantRoute> = { setupCost: 0, unitCost: 0 };
export const NO_PRODUCT_COSTS: NoCosts<PlantProduct> = {
  holdingCost: 0,
  backlogCost: 0,
  wasteCost: 0,
  coverCost: 0,
  shortageCost: 0,
};
