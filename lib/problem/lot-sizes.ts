// How large a lot is, given what it serves.
import { withDigits } from '../support/digits';
import { differs, NOISE } from './tolerance';

/** The fields of a route that decide it. */
interface SizeRules {
  minLot: number;
  lotMultiple: number;
  firm: Partial<Record<number, number>>;
}

/** The smallest whole multiple that covers the quantity, within the tolerance; with no multiple, the quantity itself. */
export function wholeBatches(quantity: number, lotMultiple: number, tolerance = NOISE): number {
  if (lotMultiple === 0 || quantity === 0) return quantity;
  const batches = quantity / lotMultiple;
  const count = differs(batches, Math.round(batches), tolerance) ? Math.ceil(batches) : Math.round(batches);
  return withDigits(count * lotMultiple, 15);
}

export const lotSize = (
  { minLot, lotMultiple, firm }: SizeRules,
  made: number,
  served: number,
  tolerance = NOISE,
): number => firm[made] ?? wholeBatches(Math.max(served, minLot), lotMultiple, tolerance);

/** Of a lot that serves anything, and is not firm. */
export const smallestUsefulLot = ({ minLot, lotMultiple }: SizeRules): number => Math.max(minLot, lotMultiple);

/** Whether the lot would keep its size if it served a little more or less. */
export const hasFixedSize = ({ minLot, lotMultiple, firm }: SizeRules, made: number, size: number): boolean =>
  made in firm || lotMultiple > 0 || size <= minLot;
