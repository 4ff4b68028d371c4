import { risingDays } from '../problem/calendar';
import { periodLabelsOf, productLabel } from '../problem/plant';
import type { Problem } from '../problem/types';
import type { Warning } from '../support/errors';
import { formatNumber, listWords, plural } from '../support/text';
import { totalQuantity } from './cost';
import type { Plan } from './types';

export const GAP_WARNING_PLACE = 'calendarDays';
const MOST_DELIVERIES_NAMED = 20;

/** For a problem that counts periods though its dates have gaps, and does not say that it means to. */
export function gapWarning(problem: Problem, plan?: Plan): Warning | undefined {
  const labels = periodLabelsOf(problem);
  const days = problem.calendarDays === undefined ? risingDays(labels) : undefined;
  const isTimed = problem.products.some(({ shelfLife, maxDelay }) => (shelfLife ?? maxDelay) !== undefined);
  const gap = days?.findIndex((day, period) => days[period + 1] > day + 1) ?? -1;
  if (!days || gap < 0 || !isTimed) return undefined;

  const products = new Map(problem.products.map((product) => [product.id, product]));
  const tooOld = (plan?.lots ?? []).flatMap(({ product: id, period: made, serves }) => {
    const product = products.get(id)!;
    const { shelfLife = Infinity } = product;
    return serves
      .filter(({ period }) => days[period] - days[made] > shelfLife)
      .map(({ period, quantity }) => ({
        quantity,
        text:
          `${formatNumber(quantity)} of ${productLabel(product)} made on ${labels[made]} for ${labels[period]} ` +
          `(${plural(days[period] - days[made], 'day')} old, shelf life ${shelfLife})`,
      }));
  });
  const spoilage = tooOld.length
    ? ` Counted in days, this plan delivers ${formatNumber(totalQuantity(tooOld))} too old: ` +
      `${listWords(
        tooOld.map(({ text }) => text),
        MOST_DELIVERIES_NAMED,
      )}.`
    : '';
  return {
    place: GAP_WARNING_PLACE,
    message:
      `the dates have gaps, as from ${labels[gap]} to ${labels[gap + 1]}, but shelf life and delay count periods, not days.` +
      `${spoilage} Set calendarDays (in tables, "calendar days" in the plant table) to true to count days, or to false to keep periods`,
    ...(tooOld.length > 0 && { important: true }),
  };
}
