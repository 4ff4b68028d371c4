// Why an order was not made in time, as far as the plan shows: what each of its lines was doing on the days before.
import { insertionsOf } from '../problem/changeovers';
import { type Plant, type PlantLine, type PlantRoute, routeFinder } from '../problem/plant';
import { isAllowed, reachOfDemand, timeLimit } from '../problem/rules';
import { curedPeriod, firstPeriodThat, isDeliverable, lotTiming } from '../problem/timing';
import { differs, exceeds, TOLERANCE } from '../problem/tolerance';
import { getOrAdd, groupBy, sumBy } from '../support/collections';
import { totalQuantity } from './cost';
import type { LateOrder } from './late-orders';
import type { Usage } from './usage';

/** Further from its due day than this many periods, a shift says little about an order. */
const REACH = 10;
/** With room for this share of an order, lack of room is not why it waits. */
export const MOST_OF_AN_ORDER = 0.5;

/** What it would take to deliver an order on time, or a short one at all: the difference between two checked plans. */
export interface Remedy {
  /** Below 0 if the plan could be better. */
  extra: number;
  /** If not all of the order can be had: how much can. */
  part?: number;
  /** The shifts that would make it, with the most first. None if it would come from stock. */
  shifts: { line: string; period: number }[];
}

type Obstacle =
  | { kind: 'shut' | 'pinned closed' | 'full' | 'too short' | 'firm' | 'frozen' | 'barred' }
  | { kind: 'resource'; resource: number; isTaken: boolean };

/** Lots from this period on were not ready by the due day; or the stock was not ready before this period. */
type CuringFact = { kind: 'curing' | 'stock not ready'; period: number };

export type LateFact = CuringFact | LineFact;

export type LineFact = { line: string; periods: number[] } & (
  | Exclude<Obstacle, { kind: 'resource' }>
  /** With no takers, the line alone needs more than there is. */
  | { kind: 'resource'; resource: string; takers: string[] }
  | { kind: 'room' }
);

/** One shift that might have made the order. */
interface Chance {
  line: string;
  period: number;
  /** How much of the order it could take, with all else as planned. */
  room: number;
  /** Why not more. */
  obstacle: Obstacle;
}

export class LateFacts {
  private readonly routeOf: ReturnType<typeof routeFinder>;
  /** On a large plant, thousands of orders wait for the same resource on the same days. */
  private readonly takers = new Map<string, string[]>();

  constructor(
    private readonly plant: Plant,
    private readonly usage: Usage,
  ) {
    this.routeOf = routeFinder(plant);
  }

  /** What stood in the way, and last, unless a remedy says more, the shifts that had room. */
  of(order: LateOrder, remedy?: Remedy): LateFact[] {
    if (order.delivered === order.period) return [];
    const chances = this.chancesOf(order);
    const hadRoom = sumBy(chances, ({ room }) => room) >= MOST_OF_AN_ORDER * order.quantity;
    const wouldServe = ({ line, period, room }: Chance): boolean =>
      (hadRoom && room > 0) ||
      (remedy?.shifts.some((shift) => shift.line === line && shift.period === period) ?? false);
    const obstructed = groupBy(
      chances.filter((chance) => !wouldServe(chance)),
      ({ line, obstacle }) => `${Object.values(obstacle)} ${line}`,
    );
    const roomy = groupBy(remedy ? [] : chances.filter(wouldServe), ({ line }) => line);
    return [
      ...this.curingFacts(order),
      ...Array.from(obstructed.values(), (same) => this.factOf(same[0], periodsOf(same))),
      ...Array.from(roomy, ([line, same]): LateFact => ({ line, periods: periodsOf(same), kind: 'room' })),
    ];
  }

  /** The last period whose lots have cured when the order is due; -1 if there is none. */
  private lastInTime({ product, period: due }: LateOrder): number {
    const { plant } = this;
    return firstPeriodThat(plant, (made) => curedPeriod(plant, plant.products[product], made) > due) - 1;
  }

  private curingFacts(order: LateOrder): CuringFact[] {
    const facts: CuringFact[] = order.isFromStock ? [{ kind: 'stock not ready', period: order.delivered! }] : [];
    const tooLate = this.lastInTime(order) + 1;
    return tooLate <= order.period ? [...facts, { kind: 'curing', period: tooLate }] : facts;
  }

  private chancesOf(order: LateOrder): Chance[] {
    const product = this.plant.products[order.product];
    const [earliest, latest] = reachOfDemand(this.plant, product, order.period);
    const inTime = this.lastInTime(order);
    const last = order.delivered === undefined ? Math.min(latest, inTime + REACH) : inTime;
    const chances: Chance[] = [];
    for (const route of product.routes)
      for (let period = Math.max(earliest, inTime - REACH); period <= last; period++) {
        if (!isDeliverable(lotTiming(this.plant, product, period))) continue;
        const closure = this.closureOf(route.line, period);
        const found = closure ? { room: 0, obstacle: closure } : this.roomFor(product.id, route, period);
        chances.push({ line: this.plant.lines[route.line].id, period, ...found });
      }
    return chances;
  }

  private factOf({ line, obstacle }: Chance, periods: number[]): LateFact {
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
    const { opening, capacity, uses, firmOnly } = this.plant.lines[line];
    if (capacity[period] === 0) return { kind: 'shut' };
    if (opening[period] === 'closed') return { kind: firmOnly[period] ? 'frozen' : 'pinned closed' };
    if (this.usage.shifts[line][period].open) return undefined;
    const isBeyond = (resource: number, need: number): boolean => need > this.plant.resources[resource].limit[period];
    const hopeless = uses.findIndex((need, resource) => isBeyond(resource, need));
    if (hopeless >= 0) return { kind: 'resource', resource: hopeless, isTaken: false };
    const taken = uses.findIndex(
      (need, resource) => need > 0 && isBeyond(resource, need + this.usage.resourceUse[resource][period]),
    );
    return taken < 0 ? undefined : { kind: 'resource', resource: taken, isTaken: true };
  }

  private roomFor(product: string, route: PlantRoute, period: number): Pick<Chance, 'room' | 'obstacle'> {
    const { lots } = this.usage.shifts[route.line][period];
    const lot = lots.find((own) => own.product === product);
    const served = totalQuantity(lot?.serves ?? []);
    const isFrozen = this.plant.lines[route.line].firmOnly[period];
    const size =
      route.firm[period] ?? (isAllowed(this.plant, route, period) ? this.largestLot(route, period, lot?.quantity) : 0);
    const ruling = isFrozen ? 'frozen' : period in route.firm ? 'firm' : route.barred[period] && 'barred';
    return {
      room: size > served && differs(size, served) ? size - served : 0,
      obstacle: { kind: ruling ?? (lots.length > 0 ? 'full' : 'too short') },
    };
  }

  /** What the shift's lot of this size could grow to, or what a new one could make. */
  private largestLot(route: PlantRoute, period: number, size?: number): number {
    const line = this.plant.lines[route.line];
    const { lots, time } = this.usage.shifts[route.line][period];
    const families = lots.map((lot) => this.routeOf(lot).family);
    const detours = insertionsOf(line.changeovers, families, route.family).map((change) => change.time);
    const newSetup = lots.length < line.maxProducts ? route.setupTime + Math.min(...detours) : Infinity;
    const needed = time + (size === undefined ? newSetup : 0);
    const limit = timeLimit(line, period);
    if (!exceeds(limit, needed)) return size ?? 0;
    const most = (size ?? 0) + (limit - needed) / route.unitTime;
    const { lotMultiple, minLot } = route;
    const whole = lotMultiple > 0 ? lotMultiple * Math.floor((most * (1 + TOLERANCE)) / lotMultiple) : most;
    return exceeds(minLot, whole) ? 0 : whole;
  }
}

const periodsOf = (chances: readonly Chance[]): number[] => chances.map(({ period }) => period);
