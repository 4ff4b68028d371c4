import { NO_CHANGE } from '../../../problem/changeovers';
import { wholeBatches } from '../../../problem/lot-sizes';
import { type Plant, type PlantRoute, routeOn } from '../../../problem/plant';
import { canMake, smallestLot, timeLimit } from '../../../problem/rules';
import { NOISE } from '../../../problem/tolerance';
import { minBy, range } from '../../../support/collections';

export interface GreedyLot {
  product: number;
  route: PlantRoute;
  /** Made, and not yet delivered. */
  excess: number;
}

/** A shift that takes lots, and lets them grow, for as long as it has time. */
export class GreedyShift {
  /** In running order. */
  readonly lots: GreedyLot[] = [];
  private timeLeft: number;
  private setupTimeLeft: number;

  /** At most `setupShare` of it goes into setups and changeovers. */
  constructor(
    private readonly plant: Plant,
    private readonly line: number,
    private readonly period: number,
    setupShare: number,
  ) {
    this.timeLeft = timeLimit(plant.lines[line], period);
    this.setupTimeLeft = setupShare * this.timeLeft;
  }

  /** Sets the product up where its changeovers are shortest, if it fits or is firm. */
  add(product: number): GreedyLot | undefined {
    const { plant, line, period, lots } = this;
    const route = routeOn(plant.products[product], line)!;
    if (!canMake(plant, route, period) || lots.some((lot) => lot.product === product)) return undefined;
    const place = plant.lines[line].changeovers
      ? minBy(range(lots.length + 1), (at) => this.detour(route, at))!
      : lots.length;
    const [setupTime, excess] = [route.setupTime + this.detour(route, place), smallestLot(plant, route, period)];
    const leastTime = setupTime + route.unitTime * excess;
    const hasRoom =
      lots.length < plant.lines[line].maxProducts && (lots.length === 0 || setupTime <= this.setupTimeLeft);
    if (!(period in route.firm) && (!hasRoom || leastTime > this.timeLeft)) return undefined;
    this.setupTimeLeft -= setupTime;
    this.timeLeft = Math.max(0, this.timeLeft - leastTime);
    lots.splice(place, 0, { product, route, excess });
    return lots[place];
  }

  /** Returns how much of what is wanted the lot can give. */
  make(lot: GreedyLot, wanted: number): number {
    const { unitTime, lotMultiple, firm } = lot.route;
    const room = this.period in firm ? 0 : this.timeLeft / unitTime;
    const possible = lot.excess + (lotMultiple > 0 ? lotMultiple * Math.floor(room / lotMultiple) : room);
    const quantity = wanted <= possible ? wanted : Number.isInteger(wanted) ? Math.floor(possible) : possible;
    const growth = quantity - lot.excess > NOISE * quantity ? wholeBatches(quantity - lot.excess, lotMultiple) : 0;
    this.timeLeft = Math.max(0, this.timeLeft - unitTime * growth);
    lot.excess = Math.max(0, lot.excess + growth - quantity);
    return quantity;
  }

  /** The changeover time that a lot of the route adds at this place. */
  private detour({ family }: PlantRoute, place: number): number {
    const between = this.plant.lines[this.line].changeovers?.between;
    const [before, after] = [this.lots[place - 1]?.route.family, this.lots[place]?.route.family];
    const timeOf = (from: number, to: number): number => (between?.[from]?.[to] ?? NO_CHANGE).time;
    return timeOf(before, family) + timeOf(family, after) - timeOf(before, after);
  }
}
