// Rules about a product's age that contradict each other. The plant may still have a plan, from stock or with shortages.
import { alertAt, type Phrase } from '../language/phrase';
import type { Warning } from '../support/errors';
import { periodLabelsOf, productLabel } from './plant';
import type { Problem, Product } from './types';

const MOST_WARNINGS = 20;

type Ageing = Pick<Product, 'id' | 'name' | 'curing' | 'shelfLife' | 'minLifeLeft'>;

/** Nothing unless every lot expires before it has cured. */
export function noDayToDeliver(product: Ageing): Phrase[] {
  const { curing = 0, shelfLife = Infinity, minLifeLeft = 0 } = product;
  if (curing <= shelfLife - minLifeLeft) return [];
  return [['noDayToDeliver', productLabel(product), curing, shelfLife, minLifeLeft]];
}

export function ageingWarnings(problem: Problem): Warning[] {
  const labels = periodLabelsOf(problem);
  const warnings = problem.products.flatMap((product, index) => [
    ...noDayToDeliver(product).map((phrase) => alertAt(`products[${index}].curing`, phrase)),
    ...(product.stock ?? []).flatMap(({ quantity, firstPeriod = 0, lastPeriod = Infinity }, stockEntry) =>
      firstPeriod > lastPeriod && firstPeriod < labels.length
        ? alertAt(`products[${index}].stock[${stockEntry}].firstPeriod`, [
            'stockNeverReady',
            productLabel(product),
            quantity,
            labels[firstPeriod],
            labels[lastPeriod],
          ])
        : [],
    ),
  ]);
  return warnings.slice(0, MOST_WARNINGS);
}
