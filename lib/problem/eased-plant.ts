// Models and bounds forgive nothing. They agree with the plan check because they work on the eased plant, which has
// exactly the plans that the check's tolerance lets pass. lib/plan/as-given.ts leads back from it.
import type { Plant } from './plant';
import { TOLERANCE } from './tolerance';

/**
 * The check forgives a quantity twice: where it is drawn from a lot or from stock, and where it meets a demand.
 * This is each of the two, less a little so that no plan lies on the check's very edge.
 */
export const STRETCH = 1 + 0.99 * TOLERANCE;

/** A plant of exact numbers is its own. */
export function eased(plant: Plant): Plant {
  if (!plant.isRounded) return plant;
  const longer = (time: number): number => time * (1 + TOLERANCE);
  return {
    ...plant,
    isRounded: false,
    given: plant,
    lines: plant.lines.map((line) => ({
      ...line,
      capacity: line.capacity.map(longer),
      overtime: line.overtime.map(longer),
    })),
    products: plant.products.map((product) => ({
      ...product,
      demand: product.demand.map((quantity) => quantity / STRETCH ** 2),
    })),
  };
}
