import { insertionsOf } from '../../../problem/changeovers';
import { wholeBatches } from '../../../problem/lot-sizes';
import { type Plant, type PlantRoute, routeOn } from '../../../problem/plant';
import { canMake, smallestLot, timeLimit } from '../../../problem/rules';
import { NOISE } from '../../../problem/tolerance';
import { minBy } from '../../../support/collections';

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
    const { place, detour } = this.placeFor(route);
    const setupTime = route.setupTime + detour;
    const excess = smallestLot(plant, route, period);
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

  /** Where a lot of the route adds the least changeover time, and how much. */
  private placeFor({ family }: PlantRoute): { place: number; detour: number } {
    const { changeovers } = this.plant.lines[this.line];
    if (!changeovers) return { place: this.lots.length, detour: 0 };
    const families = this.lots.map(({ route }) => route.family);
    const places = insertionsOf(changeovers, families, family).map(({ time }, place) => ({ place, detour: time }));
    return minBy(places, ({ detour }) => detour)!;
  }
}
