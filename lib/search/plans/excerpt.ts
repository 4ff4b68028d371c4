import { type Flow, isLotFlow, toPlan } from '../../plan/flows';
import { usageOf } from '../../plan/usage';
import type { Opening, Plant, PlantProduct } from '../../problem/plant';
import { groupBy, sumBy, times } from '../../support/collections';

/** The lots that may change. */
export interface Neighbourhood {
  lines: ReadonlySet<number>;
  products: readonly number[];
  first: number;
  last: number;
}

/** Stock and shortage are reconsidered for demand this near the window. */
const MARGIN = 4;

/**
 * Part of a plan as a plant of its own, for fix-and-optimize: the demand that the part serves, and the
 * time and resources that the rest of the plan leaves it. Its horizon is cut to the periods involved.
 */
export class Excerpt {
  readonly plant: Plant;
  /** The part as it is planned now. */
  readonly flows: Flow[];
  /** The whole plant's period that is the excerpt's period 0. */
  readonly offset: number;
  private readonly fixed: Flow[];
  private readonly fixedLots: number[][];

  constructor(
    whole: Plant,
    flows: readonly Flow[],
    private readonly part: Neighbourhood,
  ) {
    const position = new Map(part.products.map((product, index) => [product, index]));
    const isNear = (period: number, margin = 0): boolean =>
      period >= part.first - margin && period <= part.last + margin;
    const isFree = (flow: Flow): boolean =>
      position.has(flow.product) &&
      (isLotFlow(flow) ? part.lines.has(flow.line) && isNear(flow.made) : isNear(flow.due, MARGIN));
    const freed = flows.filter(isFree);
    this.fixed = flows.filter((flow) => !isFree(flow));
    this.offset = freed.reduce((first, { due }) => Math.min(first, due), part.first);
    const end = Math.min(whole.periods, 1 + freed.reduce((last, { due }) => Math.max(last, due), part.last + MARGIN));
    const cut = <T>(byPeriod: T[]): T[] => byPeriod.slice(this.offset, end);
    this.flows = freed.map((flow) => moved(flow, position.get(flow.product)!, -this.offset));

    const neighbours = this.fixed.filter((flow) => isLotFlow(flow) && isNear(flow.made));
    const { shifts, resourceUse } = usageOf(whole, toPlan(whole, neighbours));
    this.fixedLots = shifts.map((own) => cut(own).map(({ lots }) => lots.length));
    const openings = whole.lines.map(({ opening }, line) =>
      opening.map((state, period): Opening =>
        !part.lines.has(line) || !isNear(period) ? 'closed' : shifts[line][period].open ? 'open' : state,
      ),
    );
    const heldInside = (resource: number, period: number): number =>
      sumBy(whole.lines, ({ uses }, line) => (openings[line][period] === 'open' ? uses[resource] : 0));

    this.plant = {
      periods: end - this.offset,
      periodLabels: cut(whole.periodLabels),
      days: cut(whole.days).map((day) => day - whole.days[this.offset]),
      lines: whole.lines.map((line, index) => ({
        ...line,
        capacity: cut(line.capacity.map((time, period) => Math.max(0, time - shifts[index][period].time))),
        opening: cut(openings[index]),
      })),
      resources: whole.resources.map(({ id, available }, resource) => ({
        id,
        available: cut(
          available.map(
            (amount, period) => Math.max(0, amount - resourceUse[resource][period]) + heldInside(resource, period),
          ),
        ),
      })),
      products: this.productsOf(whole, end - this.offset),
    };
  }

  setupsLeft(line: number, period: number): number {
    return this.plant.lines[line].maxProducts - this.fixedLots[line][period];
  }

  /** The whole plan, with the part planned anew. */
  rejoin(flows: readonly Flow[]): Flow[] {
    return [...this.fixed, ...flows.map((flow) => moved(flow, this.part.products[flow.product], this.offset))];
  }

  private productsOf(whole: Plant, periods: number): PlantProduct[] {
    const freed = groupBy(this.flows, ({ product }) => product);
    const draws = groupBy(
      this.fixed.filter((flow) => flow.source === 'stock'),
      ({ product }) => product,
    );
    return this.part.products.map((origin, product) => {
      const demand = times(periods, () => 0);
      for (const { due, quantity } of freed.get(product) ?? []) demand[due] += quantity;
      const stock = whole.products[origin].stock.map(({ quantity, lastPeriod }, batch) => {
        const drawn = sumBy(draws.get(origin) ?? [], (draw) => (draw.batch === batch ? draw.quantity : 0));
        return {
          quantity: lastPeriod < this.offset ? 0 : Math.max(0, quantity - drawn),
          lastPeriod: Math.max(0, lastPeriod - this.offset),
        };
      });
      return { ...whole.products[origin], demand, stock };
    });
  }
}

const moved = (flow: Flow, product: number, shift: number): Flow => ({
  ...flow,
  product,
  due: flow.due + shift,
  ...(isLotFlow(flow) && { made: flow.made + shift }),
});
