import type { Plant, StockEntry, PlantProduct } from '../../problem/plant';
import { mustMeet, netStockCost } from '../../problem/rules';
import { stockExpiry, lotExpiry } from '../../problem/timing';
import { roughPlantCost, unmetPenalty } from './yardsticks';

/**
 * A product's stock: the stock entry that is promised to its earliest demand, and those whose use is still to be decided.
 * A promise loses nothing if there is one stock entry, on hand, and any lot would keep as long: an earlier lot and later stock
 * could always trade places.
 */
export function stockOf(plant: Plant, product: PlantProduct): { promised?: StockEntry; free: StockEntry[] } {
  const stockEntries = product.stock.filter(({ quantity }) => quantity > 0);
  const isPromised =
    stockEntries.length === 1 &&
    stockEntries[0].firstPeriod === 0 &&
    Math.min(stockExpiry(plant, stockEntries[0]), plant.days.at(-1)!) <= lotExpiry(plant, product, 0);
  return isPromised ? { promised: stockEntries[0], free: [] } : { free: stockEntries };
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
      const stockEntry = stockOf(plant, product).promised;
      let stockLeft = stockEntry?.quantity ?? 0;
      product.demand.forEach((demand, due) => {
        const day = plant.days[due];
        const covered = stockEntry && due <= stockEntry.lastPeriod ? Math.min(stockLeft, demand) : 0;
        stockLeft -= covered;
        if (stockEntry && covered > 0)
          all.push({ day, quantity: covered, price: netStockCost(plant, product, stockEntry, due) });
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
