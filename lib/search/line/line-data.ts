import type { LineData } from '../../milp/addon';
import { type Plant, type PlantLine, type PlantProduct, productsByLine } from '../../problem/plant';
import { excessCost, netStockCost, unusedStockCost } from '../../problem/rules';
import { range, sum, sumBy, times } from '../../support/collections';

/** The kernel keeps a dense inverse, so its work grows with the square of this. */
const MOST_KERNEL_ROWS = 900;

/** The most rows that the line's LP can have. */
export function kernelRows(line: PlantLine, products: readonly PlantProduct[]): number {
  const slots = line.opening.filter((state) => state !== 'closed').length;
  return (
    2 * slots +
    sumBy(products, ({ stock, routes }) => 1 + stock.length + (routes.some(({ minLot }) => minLot > 0) ? slots : 0))
  );
}

export const linesFitKernel = (plant: Plant): boolean =>
  productsByLine(plant).every(
    (products, line) =>
      kernelRows(
        plant.lines[line],
        products.map((product) => plant.products[product]),
      ) <= MOST_KERNEL_ROWS,
  );

/** What a careless plan might spend on the product: a yardstick, never a bound. */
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

/** Each of the products must have its one route on the line. */
export function toLineData(plant: Plant, line: number, products: readonly PlantProduct[], plantCost: number): LineData {
  const { periods } = plant;
  const each = (valuesOf: (product: PlantProduct) => number | number[]): Float64Array =>
    Float64Array.from(products.flatMap(valuesOf));
  const batches = products.flatMap((product, index) =>
    product.stock.filter(({ quantity }) => quantity > 0).map((batch) => ({ product, index, batch })),
  );
  // Dropping one period's mean demand costs as much as a whole careless plan.
  const penalty = ({ demand }: PlantProduct): number => (plantCost * periods) / (sum(demand) || 1);
  const finiteOr = (price: number, standIn: number): number => (price < Infinity ? price : standIn);
  return {
    capacity: Float64Array.from(plant.lines[line].capacity),
    maxProducts: plant.lines[line].maxProducts,
    costScale: 1e-3 * (sumBy(products, (product) => roughCost(plant, product)) || plantCost),
    baseCost: sumBy(batches, ({ product, batch }) => batch.quantity * unusedStockCost(plant, product, batch)),
    unitTime: each(({ routes }) => routes[0].unitTime),
    setupTime: each(({ routes }) => routes[0].setupTime),
    setupCost: each(({ routes }) => routes[0].setupCost),
    minLot: each(({ routes }) => routes[0].minLot),
    shortageCost: each((product) =>
      times(periods, (due) => finiteOr(product.demandPrices?.[due] ?? product.shortageCost, penalty(product))),
    ),
    mustMeet: Uint8Array.from(products, ({ shortageCost, demandPrices }) =>
      Number(shortageCost === Infinity && !demandPrices),
    ),
    demand: each(({ demand }) => demand),
    day: Int32Array.from(plant.days),
    unitCost: each(({ routes }) => routes[0].unitCost),
    holdingCost: each(({ holdingCost }) => holdingCost),
    backlogCost: each(({ backlogCost }) => backlogCost),
    shelfLife: each(({ shelfLife }) => shelfLife),
    maxDelay: each(({ maxDelay }) => maxDelay),
    excessCost: each((product) => times(periods, (made) => excessCost(plant, product, product.routes[0], made))),
    batchProduct: Int32Array.from(batches, ({ index }) => index),
    batchQuantity: Float64Array.from(batches, ({ batch }) => batch.quantity),
    batchCost: Float64Array.from(
      batches.flatMap(({ product, batch }) => range(periods).map((due) => netStockCost(plant, product, batch, due))),
    ),
  };
}
