// The benchmark files of Trigeiro, Thomas and McClain (Management Science 35(3), 1989).
import { LIMITS } from '../problem/limits';
import type { Problem, Product } from '../problem/types';
import { times } from '../support/collections';
import { refuse } from '../support/errors';
import { plural } from '../support/text';

/**
 * The layout: products and periods; a unit cost, which is constant and so ignored; the capacity; a
 * row per product; then demand, a row per period, in blocks if the products do not fit one row.
 */
export function parseTrigeiro(text: string, path: string): Problem {
  const lines = text.split(/\r\n?|\n/);
  let read = 0;
  const nextRow = (what: string, count?: number): number[] => {
    while (lines[read]?.trim() === '') read++;
    if (read >= lines.length) refuse(path, `ends before ${what}`);
    const numbers = lines[read++].trim().split(/\s+/).map(Number);
    if (numbers.some(Number.isNaN) || numbers.length !== (count ?? numbers.length))
      refuse(`${path}, line ${read}`, `expected ${what}${count ? ` (${plural(count, 'number')})` : ''}`);
    return numbers;
  };

  const [count, periods] = nextRow('the numbers of products and periods', 2);
  const isWithin = (size: number, limit: number): boolean => Number.isInteger(size) && size >= 1 && size <= limit;
  if (!isWithin(count, LIMITS.products) || !isWithin(periods, LIMITS.periods))
    refuse(`${path}, line ${read}`, `must give 1 to ${LIMITS.products} products and 1 to ${LIMITS.periods} periods`);
  nextRow('the unit cost', 1);
  const [capacity] = nextRow('the capacity', 1);
  const products = times(count, (index): Product => {
    const [unitTime, holdingCost, setupTime, setupCost] = nextRow(
      `product ${index + 1}'s unit time, holding cost, setup time and setup cost`,
      4,
    );
    return { id: `P${index + 1}`, holdingCost, demand: [], routes: [{ line: 'L1', unitTime, setupTime, setupCost }] };
  });
  for (let first = 0, width: number | undefined; first < count; first += width!, width = undefined) {
    for (let period = 0; period < periods; period++) {
      const row = nextRow(`the demand of period ${period + 1}`, width);
      width = row.length;
      if (first + width > count)
        refuse(`${path}, line ${read}`, `has demand for more than ${plural(count, 'product')}`);
      row.forEach((demand, offset) => products[first + offset].demand.push(demand));
    }
  }
  return { format: 1, periods, lines: [{ id: 'L1', capacity }], products };
}
