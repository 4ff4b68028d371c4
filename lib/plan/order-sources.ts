// Where the goods for each order come from.
import type { Plant } from '../problem/plant';
import { curedPeriod } from '../problem/timing';
import type { Problem } from '../problem/types';
import { groupBy } from '../support/collections';
import { type Claim, inTurn, shareOut } from './order-turns';
import type { Lot, Plan } from './types';

/** With no lot it is stock, or if it is never delivered a shortage. */
export interface Source {
  quantity: number;
  lot?: Lot;
  delivered?: number;
}

export interface SourcedOrder extends Claim {
  sources: Source[];
}

/** One product's, by the period in which they are due. Those that are late here are so for lateOrdersOf. */
export function sourcedOrdersOf(problem: Problem, plant: Plant, plan: Plan, index: number): SourcedOrder[] {
  const product = plant.products[index];
  const { orders = [], forecast = [] } = problem.products[index];
  const own = <T extends { product: string }>(entries: T[]): T[] =>
    entries.filter((entry) => entry.product === product.id);
  const supplies: (Source & { period: number })[] = [
    ...own(plan.shortages),
    ...own(plan.lots).flatMap((lot) =>
      lot.serves.map((one) => ({
        ...one,
        lot,
        delivered: Math.max(one.period, curedPeriod(plant, product, lot.period)),
      })),
    ),
    ...own(plan.fromStock).map((draw) => ({
      ...draw,
      delivered: Math.max(draw.period, product.stock[draw.batch].firstPeriod),
    })),
  ];
  const lateness = ({ delivered = plant.periods }: Source): number => delivered;
  const freshness = ({ lot }: Source): number => lot?.period ?? -1;
  supplies.sort((a, b) => lateness(b) - lateness(a) || freshness(b) - freshness(a));
  const suppliesByDue = groupBy(supplies, ({ period }) => period);
  const ordersByDue = groupBy(orders, ({ period }) => period);
  return product.demand.flatMap((demand, due) => {
    const claims = inTurn(ordersByDue.get(due) ?? [], demand, forecast[due] ?? 0, due, plant);
    const shares = shareOut(suppliesByDue.get(due) ?? [], claims).reverse();
    return Array.from(
      groupBy(shares, ({ order }) => order),
      ([order, parts]) => ({
        ...order,
        sources: parts.map(({ miss }) => miss),
      }),
    );
  });
}
