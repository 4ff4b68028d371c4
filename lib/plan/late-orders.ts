// What a plan delivers late or never, order by order.
import { plannedPeriods, type Plant, type PlantProduct } from '../problem/plant';
import { curedPeriod } from '../problem/timing';
import type { Order, Problem } from '../problem/types';
import { dayOfIsoDate } from '../support/calendar';
import { getOrAdd, groupBy, indexById } from '../support/collections';
import { type Claim, inTurn, shareOut } from './order-turns';
import type { Plan } from './types';

/** The part of one order that one lot delivers late, that was overdue already, or that is short. */
export interface LateOrder extends Claim {
  /** Its index in the plant. */
  product: number;
  /** The period; absent if it is never delivered. */
  delivered?: number;
  /** It waits for stock that is not ready, and not for a lot. */
  isFromStock?: boolean;
  /** Of its lateness within the horizon, or of its shortage. */
  cost: number;
  /** The same for all parts of one order. */
  key: string;
}

type Miss = Pick<LateOrder, 'quantity' | 'delivered' | 'isFromStock'>;

/** From the order's own date to a period's. Nothing where periods are no dates. */
export function daysAfter(
  { periodLabels }: Pick<Plant, 'periodLabels'>,
  order: Order,
  period: number,
): number | undefined {
  const [due, day] = [order.originalDate ?? periodLabels[order.period], periodLabels[period]].map(dayOfIsoDate);
  return due === undefined || day === undefined ? undefined : day - due;
}

/** How late the order is even if it is delivered in its own period. Dates sort as text, which is quick. */
export const daysOverdue = (plant: Pick<Plant, 'periodLabels'>, order: Order): number =>
  order.originalDate && order.originalDate < plant.periodLabels[order.period]
    ? (daysAfter(plant, order, order.period) ?? 0)
    : 0;

/**
 * Orders before forecasts, and the dearest first. Demand that neither accounts for counts as one order for each
 * product and period. That of the look-ahead is left out.
 */
export function lateOrdersOf(problem: Problem, plant: Plant, plan: Plan): LateOrder[] {
  const late = missesOf(plant, plan).flatMap((byDue, product) => {
    const { demand, backlogCost, shortageCost } = plant.products[product];
    const { orders = [], forecast = [] } = problem.products[product];
    const overdue = new Set(orders.filter((order) => daysOverdue(plant, order) > 0).map(({ period }) => period));
    // The rest of such a day's demand is on time, which for an overdue order is still late.
    for (const due of overdue) getOrAdd(byDue, due, () => []).push({ quantity: demand[due], delivered: due });
    const ordersByDue = groupBy(byDue.size ? orders : [], ({ period }) => period);
    const costOf = ({ quantity, delivered }: Miss, due: number): number =>
      quantity * (delivered === undefined ? shortageCost : backlogCost * (plant.days[delivered] - plant.days[due]));
    return [...byDue]
      .filter(([due]) => due < plannedPeriods(problem))
      .flatMap(([due, misses]) =>
        shareOut(misses, inTurn(ordersByDue.get(due) ?? [], demand[due], forecast[due] ?? 0, due, plant))
          .filter(({ order, miss }) => miss.delivered !== due || daysOverdue(plant, order) > 0)
          .map(({ order, turn, miss }) => ({
            ...order,
            ...miss,
            product,
            cost: costOf(miss, due),
            key: `${product} ${due} ${turn}`,
          })),
      );
  });
  return late.sort(
    (a, b) =>
      Number(a.isForecast ?? false) - Number(b.isForecast ?? false) ||
      b.cost - a.cost ||
      a.period - b.period ||
      daysOverdue(plant, b) - daysOverdue(plant, a),
  );
}

/** By product and the period in which they are due, the worst first. */
function missesOf(plant: Plant, { shortages, lots, fromStock }: Plan): Map<number, Miss[]>[] {
  const products = indexById(plant.products);
  const misses = plant.products.map(() => new Map<number, Miss[]>());
  const note = (id: string, due: number, miss: Miss): void =>
    void getOrAdd(misses[products.get(id)!], due, () => []).push(miss);
  for (const { product, period, quantity } of shortages) note(product, period, { quantity });
  const productOf = (id: string): PlantProduct => plant.products[products.get(id)!];
  const deliveries = [
    ...lots.flatMap(({ product, period, serves }) => {
      const delivered = curedPeriod(plant, productOf(product), period);
      return serves.filter((one) => one.period < delivered).map((one) => ({ ...one, product, delivered }));
    }),
    ...fromStock
      .map(({ batch, ...draw }) => ({
        ...draw,
        delivered: productOf(draw.product).stock[batch].firstPeriod,
        isFromStock: true,
      }))
      .filter(({ period, delivered }) => period < delivered),
  ];
  for (const { product, period, ...miss } of deliveries.sort((a, b) => b.delivered - a.delivered))
    note(product, period, miss);
  return misses;
}
