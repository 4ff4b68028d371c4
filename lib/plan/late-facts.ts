// Why an order was not made in time, as far as the plan shows: what each of its lines was doing on the days before.
import { type Change, NO_CHANGE } from '../problem/changeovers';
import { lotSize } from '../problem/lot-sizes';
import { type Plant, type PlantRoute, routeOn } from '../problem/plant';
import { excessCost, reachOfDemand, timeLimit, timingCost, withRoundingRoom } from '../problem/rules';
import { groupBy, indexById, minBy, range } from '../support/collections';
import { totalQuantity } from './cost';
import type { LateOrder } from './late-orders';
import { differs } from './tolerance';
import type { Shift, Usage } from './usage';

/** Further from its due day than this many periods, a shift says little about an order. */
const REACH = 10;

export type LateFact = { line: string; periods: number[] } & (
  | { kind: 'shut' | 'pinned closed' | 'full' | 'too short' | 'firm' }
  /** With no takers, the line alone needs more than there is. */
  | { kind: 'resource'; resource: string; takers: string[] }
  /** There was room. Making the order then would cost `extra`, which with `room` is below 0. */
  | { kind: 'cheaper' | 'room'; extra: number }
);

export class LateFacts {
  private readonly products: Map<string, number>;
  private readonly lines: Map<string, number>;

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
    const [first, last] = [
      Math.max(earliest, order.period - REACH),
      order.lot ? order.period : Math.min(latest, order.period + REACH),
    ];
    const facts = product.routes.flatMap((route) =>
      range(last - first + 1).map((step) => this.factOn(order, route, first + step)),
    );
    const obstacles = groupBy(
      facts.filter((fact) => !('extra' in fact)),
      (fact) => JSON.stringify([fact.line, fact.kind, 'takers' in fact && [fact.resource, fact.takers.length > 0]]),
    );
    const chance = minBy(
      facts.filter((fact) => 'extra' in fact),
      ({ extra }) => extra,
    );
    return [...Array.from(obstacles.values(), merged), ...(chance ? [chance] : [])];
  }

  private factOn(order: LateOrder, route: PlantRoute, period: number): LateFact {
    const { plant } = this;
    const [line, shift] = [plant.lines[route.line], this.usage.shifts[route.line][period]];
    const where = { line: line.id, periods: [period] };
    if (line.opening[period] === 'closed')
      return { ...where, kind: line.capacity[period] > 0 ? 'pinned closed' : 'shut' };
    const lack = shift.open ? undefined : this.lackOn(route.line, period);
    if (lack) return { ...where, kind: 'resource', ...lack };
    const making = this.costOfMaking(order, route, period, shift);
    if (typeof making === 'string') return { ...where, kind: making };
    const waiting = this.costOfWaiting(order);
    const extra = differs(making, waiting) ? making - waiting : 0;
    return { ...where, kind: extra >= 0 ? 'cheaper' : 'room', extra };
  }

  private lackOn(line: number, period: number): { resource: string; takers: string[] } | undefined {
    const { resources, lines } = this.plant;
    const { shifts, resourceUse } = this.usage;
    const { uses } = lines[line];
    const isBeyond = (resource: number, need: number): boolean =>
      need > withRoundingRoom(resources[resource].available[period]);
    const hopeless = uses.findIndex((need, resource) => isBeyond(resource, need));
    if (hopeless >= 0) return { resource: resources[hopeless].id, takers: [] };
    const taken = uses.findIndex(
      (need, resource) => need > 0 && isBeyond(resource, need + resourceUse[resource][period]),
    );
    if (taken < 0) return undefined;
    const takers = lines.filter((other, index) => other.uses[taken] > 0 && shifts[index][period].open);
    return { resource: resources[taken].id, takers: takers.map(({ id }) => id) };
  }

  /** With all else as it is planned; or why the order does not fit. */
  private costOfMaking(
    order: LateOrder,
    route: PlantRoute,
    period: number,
    shift: Shift,
  ): number | 'full' | 'too short' | 'firm' {
    const { plant } = this;
    const [product, line] = [plant.products[order.product], plant.lines[route.line]];
    const lot = shift.lots.find((own) => own.product === product.id);
    const served = totalQuantity(lot?.serves ?? []) + order.quantity;
    const size = lotSize(route, period, served);
    if (period in route.firm && served > withRoundingRoom(size)) return 'firm';
    const growth = size - (lot?.quantity ?? 0);
    const setups = lot ? [NO_CHANGE] : shift.lots.length < line.maxProducts ? this.setupsIn(shift, route) : [];
    const costs = setups.flatMap(({ time, cost }) => {
      const total = shift.time + time + route.unitTime * growth;
      const overtime = Math.max(0, total - line.capacity[period]) - shift.overtime;
      return total <= withRoundingRoom(timeLimit(line, period)) ? cost + line.overtimeCost * overtime : [];
    });
    if (costs.length === 0) return shift.lots.length > 0 ? 'full' : 'too short';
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

function merged(facts: LateFact[]): LateFact {
  const [first, periods] = [facts[0], facts.flatMap((fact) => fact.periods)];
  if (first.kind !== 'resource') return { ...first, periods };
  return { ...first, periods, takers: [...new Set(facts.flatMap((fact) => ('takers' in fact ? fact.takers : [])))] };
}
