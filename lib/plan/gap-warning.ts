import { alertAt, type Phrase, warningAt } from '../language/phrase';
import { periodLabelsOf, productLabel } from '../problem/plant';
import type { Problem } from '../problem/types';
import { risingDays } from '../support/calendar';
import type { Warning } from '../support/errors';
import { totalQuantity } from './cost';
import type { Plan } from './types';

export const GAP_WARNING_PLACE = 'calendarDays';

/** For a problem that counts periods though its dates have gaps, and does not say that it means to. */
export function gapWarning(problem: Problem, plan?: Plan): Warning | undefined {
  const labels = periodLabelsOf(problem);
  const days = problem.calendarDays === undefined ? risingDays(labels) : undefined;
  const isTimed = problem.products.some(
    ({ shelfLife, maxDelay, curing }) => (shelfLife ?? maxDelay) !== undefined || curing,
  );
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
        product: productLabel(product),
        made: labels[made],
        due: labels[period],
        age: days[period] - days[made],
        shelfLife,
      }));
  });
  const gaps: Phrase = ['datesHaveGaps', labels[gap], labels[gap + 1]];
  return tooOld.length > 0
    ? alertAt(GAP_WARNING_PLACE, gaps, ['deliveredTooOld', totalQuantity(tooOld), tooOld], ['chooseClock'])
    : warningAt(GAP_WARNING_PLACE, gaps, ['chooseClock']);
}
