// What a plan delivers late or never, order by order.
import { plannedPeriods, type Plant, type PlantProduct } from '../problem/plant';
import { curedPeriod } from '../problem/timing';
import { NOISE } from '../problem/tolerance';
import type { Order, Problem } from '../problem/types';
import { dayOfIsoDate } from '../support/calendar';
import { getOrAdd, groupBy, indexById } from '../support/collections';
import { tidy, totalQuantity } from './cost';
import type { Plan } from './types';

/** The part of one order that one lot delivers late, that was overdue already, or that is short. */
export interface LateOrder extends Order {
  /** Its index in the plant. */
  product: number;
  /** The period; absent if it is never delivered. */
  delivered?: number;
  /** It waits for stock that is not ready, and not for a lot. */
  isFromStock?: boolean;
  /** It is no order, but the part of the period's forecast that orders have not used up. */
  isForecast?: boolean;
  /** Of its lateness within the horizon, or of its shortage. */
  cost: number;
  /** The same for all parts of one order. */
  key: string;
}

type Miss = Pick<LateOrder, 'quantity' | 'delivered' | 'isFromStock'>;
type Claim = Order & Pick<LateOrder, 'isForecast'>;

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

/** A period's demand in the order in which it is served: the longest due first, then as listed, and last the forecast. */
function inTurn(
  orders: readonly Order[],
  demand: number,
  forecast: number,
  period: number,
  { periodLabels }: Plant,
): Claim[] {
  const dateOf = ({ originalDate = periodLabels[period] }: Order): string => originalDate;
  const sorted = orders.toSorted((a, b) => Number(dateOf(a) > dateOf(b)) - Number(dateOf(a) < dateOf(b)));
  let left = demand;
  const unnamed = Math.max(0, demand - forecast - totalQuantity(orders));
  const rest: Claim[] =
    forecast > 0
      ? [
          { period, quantity: unnamed },
          { period, quantity: Infinity, isForecast: true },
        ]
      : [{ period, quantity: Infinity }];
  return [...sorted, ...rest].map((order) => {
    const quantity = Math.min(order.quantity, left);
    left -= quantity;
    return { ...order, quantity };
  });
}

/** The worst miss falls on the order that is served last. */
function shareOut(misses: readonly Miss[], orders: Claim[]): { order: Claim; turn: number; miss: Miss }[] {
  const left = orders.map(({ quantity }) => quantity);
  let turn = orders.length - 1;
  return misses.flatMap(({ quantity: missed, ...outcome }) => {
    const shares = [];
    for (let rest = missed; rest > NOISE * missed && turn >= 0;) {
      const quantity = Math.min(rest, left[turn]);
      if (quantity > NOISE * missed)
        shares.push({ order: orders[turn], turn, miss: { ...outcome, quantity: tidy(quantity) } });
      rest -= quantity;
      if ((left[turn] -= quantity) <= 0) turn--;
    }
    return shares;
  });
}
