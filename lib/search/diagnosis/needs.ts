// Lower limits on what must be made, and upper limits on when it can be. Every cause rests on them.
import type { Dates } from '../../language/en/causes';
import { firmLotsOf, type Plant, type PlantFirmLot, type PlantProduct, type Span } from '../../problem/plant';
import { reachOfLot, timeLimit } from '../../problem/rules';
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
  private readonly firmByProduct: Map<PlantProduct, PlantFirmLot[]>;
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
    this.firmByProduct = groupBy(firm, ({ product }) => plant.products[product]);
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

  canOpen(line: number, period: number): boolean {
    return this.plant.lines[line].opening[period] !== 'closed' && this.lacking[line][period] < 0;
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
  netDemand(product: PlantProduct, { first, last }: Span): number {
    if (product.shortageCost < Infinity || first > last) return 0;
    const cumulative = this.cumulativeDemand.get(product)!;
    const stock = sumBy(product.stock, ({ quantity, lastPeriod }) => (lastPeriod >= first ? quantity : 0));
    const firm = sumBy(this.firmByProduct.get(product) ?? [], ({ made, quantity }) => {
      const [earliest, latest] = reachOfLot(this.plant, product, made);
      return earliest <= last && latest >= first ? quantity : 0;
    });
    const net = cumulative[last + 1] - cumulative[first] - stock - firm;
    return net > NOISE * cumulative[last + 1] ? net - CANCELLATION * cumulative[last + 1] : 0;
  }

  /** The periods whose demand must be made within the span: any earlier it would expire, any later be too late. */
  duesWithin(product: PlantProduct, { first, last }: Span): Span {
    const { plant } = this;
    return {
      first: first === 0 ? 0 : reachOfLot(plant, product, first - 1)[1] + 1,
      last: last === plant.periods - 1 ? last : reachOfLot(plant, product, last + 1)[0] - 1,
    };
  }

  mustMake(product: PlantProduct, span: Span): number {
    return this.netDemand(product, this.duesWithin(product, span));
  }
}
