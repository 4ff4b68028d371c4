import { type Plant, type PlantProduct, type PlantRoute } from '../problem/plant';
import { canMake, netStockCost, reachOfDemand, timingCost } from '../problem/rules';
import { minBy, range, sum, sumBy, times } from '../support/collections';
import type { Random } from '../support/random';
import type { DemandRelaxation } from './demand-relaxation';
import { ByLine } from './line/by-line';
import type { Meter } from './meter';
import { Openings } from './openings';
import { Explorer } from './tree/explorer';
import { fitsTables } from './tree/fit';
import { Frontier } from './tree/frontier';
import { rootNode } from './tree/node';

const LONGEST_SINGLE_WINDOW = 14;
const LONGEST_WINDOW = 10;
const MOST_BLOCKS = 200;

interface Window {
  first: number;
  last: number;
}

/** One route of one product within one window, and the least that it would charge for each demand. */
interface Supplier {
  window: number;
  route: PlantRoute;
  holdsStock: boolean;
  perUnit: number[];
}

/**
 * A stronger bound for plants that do not fit the tables whole. The horizon is cut into windows,
 * and each line in each window may meet any demand or pay a price for leaving it. Lines then stand
 * alone, so each window is a plant for the tree over openings. Whatever the prices,
 *
 *     optimum ≥ Σ windows' bounds + Σ demands' price × (1 − number of suppliers that pay it).
 */
export class BlockBound {
  private readonly parts: { explorer: Explorer; frontier: Frontier; meter: Meter; byLine: ByLine; effort: number }[];

  /** Nothing if even the windows are too large. */
  static of(
    plant: Plant,
    relaxation: DemandRelaxation,
    prices: Float64Array,
    meter: Meter,
    random: Random,
  ): BlockBound | undefined {
    const count = plant.periods <= LONGEST_SINGLE_WINDOW ? 1 : Math.ceil(plant.periods / LONGEST_WINDOW);
    if (count * plant.lines.length > MOST_BLOCKS) return undefined;
    const edge = (window: number): number => Math.ceil((window * plant.periods) / count);
    const windows = times(count, (window) => ({ first: edge(window), last: edge(window + 1) - 1 }));
    const { plants, constant } = pricedPlants(plant, windows, relaxation, prices);
    const fits = plants.every((part) => fitsTables(new Openings(part)));
    return fits ? new BlockBound(plants, constant, meter, random) : undefined;
  }

  private constructor(
    plants: Plant[],
    private readonly constant: number,
    private readonly meter: Meter,
    random: Random,
  ) {
    this.parts = plants.map((plant) => {
      // No window can be worth more than this, so nothing is cut off.
      const ceiling = meter.scoped(2 * (meter.bestCost + Math.abs(constant)));
      const byLine = new ByLine(plant, ceiling, {});
      const { certain, choices } = byLine.openings;
      const tables = plant.lines.map((_, line) => byLine.table(line, certain[line], choices[line]));
      for (const table of tables) table.fill();
      const explorer = new Explorer(tables, byLine.openings, ceiling, random, async (patterns) =>
        ceiling.noteCost(
          byLine.openings.pinnedCost +
            sumBy(tables, (table, line) => table.lower[patterns[line]] + table.openingCostOf(patterns[line])),
        ),
      );
      return { explorer, frontier: new Frontier(rootNode(tables.length)), meter: ceiling, byLine, effort: 0 };
    });
  }

  get bound(): number {
    const parts = sumBy(this.parts, ({ frontier }) => frontier.bound);
    return this.constant + parts - 1e-12 * parts;
  }

  get hasConverged(): boolean {
    return this.parts.every(({ frontier }) => frontier.isExhausted);
  }

  async climb(effort: number): Promise<void> {
    const { meter } = this;
    for (const deadline = meter.effort + effort; meter.effort < deadline && !meter.isStopped && !this.hasConverged;) {
      const part = minBy(
        this.parts.filter(({ frontier }) => !frontier.isExhausted),
        (open) => open.effort,
      )!;
      const [node, before] = [part.frontier.take(part.meter.cutoff), meter.effort];
      if (node) part.frontier.replace(node, await part.explorer.expand(node));
      part.effort += meter.effort - before;
    }
  }

  dispose(): void {
    for (const { byLine } of this.parts) byLine.dispose();
  }
}

function pricedPlants(
  plant: Plant,
  windows: Window[],
  relaxation: DemandRelaxation,
  prices: Float64Array,
): { plants: Plant[]; constant: number } {
  const products = windows.map((): PlantProduct[] => []);
  let constant = 0;
  plant.products.forEach((product, index) => {
    const suppliers = suppliersOf(plant, product, windows, (line, period) =>
      relaxation.timePrice(line, period, prices),
    );
    // The relaxation's price, raised as far as it can go without tempting a second supplier.
    const demandPrices = product.demand.map((demand, due) => {
      const [, runnerUp = Infinity] = suppliers.map(({ perUnit }) => perUnit[due]).sort((a, b) => a - b);
      const relaxed = demand && relaxation.demandPrice(index, due, prices) / demand;
      return Math.min(product.shortageCost, Math.max(relaxed, runnerUp));
    });
    const takers = times(plant.periods, () => 0);
    for (const { window, route, holdsStock } of suppliers) {
      const demand = product.demand.map((quantity, due) =>
        couldPay(plant, product, route, holdsStock, windows[window], due, demandPrices[due]) ? quantity : 0,
      );
      demand.forEach((quantity, due) => quantity > 0 && takers[due]++);
      if (sum(demand) > 0 || holdsStock)
        products[window].push({
          ...product,
          demand,
          demandPrices,
          routes: [route],
          stock: holdsStock ? product.stock : [],
        });
    }
    product.demand.forEach(
      (demand, due) => demand > 0 && takers[due] !== 1 && (constant += (1 - takers[due]) * demand * demandPrices[due]),
    );
  });
  const plants = windows.map(({ first, last }, window) => ({
    ...plant,
    lines: plant.lines.map((line) => ({
      ...line,
      opening: line.opening.map((state, period) => (period >= first && period <= last ? state : 'closed')),
    })),
    products: products[window],
  }));
  return { plants, constant };
}

/** The least cost per unit of meeting a demand from the window, with time at the given prices. */
function leastCost(
  plant: Plant,
  product: PlantProduct,
  { route, holdsStock }: Pick<Supplier, 'route' | 'holdsStock'>,
  { first, last }: Window,
  due: number,
  timePrice: (line: number, period: number) => number,
): number {
  const [earliest, latest] = reachOfDemand(plant, product, due);
  let least = holdsStock
    ? Math.min(...product.stock.map((batch) => netStockCost(plant, product, batch, due)))
    : Infinity;
  for (let made = Math.max(first, earliest); made <= Math.min(last, latest); made++)
    if (canMake(plant, route, made))
      least = Math.min(
        least,
        timingCost(product, made, due) + route.unitCost + route.unitTime * timePrice(route.line, made),
      );
  return least;
}

function suppliersOf(
  plant: Plant,
  product: PlantProduct,
  windows: Window[],
  timePrice: (line: number, period: number) => number,
): Supplier[] {
  return windows.flatMap((span, window) =>
    product.routes.map((route, position) => {
      const source = { route, holdsStock: window === 0 && position === 0 && product.stock.length > 0 };
      return {
        ...source,
        window,
        perUnit: range(plant.periods).map((due) => leastCost(plant, product, source, span, due, timePrice)),
      };
    }),
  );
}

/** A minimum lot's excess costs something, so meeting a demand with it can pay at any price. */
function couldPay(
  plant: Plant,
  product: PlantProduct,
  route: PlantRoute,
  holdsStock: boolean,
  window: Window,
  due: number,
  price: number,
): boolean {
  const least = leastCost(plant, product, { route, holdsStock }, window, due, () => 0);
  return least < (route.minLot > 0 ? Infinity : price);
}
