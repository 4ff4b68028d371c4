// Curing, life left and safety stock, added to a plant of either recipe in place. docs/model.md has the recipe.
import { sum } from '../../support/collections';
import { withDigits } from '../../support/digits';
import type { Random } from '../../support/random';
import type { Problem, Product } from '../types';

export interface DailyRules {
  /** The share of long-lived products that cure for one to four days. */
  curing?: number;
  /** The share of their shelf life that goods must have left. */
  lifeLeft?: number;
  /** The share of products with a day or two of safety stock. */
  cover?: number;
}

const LONGEST_CURING = 4;
/** The days on which a cured lot can be delivered, at the least. */
const LEAST_WINDOW = 4;
/** Lacking a day of cover costs this many days of holding. */
const COVER_IN_HOLDING = 3;

export function addDailyRules({ products }: Problem, { curing, lifeLeft, cover }: DailyRules, random: Random): void {
  for (const product of products) {
    const { shelfLife = Infinity, holdingCost = 0 } = product;
    if (lifeLeft && shelfLife < Infinity) product.minLifeLeft = Math.floor(lifeLeft * shelfLife);
    const window = shelfLife - (product.minLifeLeft ?? 0);
    if (curing && window > LEAST_WINDOW && random.next() < curing)
      addCuring(product, random.between(1, Math.min(LONGEST_CURING, window - LEAST_WINDOW)));
    if (cover && random.next() < cover) {
      product.cover = window > 2 * LEAST_WINDOW ? 2 : 1;
      product.coverCost = withDigits(COVER_IN_HOLDING * holdingCost, 4);
    }
  }
}

/** What is due before any lot can have cured was made before the horizon, and half of it is still curing. */
function addCuring(product: Product, days: number): void {
  product.curing = days;
  const firstPeriod = Math.floor(days / 2);
  const onHand = sum(product.demand.slice(0, firstPeriod));
  const maturing = sum(product.demand.slice(firstPeriod, days));
  const stockEntries = [{ quantity: onHand }, { quantity: maturing, ...(firstPeriod > 0 && { firstPeriod }) }];
  const [own] = product.stock ?? [];
  if (own) own.quantity = Math.max(own.quantity, onHand);
  product.stock = (own ? [own, stockEntries[1]] : stockEntries).filter(({ quantity }) => quantity > 0);
}
