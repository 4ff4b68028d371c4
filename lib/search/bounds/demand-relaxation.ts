import { type Plant, type PlantRoute, productsByLine, routeOn } from '../../problem/plant';
import { canMake, netStockCost, unusedStockCost } from '../../problem/rules';
import { minBy, range, sum, sumBy, times } from '../../support/collections';
import { roughCost } from '../line/line-data';
import { Openings } from '../openings';
import type { Prices } from './priced-plants';

interface Candidate {
  product: number;
  route: PlantRoute;
  value: number;
}

/**
 * A Lagrangian relaxation that fits any plant. With a price on meeting each demand and on each
 * line's time, every line and period picks its best setups alone, and each period its best lines.
 * Minimum lots are left out, which can only lower the bound.
 *
 * Prices lie in one vector: demands, then line time, then resources. None is negative.
 */
export class DemandRelaxation {
  readonly size: number;
  /** The likely size of each price, relative to the others. */
  readonly scale: Float64Array;
  /** The work of one evaluation, in inner-loop steps. */
  steps = 0;

  private readonly openings: Openings;
  private readonly sets: number[][][] | undefined;
  private readonly firstTime: number;
  private readonly firstResource: number;
  /** By line and period: the lots that could be made, and of those the ones last chosen. */
  private readonly candidates: Candidate[][][];
  private readonly chosen: Candidate[][];
  private readonly isChoice: boolean[][];

  /** By product: how many days from a lot a demand can be and still pay, at the prices in hand. */
  private readonly reachBack: number[] = [];
  private readonly reachAhead: number[] = [];

  constructor(private readonly plant: Plant) {
    const { periods, products, lines, resources } = plant;
    this.openings = new Openings(plant);
    this.sets = this.openings.listMaximalSets();
    this.firstTime = products.length * periods;
    this.firstResource = this.firstTime + lines.length * periods;
    this.size = this.firstResource + resources.length * periods;
    this.isChoice = this.openings.choices.map((choices) => times(periods, (period) => choices.includes(period)));
    this.chosen = lines.map(() => []);
    const makes = productsByLine(plant);
    this.candidates = makes.map((indices, line) =>
      times(periods, (period) =>
        indices
          .map((product) => ({ product, route: routeOn(products[product], line)!, value: 0 }))
          .filter(({ route }) => canMake(plant, route, period)),
      ),
    );

    const productScale = products.map(
      (product) => roughCost(plant, product) + lines[product.routes[0].line].openingCost,
    );
    const lineScale = makes.map((indices) => sumBy(indices, (product) => productScale[product]));
    const resourceScale = resources.map(() => sum(lineScale) / resources.length);
    this.scale = Float64Array.from(
      [productScale, lineScale, resourceScale].flat().flatMap((size) => times(periods, () => size)),
    );
  }

  /** The bound at these prices. Fills `slope` with a subgradient. */
  evaluate(prices: Float64Array, slope: Float64Array): number {
    slope.fill(0);
    this.steps = this.size;
    let bound = 0;
    for (let product = 0; product < this.plant.products.length; product++)
      bound += this.meetWithoutLots(product, prices, slope);
    for (let period = 0; period < this.plant.periods; period++) bound += this.planPeriod(period, prices, slope);
    // Well above what rounding can add.
    return bound - 1e-11 * prices.reduce((total, price) => total + Math.abs(price), 0);
  }

  /** The demands' own prices, with shortage and starting stock used wherever they pay. */
  private meetWithoutLots(index: number, prices: Float64Array, slope: Float64Array): number {
    const { plant } = this;
    const product = plant.products[index];
    const first = index * plant.periods;
    let [value, dearest] = [0, 0];
    product.demand.forEach((demand, due) => {
      if (demand === 0) return;
      dearest = Math.max(dearest, prices[first + due] / demand);
      const shortage = product.shortageCost * demand;
      value += Math.min(prices[first + due], shortage);
      slope[first + due] = Number(prices[first + due] <= shortage);
    });
    const reach = (perDay: number, limit: number): number => Math.min(limit, Math.ceil(dearest && dearest / perDay));
    this.reachBack[index] = reach(product.backlogCost, product.maxDelay);
    this.reachAhead[index] = reach(product.holdingCost, product.shelfLife);
    for (const batch of product.stock) {
      let left = batch.quantity;
      value += left * unusedStockCost(plant, product, batch);
      const perUnit = (due: number): number =>
        netStockCost(plant, product, batch, due) - prices[first + due] / product.demand[due];
      const paying = range(plant.periods).filter((due) => product.demand[due] > 0 && perUnit(due) < 0);
      for (const due of paying.sort((a, b) => perUnit(a) - perUnit(b))) {
        const drawn = Math.min(left, product.demand[due]);
        value += drawn * perUnit(due);
        slope[first + due] -= drawn / product.demand[due];
        left -= drawn;
      }
    }
    return value;
  }

  private planPeriod(period: number, prices: Float64Array, slope: Float64Array): number {
    const { plant, openings, sets } = this;
    const values = plant.lines.map((_, line) => this.chooseSetups(line, period, prices));
    const rivals = openings.rivals[period];
    const resourceAt = (resource: number): number => this.firstResource + resource * plant.periods + period;
    const priced = sets ? [] : openings.scarce[period];
    const shareOf = (line: number, resource: number): number =>
      plant.lines[line].uses[resource] / (openings.room[period][resource] || 1);

    let value = 0;
    for (const resource of priced) {
      value -= prices[resourceAt(resource)];
      slope[resourceAt(resource)] = -1;
      for (const line of rivals) values[line] += prices[resourceAt(resource)] * shareOf(line, resource);
    }
    const admitted = sets ? minBy(sets[period], (set) => sumBy(set, (line) => Math.min(0, values[line])))! : rivals;
    const isBarred = plant.lines.map(() => false);
    for (const line of rivals) isBarred[line] = true;
    for (const line of admitted) isBarred[line] = false;

    plant.lines.forEach((_, line) => {
      const isChosen = this.isChoice[line][period] && values[line] < 0 && !isBarred[line];
      if (!isChosen && !openings.certain[line][period]) return;
      value += values[line];
      if (isChosen) for (const resource of priced) slope[resourceAt(resource)] += shareOf(line, resource);
      slope[this.timeAt(line, period)] = -1;
      for (const lot of this.chosen[line]) this.valueOf(lot, period, prices, slope);
    });
    return value;
  }

  /** The value of the line if it is open. */
  private chooseSetups(line: number, period: number, prices: Float64Array): number {
    const { openingCost, maxProducts } = this.plant.lines[line];
    const paying = this.candidates[line][period].filter((lot) => (lot.value = this.valueOf(lot, period, prices)) < 0);
    this.chosen[line] =
      paying.length > maxProducts ? paying.sort((a, b) => a.value - b.value).slice(0, maxProducts) : paying;
    return openingCost - prices[this.timeAt(line, period)] + sumBy(this.chosen[line], ({ value }) => value);
  }

  /** A lot that serves every demand that pays. With `slope`, it is also booked there. */
  private valueOf(
    { product: index, route }: Candidate,
    made: number,
    prices: Float64Array,
    slope?: Float64Array,
  ): number {
    const { periods, products, lines, days } = this.plant;
    const { demand, holdingCost, backlogCost } = products[index];
    const capacity = lines[route.line].capacity[made];
    const timePrice = this.timePrice(route.line, made, prices);
    const unitCost = route.unitCost + timePrice * route.unitTime;
    let [first, last] = [made, made];
    while (first > 0 && days[made] - days[first - 1] <= this.reachBack[index]) first--;
    while (last < periods - 1 && days[last + 1] - days[made] <= this.reachAhead[index]) last++;
    let value = route.setupCost + timePrice * route.setupTime;
    let time = route.setupTime;
    for (let due = first; due <= last; due++) {
      const timing = (due < made ? -backlogCost : holdingCost) * (days[due] - days[made]);
      const net = demand[due] * (timing + unitCost) - prices[index * periods + due];
      if (net >= 0 || demand[due] === 0) continue;
      value += net;
      time += route.unitTime * demand[due];
      if (slope) slope[index * periods + due]--;
    }
    this.steps += last - first + 10;
    if (slope) slope[this.timeAt(route.line, made)] += time / capacity;
    return value;
  }

  perUnit(prices: Float64Array): Prices {
    const { periods, products } = this.plant;
    return {
      demand: (product, due) => prices[product * periods + due] / (products[product].demand[due] || 1),
      time: (line, period) => this.timePrice(line, period, prices),
    };
  }

  private timePrice(line: number, period: number, prices: Float64Array): number {
    return prices[this.timeAt(line, period)] / this.plant.lines[line].capacity[period];
  }

  private timeAt(line: number, period: number): number {
    return this.firstTime + line * this.plant.periods + period;
  }
}
