// A plan serves a period's demand as a whole. This says which order gets which part.
import type { Plant } from '../problem/plant';
import { NOISE } from '../problem/tolerance';
import type { Order } from '../problem/types';
import { tidy, totalQuantity } from './cost';

export interface Claim extends Order {
  /** It is no order, but the part of the period's forecast that orders have not used up. */
  isForecast?: boolean;
}

/** A period's demand in the order in which it is served: the longest due first, then as listed, and last the forecast. */
export function inTurn(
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
export function shareOut<Miss extends { quantity: number }>(
  misses: readonly Miss[],
  orders: Claim[],
): { order: Claim; turn: number; miss: Miss }[] {
  const left = orders.map(({ quantity }) => quantity);
  let turn = orders.length - 1;
  return misses.flatMap((miss) => {
    const missed = miss.quantity;
    const shares = [];
    for (let rest = missed; rest > NOISE * missed && turn >= 0;) {
      const quantity = Math.min(rest, left[turn]);
      if (quantity > NOISE * missed)
        shares.push({ order: orders[turn], turn, miss: { ...miss, quantity: tidy(quantity) } });
      rest -= quantity;
      left[turn] -= quantity;
      if (left[turn] <= 0) turn--;
    }
    return shares;
  });
}
