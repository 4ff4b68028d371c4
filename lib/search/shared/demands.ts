import type { Plant, PlantBatch, PlantProduct } from '../../problem/plant';
import { mustMeet, netStockCost } from '../../problem/rules';
import { batchExpiry, lotExpiry } from '../../problem/timing';
import { roughPlantCost, unmetPenalty } from './yardsticks';

/**
 * A product's stock: the batch that is promised to its earliest demand, and those whose use is still to be decided.
 * A promise loses nothing if there is one batch, on hand, and any lot would keep as long: an earlier lot and later stock
 * could always trade places.
 */
export function stockOf(plant: Plant, product: PlantProduct): { promised?: PlantBatch; free: PlantBatch[] } {
  const batches = product.stock.filter(({ quantity }) => quantity > 0);
  const isPromised =
    batches.length === 1 &&
    batches[0].firstPeriod === 0 &&
    Math.min(batchExpiry(plant, batches[0]), plant.days.at(-1)!) <= lotExpiry(plant, product, 0);
  return isPromised ? { promised: batches[0], free: [] } : { free: batches };
}

/** A plant's demands in flat arrays, by product and then period. What promised stock covers is a demand of its own. */
export class Demands {
  /** By product, and one past the last. */
  readonly start: Int32Array;
  readonly day: Int32Array;
  readonly quantity: Float64Array;
  /** Per unit that no lot serves: the cost of shortage or of promised stock, or a penalty where it must be met. */
  readonly price: Float64Array;
  readonly mustMeet: Uint8Array;
  private readonly penalties: number[];

  constructor(private readonly plant: Plant) {
    const all: { day: number; quantity: number; price: number; mustMeet?: boolean }[] = [];
    const plantCost = roughPlantCost(plant);
    this.penalties = plant.products.map((product) => unmetPenalty(product, plantCost));
    const ends = plant.products.map((product, index) => {
      const batch = stockOf(plant, product).promised;
      let stockLeft = batch?.quantity ?? 0;
      product.demand.forEach((demand, due) => {
        const day = plant.days[due];
        const covered = batch && due <= batch.lastPeriod ? Math.min(stockLeft, demand) : 0;
        stockLeft -= covered;
        if (batch && covered > 0) all.push({ day, quantity: covered, price: netStockCost(plant, product, batch, due) });
        if (demand - covered > 1e-12 * demand)
          all.push({
            day,
            quantity: demand - covered,
            price: this.unmetPrice(index, due),
            mustMeet: mustMeet(product, due),
          });
      });
      return all.length;
    });
    this.start = Int32Array.from([0, ...ends]);
    this.day = Int32Array.from(all, ({ day }) => day);
    this.quantity = Float64Array.from(all, ({ quantity }) => quantity);
    this.price = Float64Array.from(all, ({ price }) => price);
    this.mustMeet = Uint8Array.from(all, (demand) => Number(demand.mustMeet ?? false));
  }

  /** Of a demand that stock does not cover. */
  unmetPrice(index: number, due: number): number {
    const product = this.plant.products[index];
    return mustMeet(product, due) ? this.penalties[index] : product.shortageCost;
  }

  get count(): number {
    return this.day.length;
  }
}
