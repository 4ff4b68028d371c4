// How the planner overrules a plan. Edits name days by their labels, so that they fit tomorrow's export too.
import { z } from 'zod';
import { LIMITS } from '../problem/limits';
import { wholeBatches } from '../problem/lot-sizes';
import { periodLabelsOf, plannedLabelsOf, spread } from '../problem/plant';
import { differs, exceeds } from '../problem/tolerance';
import type { Problem, Product, Route } from '../problem/types';
import { dayOfIsoDate } from '../support/calendar';
import type { Saying } from './objection';

const name = z.string().max(1000);
const amount = z.coerce.number().min(0).max(LIMITS.number);
const quantity = amount.positive();
const lot = { product: name, line: name, day: name };

export const editSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['fix', 'resize']), ...lot, quantity }),
  z.object({ kind: z.literal('move'), ...lot, quantity, fromLine: name, fromDay: name }),
  z.object({ kind: z.literal('remove'), ...lot }),
  z.object({ kind: z.literal('close'), line: name, day: name }),
  z.object({ kind: z.literal('crew'), resource: name, day: name, available: amount }),
  z.object({
    kind: z.literal('order'),
    product: name,
    day: name,
    quantity,
    order: name.trim().optional(),
    customer: name.trim().optional(),
  }),
]);

export type Edit = z.infer<typeof editSchema>;

/** What an edit added to the real cost when it was made, and what was known of the plant without it. */
const priceSchema = z.object({
  extra: z.number(),
  totalBefore: z.number(),
  boundBefore: z.number(),
  cannotSave: z.boolean(),
});

export const madeEditSchema = z.intersection(editSchema, z.object({ id: z.uuid(), price: priceSchema.optional() }));

export type MadeEdit = z.infer<typeof madeEditSchema>;

export const hasPassed = (edit: Edit, firstLabel: string): boolean =>
  [edit.day, edit.kind === 'move' ? edit.fromDay : edit.day].every(
    (label) => (dayOfIsoDate(label) ?? NaN) < (dayOfIsoDate(firstLabel) ?? NaN),
  );

const withId = <T extends { id: string }>(items: readonly T[] = [], id: string): T | undefined =>
  items.find((item) => item.id === id);

/** The plan check lets a firm lot have any size, but a kettle does not. */
function obstacleToSize({ minLot = 0, lotMultiple = 0 }: Route, size: number): Saying | undefined {
  const least = wholeBatches(minLot, lotMultiple);
  if (exceeds(least, size)) return ({ desk }) => desk.obstacles.belowMinLot(least);
  const batches = size / lotMultiple;
  if (lotMultiple === 0 || !differs(batches, Math.round(batches))) return undefined;
  const nearest = [Math.floor(batches), Math.ceil(batches)].map((count) => count * lotMultiple);
  return ({ desk }) => desk.obstacles.notWholeBatches(lotMultiple, nearest.filter(Boolean));
}

/** Why the edit cannot be put into this problem. Whether a plan is left is for the search to say. */
export function obstacleTo(edit: Edit, problem: Problem): Saying | undefined {
  const period = plannedLabelsOf(problem).indexOf(edit.day);
  if (period < 0) return (words) => words.desk.obstacles.noDay(words.day(edit.day));
  const missing =
    (kind: 'resource' | 'product' | 'line', id: string): Saying =>
    ({ sayings }) =>
      sayings.noSuch(kind, id);
  if (edit.kind === 'crew')
    return withId(problem.resources, edit.resource) ? undefined : missing('resource', edit.resource);
  if (edit.kind === 'close') return withId(problem.lines, edit.line) ? undefined : missing('line', edit.line);

  const product = withId(problem.products, edit.product);
  if (!product) return missing('product', edit.product);
  if (edit.kind === 'order') {
    const isListed = edit.order && product.orders?.some(({ id }) => id === edit.order);
    return isListed ? ({ desk }) => desk.obstacles.orderIsListed(edit.order!) : undefined;
  }
  const route = product.routes.find(({ line }) => line === edit.line);
  if (!route) return ({ sayings }) => sayings.noRoute(product.name ?? product.id, edit.line);
  if (edit.kind === 'remove') return undefined;
  const { capacity, pinned = [] } = withId(problem.lines, edit.line)!;
  if (spread(capacity, period + 1)[period] === 0 || pinned.some((pin) => pin.period === period && !pin.open))
    return (words) => words.desk.obstacles.lineIsClosed(edit.line, words.day(edit.day));
  return edit.kind === 'fix' ? undefined : obstacleToSize(route, edit.quantity);
}

interface Shift {
  line: string;
  period: number;
}

const outside = <T extends Shift>(shift: Shift, lots: readonly T[] = []): T[] =>
  lots.filter(({ line, period }) => line !== shift.line || period !== shift.period);

const withFirmLot = (product: Product, shift: Shift, size: number): Product => ({
  ...product,
  firmLots: [...outside(shift, product.firmLots), { ...shift, quantity: size }],
});

const withBarredLot = (product: Product, shift: Shift): Product => ({
  ...product,
  firmLots: outside(shift, product.firmLots),
  barredLots: [...outside(shift, product.barredLots), shift],
});

function withClosedShift(problem: Problem, shift: Shift): Problem {
  const { period } = shift;
  return {
    ...problem,
    lines: problem.lines.map((line) => {
      const others = line.pinned?.filter((pin) => pin.period !== period) ?? [];
      return line.id === shift.line ? { ...line, pinned: [...others, { period, open: false }] } : line;
    }),
    products: problem.products.map((product) =>
      product.firmLots ? { ...product, firmLots: outside(shift, product.firmLots) } : product,
    ),
  };
}

function withEdit(problem: Problem, edit: Edit): Problem {
  const labels = periodLabelsOf(problem);
  const period = labels.indexOf(edit.day);
  if (edit.kind === 'close') return withClosedShift(problem, { line: edit.line, period });
  if (edit.kind === 'crew')
    return {
      ...problem,
      resources: problem.resources!.map((own) =>
        own.id === edit.resource
          ? { ...own, available: spread(own.available, labels.length).with(period, edit.available) }
          : own,
      ),
    };

  const edited = (product: Product): Product => {
    if (edit.kind === 'order') {
      const order = {
        period,
        quantity: edit.quantity,
        id: edit.order || undefined,
        customer: edit.customer || undefined,
      };
      const demand = product.demand.with(period, product.demand[period] + edit.quantity);
      return { ...product, demand, orders: [...(product.orders ?? []), order] };
    }
    const shift = { line: edit.line, period };
    if (edit.kind === 'remove') return withBarredLot(product, shift);
    if (edit.kind !== 'move') return withFirmLot(product, shift, edit.quantity);
    const origin = { line: edit.fromLine, period: labels.indexOf(edit.fromDay) };
    const hasOrigin = origin.period >= 0 && product.routes.some(({ line }) => line === origin.line);
    return withFirmLot(hasOrigin ? withBarredLot(product, origin) : product, shift, edit.quantity);
  };
  return { ...problem, products: problem.products.map((own) => (own.id === edit.product ? edited(own) : own)) };
}

export interface Edited {
  problem: Problem;
  /** The edits that were left out, and why. */
  obstacles: Map<Edit, Saying>;
}

/** In their order, so that a later edit overrules an earlier one. */
export function withEdits(data: Problem, edits: readonly Edit[]): Edited {
  const obstacles = new Map<Edit, Saying>();
  let problem = data;
  for (const edit of edits) {
    const obstacle = obstacleTo(edit, problem);
    if (obstacle) obstacles.set(edit, obstacle);
    else problem = withEdit(problem, edit);
  }
  return { problem, obstacles };
}
