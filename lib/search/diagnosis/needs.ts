// Lower limits on what must be made, and upper limits on when it can be. Every cause rests on them.
import type { Dates } from '../../language/en/causes';
import { firmLotsOf, type Plant, type PlantFirmLot, type PlantProduct, type Span } from '../../problem/plant';
import { periodUntil, reachOf, reachOfLot, timeLimit } from '../../problem/rules';
import { firstDayOfLot, lotExpiry, stockTiming } from '../../problem/timing';
import { exceeds, NOISE } from '../../problem/tolerance';
import { groupBy, sumBy } from '../../support/collections';

export const periodsOf = ({ first, last }: Span): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

export const datesOf = ({ periodLabels }: Plant, { first, last }: Span): Dates => [
  periodLabels[first],
  periodLabels[last],
];

/** Causes are proven on the eased plant, so only noise is left to allow for. */
export const surpasses = (need: number, limit: number): boolean => exceeds(need, limit, NOISE);

/** More than a difference of sums can be off by, as a share of the larger. */
const CANCELLATION = 1e-13;

export class Needs {
  private readonly cumulativeDemand: Map<PlantProduct, number[]>;
  /** By line: the products that have no other route. */
  readonly tiedProducts: Map<number, PlantProduct[]>;
  /** Stock and firm lots, each with the first and last period that it can serve. */
  readonly givenGoods: Map<PlantProduct, { quantity: number; reach: [number, number] }[]>;
  /** By line and period. */
  readonly firmLots: PlantFirmLot[][][];
  /** By period and resource. */
  readonly heldByPins: number[][];
  /** By line and period: a resource of which the line cannot get enough, or -1. */
  readonly lacking: number[][];

  constructor(readonly plant: Plant) {
    const { lines, resources, periodLabels } = plant;
    const tied = plant.products.filter(({ routes }) => routes.length === 1);
    this.tiedProducts = groupBy(tied, ({ routes }) => routes[0].line);
    const firm = firmLotsOf(plant);
    const firmByProduct = groupBy(firm, ({ product }) => product);
    this.givenGoods = new Map(
      plant.products.map((product, index) => [
        product,
        [
          ...product.stock.map((stockEntry) => ({
            ...stockEntry,
            reach: reachOf(plant, stockTiming(plant, product, stockEntry)),
          })),
          ...(firmByProduct.get(index) ?? []).map((lot) => ({ ...lot, reach: reachOfLot(plant, product, lot.made) })),
        ],
      ]),
    );
    this.firmLots = lines.map(() => periodLabels.map(() => []));
    for (const lot of firm) this.firmLots[lot.route.line][lot.made].push(lot);
    this.cumulativeDemand = new Map(
      plant.products.map((product) => {
        let total = 0;
        return [product, [0, ...product.demand.map((demand) => (total += demand))]];
      }),
    );
    this.heldByPins = periodLabels.map((_, period) => {
      const pinned = lines.filter(({ opening }) => opening[period] === 'open');
      return resources.map((_, resource) => sumBy(pinned, ({ uses }) => uses[resource]));
    });
    this.lacking = lines.map(({ uses, opening }) =>
      opening.map((state, period) =>
        state !== 'free'
          ? -1
          : uses.findIndex(
              (amount, resource) => amount + this.heldByPins[period][resource] > resources[resource].limit[period],
            ),
      ),
    );
  }

  /** Beside any firm ones. */
  takesLots(line: number, period: number): boolean {
    const { opening, firmOnly } = this.plant.lines[line];
    return opening[period] !== 'closed' && !firmOnly[period] && this.lacking[line][period] < 0;
  }

  /** What the shift's firm lots take, without their changeovers. */
  firmTime(line: number, period: number): number {
    return sumBy(this.firmLots[line][period], ({ route, quantity }) => route.setupTime + route.unitTime * quantity);
  }

  /** What is left for other lots, with all the overtime. */
  freeTime(line: number, period: number): number {
    return Math.max(0, timeLimit(this.plant.lines[line], period) - this.firmTime(line, period));
  }

  /** The demand of these periods that neither stock, firm lots nor shortage can take. */
  netDemand(product: PlantProduct, span: Span): number {
    const { first } = span;
    const last = Math.min(span.last, product.firstShort - 1);
    if (first > last) return 0;
    const cumulative = this.cumulativeDemand.get(product)!;
    const given = sumBy(this.givenGoods.get(product)!, ({ quantity, reach: [earliest, latest] }) =>
      earliest <= last && latest >= first ? quantity : 0,
    );
    const net = cumulative[last + 1] - cumulative[first] - given;
    return net > NOISE * cumulative[last + 1] ? net - CANCELLATION * cumulative[last + 1] : 0;
  }

  /** The periods whose demand must be made within the span: any earlier it would expire, any later be too late. */
  duesWithin(product: PlantProduct, { first, last }: Span): Span {
    const { plant } = this;
    return {
      first: first === 0 ? 0 : periodUntil(plant, lotExpiry(plant, product, first - 1)) + 1,
      last: last === plant.periods - 1 ? last : periodUntil(plant, firstDayOfLot(plant, product, last + 1) - 1),
    };
  }

  mustMake(product: PlantProduct, span: Span): number {
    return this.netDemand(product, this.duesWithin(product, span));
  }
}
