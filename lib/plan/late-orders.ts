// What a plan delivers late or never, order by order.
import type { Plant } from '../problem/plant';
import { NOISE } from '../problem/tolerance';
import type { Order, Problem } from '../problem/types';
import { getOrAdd, groupBy, indexById } from '../support/collections';
import { tidy } from './cost';
import type { Lot, Plan } from './types';

/** The part of one order that one lot delivers late, or that is short. */
export interface LateOrder extends Order {
  /** Its index in the plant. */
  product: number;
  /** Absent if it is never delivered. */
  lot?: Lot;
  /** Of its lateness or shortage. */
  cost: number;
  /** The same for all parts of one order. */
  key: string;
}

interface Miss {
  quantity: number;
  lot?: Lot;
}

/** Dearest first. Demand that no order accounts for counts as one order for each product and period. */
export function lateOrdersOf(problem: Problem, plant: Plant, plan: Plan): LateOrder[] {
  const products = indexById(plant.products);
  const misses = plant.products.map(() => new Map<number, Miss[]>());
  const note = (id: string, due: number, miss: Miss): void =>
    void getOrAdd(misses[products.get(id)!], due, () => []).push(miss);
  for (const { product, period, quantity } of plan.shortages) note(product, period, { quantity });
  for (const lot of plan.lots.toSorted((a, b) => b.period - a.period))
    for (const { period, quantity } of lot.serves)
      if (period < lot.period) note(lot.product, period, { quantity, lot });

  const late = misses.flatMap((byDue, product) => {
    const { demand, backlogCost, shortageCost } = plant.products[product];
    const orders = groupBy(byDue.size ? (problem.products[product].orders ?? []) : [], ({ period }) => period);
    return [...byDue].flatMap(([due, own]) =>
      shareOut(own, inTurn(orders.get(due) ?? [], demand[due], due, plant)).map(
        ({ order, turn, quantity, lot }): LateOrder => ({
          ...order,
          product,
          quantity,
          lot,
          cost: quantity * (lot ? backlogCost * (plant.days[lot.period] - plant.days[due]) : shortageCost),
          key: `${product} ${due} ${turn}`,
        }),
      ),
    );
  });
  return late.sort((a, b) => b.cost - a.cost || a.period - b.period);
}

/** A period's demand in the order in which it is served: the longest due first, and then as listed. */
function inTurn(orders: readonly Order[], demand: number, period: number, { periodLabels }: Plant): Order[] {
  const dateOf = ({ originalDate = periodLabels[period] }: Order): string => originalDate;
  const sorted = orders.toSorted((a, b) => Number(dateOf(a) > dateOf(b)) - Number(dateOf(a) < dateOf(b)));
  let left = demand;
  return [...sorted, { period, quantity: Infinity }].map((order) => {
    const quantity = Math.min(order.quantity, left);
    left -= quantity;
    return { ...order, quantity };
  });
}

/** The worst miss falls on the order that is served last. */
function shareOut(misses: readonly Miss[], orders: Order[]): (Miss & { order: Order; turn: number })[] {
  const left = orders.map(({ quantity }) => quantity);
  let turn = orders.length - 1;
  return misses.flatMap(({ quantity: missed, lot }) => {
    const shares = [];
    for (let rest = missed; rest > NOISE * missed && turn >= 0;) {
      const quantity = Math.min(rest, left[turn]);
      if (quantity > NOISE * missed) shares.push({ order: orders[turn], turn, quantity: tidy(quantity), lot });
      rest -= quantity;
      if ((left[turn] -= quantity) <= 0) turn--;
    }
    return shares;
  });
}
