// Why an order was not made in time, as far as the plan shows: what each of its lines was doing on the days before.
import { type Change, NO_CHANGE } from '../problem/changeovers';
import { lotSize } from '../problem/lot-sizes';
import { type Plant, type PlantLine, type PlantRoute, routeOn } from '../problem/plant';
import { excessCost, reachOfDemand, timeLimit, timingCost } from '../problem/rules';
import { getOrAdd, indexById, range } from '../support/collections';
import { totalQuantity } from './cost';
import type { LateOrder } from './late-orders';
import { differs } from '../problem/tolerance';
import type { Shift, Usage } from './usage';

/** Further from its due day than this many periods, a shift says little about an order. */
const REACH = 10;

type Obstacle =
  | { kind: 'shut' | 'pinned closed' | 'full' | 'too short' | 'firm' }
  | { kind: 'resource'; resource: number; isTaken: boolean };

export type LateFact = { line: string; periods: number[] } & (
  | Exclude<Obstacle, { kind: 'resource' }>
  /** With no takers, the line alone needs more than there is. */
  | { kind: 'resource'; resource: string; takers: string[] }
  /** There was room. Making the order then would cost `extra`, which with `room` is below 0. */
  | { kind: 'cheaper' | 'room'; extra: number }
);

export class LateFacts {
  private readonly products: Map<string, number>;
  private readonly lines: Map<string, number>;
  /** On a large plant, thousands of orders wait for the same resource on the same days. */
  private readonly takers = new Map<string, string[]>();

  constructor(
    private readonly plant: Plant,
    private readonly usage: Usage,
  ) {
    [this.products, this.lines] = [indexById(plant.products), indexById(plant.lines)];
  }

  /** What stood in the way, and last the cheapest day that had room, if any did. */
  of(order: LateOrder): LateFact[] {
    const product = this.plant.products[order.product];
    const [earliest, latest] = reachOfDemand(this.plant, product, order.period);
    const last = order.lot ? order.period : Math.min(latest, order.period + REACH);
    const obstacles = new Map<string, { line: string; obstacle: Obstacle; periods: number[] }>();
    let best: { line: string; period: number; cost: number } | undefined;
    for (const route of product.routes) {
      const line = this.plant.lines[route.line].id;
      for (let period = Math.max(earliest, order.period - REACH); period <= last; period++) {
        const found = this.closureOf(route.line, period) ?? this.costOfMaking(order, route, period);
        if (typeof found !== 'number') {
          const key = `${route.line} ${Object.values(found).join()}`;
          getOrAdd(obstacles, key, () => ({ line, obstacle: found, periods: [] as number[] })).periods.push(period);
        } else if (!best || found < best.cost) best = { line, period, cost: found };
      }
    }
    const facts = Array.from(obstacles.values(), ({ line, obstacle, periods }) => this.factOf(line, obstacle, periods));
    if (!best) return facts;
    const waiting = this.costOfWaiting(order);
    const extra = differs(best.cost, waiting) ? best.cost - waiting : 0;
    return [...facts, { line: best.line, periods: [best.period], kind: extra >= 0 ? 'cheaper' : 'room', extra }];
  }

  private factOf(line: string, obstacle: Obstacle, periods: number[]): LateFact {
    if (obstacle.kind !== 'resource') return { line, periods, kind: obstacle.kind };
    const { resource, isTaken } = obstacle;
    const isTaker = ({ uses }: PlantLine, other: number): boolean =>
      uses[resource] > 0 && periods.some((period) => this.usage.shifts[other][period].open);
    const takers = isTaken
      ? getOrAdd(this.takers, `${resource} ${periods}`, () => this.plant.lines.filter(isTaker).map(({ id }) => id))
      : [];
    return { line, periods, kind: 'resource', resource: this.plant.resources[resource].id, takers };
  }

  /** What keeps a line closed, if it is and anything does. */
  private closureOf(line: number, period: number): Obstacle | undefined {
    const { opening, capacity, uses } = this.plant.lines[line];
    if (opening[period] === 'closed') return { kind: capacity[period] > 0 ? 'pinned closed' : 'shut' };
    if (this.usage.shifts[line][period].open) return undefined;
    const isBeyond = (resource: number, need: number): boolean => need > this.plant.resources[resource].limit[period];
    const hopeless = uses.findIndex((need, resource) => isBeyond(resource, need));
    if (hopeless >= 0) return { kind: 'resource', resource: hopeless, isTaken: false };
    const taken = uses.findIndex(
      (need, resource) => need > 0 && isBeyond(resource, need + this.usage.resourceUse[resource][period]),
    );
    return taken < 0 ? undefined : { kind: 'resource', resource: taken, isTaken: true };
  }

  /** With all else as it is planned; or why the order does not fit. */
  private costOfMaking(order: LateOrder, route: PlantRoute, period: number): number | Obstacle {
    const { plant } = this;
    const [product, line] = [plant.products[order.product], plant.lines[route.line]];
    const shift = this.usage.shifts[route.line][period];
    const lot = shift.lots.find((own) => own.product === product.id);
    const served = totalQuantity(lot?.serves ?? []) + order.quantity;
    const size = lotSize(route, period, served);
    if (period in route.firm && served > size) return { kind: 'firm' };
    const growth = size - (lot?.quantity ?? 0);
    const setups = lot ? [NO_CHANGE] : shift.lots.length < line.maxProducts ? this.setupsIn(shift, route) : [];
    const costs = setups.flatMap(({ time, cost }) => {
      const total = shift.time + time + route.unitTime * growth;
      const overtime = Math.max(0, total - line.capacity[period]) - shift.overtime;
      return total <= timeLimit(line, period) ? cost + line.overtimeCost * overtime : [];
    });
    if (costs.length === 0) return { kind: shift.lots.length > 0 ? 'full' : 'too short' };
    return (
      Math.min(...costs) +
      (shift.open ? 0 : line.openingCost) +
      order.quantity * (route.unitCost + timingCost(plant, product, period, order.period)) +
      (growth - order.quantity) * excessCost(plant, product, route, period)
    );
  }

  /** What a new lot's setup and changeovers take at each place in the running order. */
  private setupsIn({ lots }: Shift, { line, family, setupTime, setupCost }: PlantRoute): Change[] {
    const between = this.plant.lines[line].changeovers?.between;
    if (!between) return [{ time: setupTime, cost: setupCost }];
    const families = lots.map(({ product }) => routeOn(this.plant.products[this.products.get(product)!], line)!.family);
    return range(lots.length + 1).map((place) => {
      const [before, after] = [families[place - 1], families[place]];
      const [into, onward, direct] = [between[before]?.[family], between[family][after], between[before]?.[after]].map(
        (change) => change ?? NO_CHANGE,
      );
      return {
        time: setupTime + into.time + onward.time - direct.time,
        cost: setupCost + into.cost + onward.cost - direct.cost,
      };
    });
  }

  /** Its lateness or shortage, and what its late lot takes for it alone. */
  private costOfWaiting({ product: index, quantity, cost, lot }: LateOrder): number {
    if (!lot) return cost;
    const { plant } = this;
    const [product, line] = [plant.products[index], this.lines.get(lot.line)!];
    const [route, shift] = [routeOn(product, line)!, this.usage.shifts[line][lot.period]];
    const rest = totalQuantity(lot.serves) - quantity;
    const isNeedless = rest <= 1e-9 * quantity && !(lot.period in route.firm);
    const shrinkage = lot.quantity - (isNeedless ? 0 : lotSize(route, lot.period, rest));
    const { opening, openingCost, overtimeCost } = plant.lines[line];
    const closes = isNeedless && shift.lots.length === 1 && opening[lot.period] === 'free';
    return (
      cost +
      quantity * route.unitCost +
      (shrinkage - quantity) * excessCost(plant, product, route, lot.period) +
      overtimeCost * Math.min(shift.overtime, route.unitTime * shrinkage + (isNeedless ? route.setupTime : 0)) +
      (isNeedless ? route.setupCost : 0) +
      (closes ? openingCost : 0)
    );
  }
}
