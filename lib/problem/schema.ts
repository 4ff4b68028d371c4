import { z } from 'zod';
import { fields, listOf, mustBe, numberThat, wholeNumber } from '../support/schema';
import { LIMITS } from './limits';
import type { Problem } from './types';

const amount = numberThat('a number from 0 to 1e12', (value) => value >= 0 && value <= LIMITS.number);
const positive = numberThat('a number above 0, up to 1e12', (value) => value > 0 && value <= LIMITS.number);
const count = wholeNumber(0);
const perPeriod = z.union([amount, listOf(amount)], mustBe('a number from 0 to 1e12, or one per period'));
const label = z.custom<string>(
  (value) => typeof value === 'string' && value.trim() !== '' && value.length <= LIMITS.textLength,
  mustBe(`text of 1 to ${LIMITS.textLength} characters`),
);

const line = fields({
  id: label,
  capacity: perPeriod,
  openingCost: amount.optional(),
  maxProducts: count.optional(),
  uses: z.record(z.string(), amount, mustBe('an object of amounts by resource id')).optional(),
  pinned: listOf(fields({ period: count, open: z.boolean(mustBe('true or false')) })).optional(),
});

const route = fields({
  line: label,
  unitTime: positive.optional(),
  setupTime: amount.optional(),
  setupCost: amount.optional(),
  minLot: amount.optional(),
  unitCost: amount.optional(),
});

const product = fields({
  id: label,
  demand: listOf(amount),
  routes: listOf(route).min(1, 'needs at least one route'),
  holdingCost: amount.optional(),
  backlogCost: amount.optional(),
  shelfLife: count.optional(),
  maxDelay: count.optional(),
  shortageCost: amount.optional(),
  stock: listOf(fields({ quantity: amount, lastPeriod: count.optional() })).optional(),
  wasteCost: amount.optional(),
});

export const formatVersion = z.literal(1, mustBe('1, the format that this release reads')).optional();

export const problemSchema: z.ZodType<Problem> = fields({
  format: formatVersion,
  name: z.string(mustBe('text')).max(1000, 'must be at most 1,000 characters').optional(),
  periods: z.union(
    [wholeNumber(1), listOf(label).min(1, 'needs at least one period')],
    mustBe('a whole number from 1, or a list of labels'),
  ),
  resources: listOf(fields({ id: label, available: perPeriod })).optional(),
  lines: listOf(line),
  products: listOf(product),
});
