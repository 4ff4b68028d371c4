// The plan counts an overdue order's delay from its period, so it may deliver later than the order's own date allows.
import { alertAt } from '../language/phrase';
import { periodLabelsOf, type Plant, productLabel, toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { risingDays } from '../support/calendar';
import { groupBy } from '../support/collections';
import type { Warning } from '../support/errors';
import { daysAfter, daysOverdue, type LateOrder, lateOrdersOf } from './late-orders';
import type { Plan } from './types';

export const OVERDUE_WARNING_PLACE = 'orders';

/** What the plant's clock takes for 1: a day, or where it counts periods, the shortest of those. */
function daysPerTick({ calendarDays }: Problem, { periodLabels }: Plant): number {
  const days = calendarDays ? undefined : risingDays(periodLabels);
  return days && days.length > 1 ? Math.min(...days.slice(1).map((day, before) => day - days[before])) : 1;
}

export function overdueWarning(problem: Problem, plan?: Plan): Warning | undefined {
  const horizon = { periodLabels: periodLabelsOf(problem) };
  if (!plan || !problem.products.some(({ orders }) => orders?.some((order) => daysOverdue(horizon, order) > 0)))
    return undefined;
  const plant = toPlant(problem);
  const tick = daysPerTick(problem, plant);
  const isTooLate = (order: LateOrder): order is Required<LateOrder> => {
    const { product, period, delivered } = order;
    if (delivered === undefined) return false;
    const delay = Math.ceil(daysOverdue(plant, order) / tick) + plant.days[delivered] - plant.days[period];
    return delay > plant.products[product].maxDelay;
  };
  const parts = lateOrdersOf(problem, plant, plan).filter(isTooLate);
  const orders = Array.from(groupBy(parts, ({ key }) => key).values(), ([latest]) => ({
    id: latest.id,
    product: productLabel(plant.products[latest.product]),
    due: latest.originalDate,
    days: daysAfter(plant, latest, latest.delivered)!,
    maxDelay: plant.products[latest.product].maxDelay * tick,
  }));
  orders.sort((a, b) => b.days - a.days);
  return orders.length > 0
    ? alertAt(OVERDUE_WARNING_PLACE, ['pastMaxDelay', orders.length, orders.slice(0, 10)])
    : undefined;
}
