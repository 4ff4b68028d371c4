import { denoised } from '../../formulation/solution';
import { addon, type AnnealerState, type Cooling, type NativeAnnealer } from '../../milp/addon';
import type { Flow } from '../../plan/flows';
import { inOrderOf, lotKey, type Setup } from '../../plan/setups';
import type { Plant, PlantProduct, PlantRoute } from '../../problem/plant';
import { sum } from '../../support/collections';
import type { Openings, Shift } from '../shared/openings';
import type { SharedMeter } from '../shared/shared-meter';
import { roughSetupCost, roughTimingCost } from '../shared/yardsticks';
import { allRoutes, allStock, toNativePlant } from './native-plant';

/** The native annealer: a set of lots with their cheapest quantities. It may leave demand unmet, at a penalty. */
export class SetupAnnealer {
  private readonly native: NativeAnnealer;
  private readonly routes: (PlantRoute & { product: number })[];
  private readonly stockEntries: { product: number; stockEntry: number }[];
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
    this.routes = allRoutes(plant);
    this.stockEntries = allStock(plant);
    this.routeIndex = new Map(this.routes.map(({ product, line }, route) => [lotKey(plant, product, line, 0), route]));
    const penaltyOf = (product: PlantProduct): number => severity * mildPenalty(plant, product);
    this.native = new (addon().Annealer)(toNativePlant(openings, penaltyOf), seed);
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
      const source = deliveries[at];
      const product = Math.floor(deliveries[at + 1] / periods);
      const due = deliveries[at + 1] % periods;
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
      else
        flows.push({ source: 'stock', product, stockEntry: this.stockEntries[-2 - source].stockEntry, due, quantity });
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
}

/** Per unit: a few times what serving a typical demand could cost at worst. */
function mildPenalty(plant: Plant, product: PlantProduct): number {
  const { demand } = product;
  const [route] = product.routes;
  const typical = sum(demand) / demand.filter((quantity) => quantity > 0).length || 1;
  const { openingCost, overtimeCost } = plant.lines[route.line];
  const perLot = roughSetupCost(plant, route) + openingCost;
  return (
    5 * (perLot / typical + route.unitCost + route.unitTime * overtimeCost + 3 * roughTimingCost(product)) ||
    1 / typical
  );
}
