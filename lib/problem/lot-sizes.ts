// How large a lot is, given what it serves.

/** The fields of a route that decide it. */
interface SizeRules {
  minLot: number;
  lotMultiple: number;
  firm: Partial<Record<number, number>>;
}

/** The share of a batch that passes for rounding, and does not start another. */
const BATCH_TOLERANCE = 1e-6;

/** The smallest whole multiple that covers the quantity; with no multiple, the quantity itself. */
export function wholeBatches(quantity: number, lotMultiple: number): number {
  if (lotMultiple === 0 || quantity === 0) return quantity;
  const batches = Math.max(1, Math.ceil(quantity / lotMultiple - BATCH_TOLERANCE));
  return Number((batches * lotMultiple).toPrecision(15));
}

export const lotSize = ({ minLot, lotMultiple, firm }: SizeRules, made: number, served: number): number =>
  firm[made] ?? wholeBatches(Math.max(served, minLot), lotMultiple);

/** Of a lot that serves anything, and is not firm. */
export const smallestUsefulLot = ({ minLot, lotMultiple }: SizeRules): number => Math.max(minLot, lotMultiple);
