import { denoised } from '../../formulation/solution';
import { addon, type AnnealerState, type Cooling, type NativeAnnealer, type NativePlant } from '../../milp/addon';
import type { Flow } from '../../plan/flows';
import { inOrderOf, lotKey, type Setup } from '../../plan/setups';
import type { Plant, PlantProduct, PlantRoute } from '../../problem/plant';
import { canMake, excessCost, smallestLot, unusedStockCost } from '../../problem/rules';
import { range, sum } from '../../support/collections';
import type { Openings, Shift } from '../shared/openings';
import type { SharedMeter } from '../shared/shared-meter';
import { roughSetupCost } from '../shared/yardsticks';

const OPENING_CODES = { closed: 0, open: 1, free: 2 };

/** The native annealer: a set of lots with their cheapest quantities. It may leave demand unmet, at a penalty. */
export class SetupAnnealer {
  private readonly native: NativeAnnealer;
  private readonly routes: (PlantRoute & { product: number })[];
  private readonly batches: { product: number; batch: number }[];
  private readonly routeIndex: Map<number, number>;
  private state: AnnealerState = { cost: Infinity, meetsDemand: false, effort: 0 };

  /** `severity` scales the penalty. A mild one lets the search cross plans that fall short. */
  constructor(
    private readonly openings: Openings,
    severity: number,
    seed: number,
    private readonly meter: SharedMeter,
  ) {
    const { plant } = openings;
    this.routes = plant.products.flatMap(({ routes }, product) => routes.map((route) => ({ ...route, product })));
    this.batches = plant.products.flatMap(({ stock }, product) => stock.map((_, batch) => ({ product, batch })));
    this.routeIndex = new Map(this.routes.map(({ product, line }, route) => [lotKey(plant, product, line, 0), route]));
    this.native = new (addon().Annealer)(this.toNative(severity), seed);
    meter.spend(this.routes.length * plant.periods);
  }

  /** With any penalties. */
  get cost(): number {
    return this.state.cost;
  }

  get meetsDemand(): boolean {
    return this.state.meetsDemand;
  }

  /** Takes as many of these setups as the limits allow, and no others but firm lots. It finds its own running orders. */
  adopt(given: Iterable<Setup>): void {
    const setups = [...given];
    const { periods, lines, products } = this.openings.plant;
    const perPeriod = lines.length * products.length;
    const lots = Int32Array.from(
      setups,
      ([key]) => (this.routeIndex.get(key % perPeriod) ?? 0) * periods + Math.floor(key / perPeriod),
    );
    this.note(
      this.native.adopt(
        lots,
        Float64Array.from(setups, ([, size = -1]) => size),
      ),
    );
    this.meter.spend(lots.length);
  }

  /** Changes lots in and near these shifts, and ends in the best state that it saw. */
  anneal(shifts: readonly Shift[], cooling: Cooling): void {
    const indices = Int32Array.from(shifts, ({ line, period }) => line * this.openings.plant.periods + period);
    this.note(this.native.anneal(indices, cooling, this.meter.stopFlag));
  }

  flows(): Flow[] {
    const { plant } = this.openings;
    const { periods, products } = plant;
    const deliveries = this.native.deliveries();
    const flows: Flow[] = [];
    for (let at = 0; at < deliveries.length; at += 3) {
      const [source, product, due] = [
        deliveries[at],
        Math.floor(deliveries[at + 1] / periods),
        deliveries[at + 1] % periods,
      ];
      const quantity = denoised(deliveries[at + 2], products[product].demand[due]);
      if (quantity === 0) continue;
      if (source >= 0)
        flows.push({
          source: 'lot',
          product,
          line: this.routes[Math.floor(source / periods)].line,
          made: source % periods,
          due,
          quantity,
        });
      else if (source === -1) flows.push({ source: 'shortage', product, due, quantity });
      else flows.push({ source: 'stock', product, batch: this.batches[-2 - source].batch, due, quantity });
    }
    const keys = Array.from(this.native.lots(), (lot) => {
      const { product, line } = this.routes[Math.floor(lot / periods)];
      return lotKey(plant, product, line, lot % periods);
    });
    return inOrderOf(plant, flows, keys);
  }

  dispose(): void {
    this.native.dispose();
  }

  private note(state: AnnealerState): void {
    this.meter.spend(state.effort - this.state.effort);
    this.state = state;
  }

  private toNative(severity: number): NativePlant {
    const { routes } = this;
    const { plant, room } = this.openings;
    const { lines, products } = plant;
    const periods = range(plant.periods);
    const batches = this.batches.map(({ product, batch }) => ({ ...products[product].stock[batch], product }));
    const changes = lines.flatMap(({ changeovers }) => changeovers?.between.flat() ?? []);
    const numbers = <T>(items: readonly T[], valuesOf: (item: T) => number | number[]): Float64Array =>
      Float64Array.from(items.flatMap(valuesOf));
    const fields = <T>(items: readonly T[], ...names: (keyof T)[]): NativePlant =>
      Object.fromEntries(names.map((name) => [name, numbers(items, (item) => item[name] as number | number[])]));
    return {
      day: Int32Array.from(plant.days),
      room: Float64Array.from(room.flat()),
      ...fields(lines, 'openingCost', 'uses', 'capacity', 'overtime', 'overtimeCost'),
      families: Int32Array.from(lines, ({ changeovers }) => changeovers?.between.length ?? 0),
      changeTime: numbers(changes, ({ time }) => time),
      changeCost: numbers(changes, ({ cost }) => cost),
      maxProducts: Int32Array.from(lines, ({ maxProducts }) => Math.min(maxProducts, products.length)),
      opening: Uint8Array.from(lines.flatMap(({ opening }) => opening.map((state) => OPENING_CODES[state]))),
      ...fields(products, 'holdingCost', 'backlogCost', 'shelfLife', 'maxDelay', 'demand'),
      mustMeet: Uint8Array.from(products, ({ shortageCost }) => Number(shortageCost === Infinity)),
      shortageCost: numbers(products, (product) =>
        product.shortageCost < Infinity ? product.shortageCost : severity * mildPenalty(plant, product),
      ),
      routeLine: Int32Array.from(routes, ({ line }) => line),
      routeProduct: Int32Array.from(routes, ({ product }) => product),
      ...fields(routes, 'unitTime', 'setupTime', 'setupCost', 'lotMultiple', 'unitCost'),
      family: Int32Array.from(routes, ({ family }) => family),
      leastSize: numbers(routes, (route) => periods.map((period) => smallestLot(plant, route, period))),
      isFirm: Uint8Array.from(routes.flatMap(({ firm }) => periods.map((period) => Number(period in firm)))),
      canMake: Uint8Array.from(
        routes.flatMap((route) => periods.map((period) => Number(canMake(plant, route, period)))),
      ),
      leftoverCost: numbers(routes, (route) =>
        periods.map((made) => excessCost(plant, products[route.product], route, made) - route.unitCost),
      ),
      batchProduct: Int32Array.from(batches, ({ product }) => product),
      batchLast: Int32Array.from(batches, ({ lastPeriod }) => Math.min(lastPeriod, plant.periods - 1)),
      batchQuantity: numbers(batches, ({ quantity }) => quantity),
      unusedCost: numbers(batches, (batch) => unusedStockCost(plant, products[batch.product], batch)),
    };
  }
}

/** Per unit: a few times what serving a typical demand could cost at worst. */
function mildPenalty(plant: Plant, product: PlantProduct): number {
  const {
    demand,
    routes: [route],
    holdingCost,
    backlogCost,
  } = product;
  const typical = sum(demand) / demand.filter((quantity) => quantity > 0).length || 1;
  const { openingCost, overtimeCost } = plant.lines[route.line];
  const perLot = roughSetupCost(plant, route) + openingCost;
  return (
    5 * (perLot / typical + route.unitCost + route.unitTime * overtimeCost + 3 * (holdingCost + backlogCost)) ||
    1 / typical
  );
}
