// What is new in the data since the accepted plan was made.
import { balancesOf } from '../plan/balance';
import { totalQuantity } from '../plan/cost';
import { periodLabelsOf, plannedLabelsOf, spread, toPlant } from '../problem/plant';
import { differs } from '../problem/tolerance';
import type { PerPeriod, Problem, Product } from '../problem/types';
import { getOrAdd, indexById } from '../support/collections';
import type { Planned } from './state';

export interface Amount {
  quantity: number;
  day?: string;
}

/** An amount is absent where the thing did not, or does not, exist. */
export interface NewsItem {
  kind: 'order' | 'demand' | 'stock' | 'capacity' | 'overtime' | 'available' | 'product' | 'line';
  product?: string;
  line?: string;
  resource?: string;
  order?: string;
  customer?: string;
  before?: Amount;
  now?: Amount;
  /** Of a product or a line as a whole. */
  change?: 'added' | 'dropped' | 'changed';
}

export interface News {
  /** Those that the accepted plan does not cover. What is due on them is not listed. */
  newDays: string[];
  items: NewsItem[];
}

/** Other fields go by period, and so differ whenever the horizon does. */
const LASTING_FIELDS = {
  product: [
    'routes',
    'holdingCost',
    'backlogCost',
    'shelfLife',
    'curing',
    'minLifeLeft',
    'cover',
    'coverCost',
    'maxDelay',
    'shortageCost',
    'wasteCost',
    'family',
  ],
  line: ['openingCost', 'maxProducts', 'uses', 'overtimeCost', 'changeovers'],
};

interface Due extends Required<Amount>, Pick<NewsItem, 'order' | 'customer'> {
  /** The period's, which for an overdue order is not its own day. */
  label: string;
}

/** Orders that have a number, and the rest of each day's demand. */
function duesOf({ demand, orders = [] }: Product, labels: readonly string[]): Map<string, Due> {
  const dues = new Map<string, Due>();
  const rest = [...demand];
  for (const { id, customer, period, quantity, originalDate } of orders) {
    if (id === undefined) continue;
    const day = originalDate ?? labels[period];
    getOrAdd(dues, JSON.stringify([id, day]), () => ({
      order: id,
      customer,
      day,
      label: labels[period],
      quantity: 0,
    })).quantity += quantity;
    rest[period] -= quantity;
  }
  labels.forEach((day, period) => {
    if (rest[period] > 1e-9 * demand[period]) dues.set(day, { day, label: day, quantity: rest[period] });
  });
  return dues;
}

class Comparison {
  private readonly labels: string[];
  private readonly earlierLabels: string[];
  /** The days that both plan. */
  readonly common: Set<string>;

  constructor(earlier: Problem, data: Problem) {
    this.labels = periodLabelsOf(data);
    this.earlierLabels = periodLabelsOf(earlier);
    const planned = new Set(plannedLabelsOf(earlier));
    this.common = new Set(plannedLabelsOf(data).filter((label) => planned.has(label)));
  }

  /** An order that has gone from one day and come to another has moved. */
  demand(earlier: Product, product: Product): NewsItem[] {
    const was = duesOf(earlier, this.earlierLabels);
    const is = duesOf(product, this.labels);
    const gone = [...was].flatMap(([key, due]) => (is.has(key) ? [] : due));
    const pairs = [...is].map(([key, now]): [Due | undefined, Due | undefined] => {
      const moved = was.has(key) || !now.order ? -1 : gone.findIndex(({ order }) => order === now.order);
      return [moved < 0 ? was.get(key) : gone.splice(moved, 1)[0], now];
    });
    return [...pairs, ...gone.map((due) => [due, undefined])]
      .filter((pair) => pair.some((due) => due && this.common.has(due.label)))
      .filter(([before, now]) => !before || !now || before.day !== now.day || differs(before.quantity, now.quantity))
      .map(([before, now]) => {
        const { order, customer } = (now ?? before)!;
        return { kind: order ? 'order' : 'demand', product: product.id, order, customer, before, now };
      });
  }

  byDay(subject: NewsItem, earlier: PerPeriod = 0, value: PerPeriod = 0): NewsItem[] {
    const was = spread(earlier, this.earlierLabels.length);
    return spread(value, this.labels.length).flatMap((quantity, period) => {
      const day = this.labels[period];
      const before = this.common.has(day) ? was[this.earlierLabels.indexOf(day)] : quantity;
      return differs(before, quantity) ? { ...subject, before: { day, quantity: before }, now: { day, quantity } } : [];
    });
  }
}

/** Those that came, went or have other rules; and what `compare` says of those that stayed. */
function itemNews<Item extends { id: string }>(
  kind: 'product' | 'line',
  earlier: readonly Item[],
  items: readonly Item[],
  compare: (was: Item, is: Item) => NewsItem[],
): NewsItem[] {
  const places = indexById(earlier);
  const ids = indexById(items);
  const about = ({ id }: Item, change: NewsItem['change']): NewsItem => ({ kind, [kind]: id, change });
  const rulesOf = (item: Item): string =>
    JSON.stringify(LASTING_FIELDS[kind].map((field) => item[field as keyof Item]));
  return [
    ...earlier.filter(({ id }) => !ids.has(id)).map((item) => about(item, 'dropped')),
    ...items.flatMap((item) => {
      const was = earlier[places.get(item.id) ?? -1];
      if (!was) return about(item, 'added');
      return [...(rulesOf(was) === rulesOf(item) ? [] : [about(item, 'changed')]), ...compare(was, item)];
    }),
  ];
}

/** Beside what the accepted plan would have left on the morning of the first day. */
function stockNews({ data: earlier, problem, result }: Planned, data: Problem): NewsItem[] {
  const period = periodLabelsOf(earlier).indexOf(periodLabelsOf(data)[0]);
  if (period < 0) return [];
  const places = indexById(earlier.products);
  const balances = period > 0 ? balancesOf(toPlant(problem), result.plan!) : undefined;
  return data.products.flatMap(({ id, stock = [] }): NewsItem | [] => {
    const place = places.get(id);
    if (place === undefined) return [];
    const expected = balances?.[place][period - 1].stock ?? totalQuantity(earlier.products[place].stock ?? []);
    const quantity = totalQuantity(stock);
    return differs(expected, quantity)
      ? { kind: 'stock', product: id, before: { quantity: expected }, now: { quantity } }
      : [];
  });
}

export function newsSince(accepted: Planned, data: Problem): News {
  const earlier = accepted.data;
  const comparison = new Comparison(earlier, data);
  const resources = (data.resources ?? []).flatMap(({ id, available }) =>
    comparison.byDay(
      { kind: 'available', resource: id },
      earlier.resources?.find((own) => own.id === id)?.available,
      available,
    ),
  );
  const lines = itemNews('line', earlier.lines, data.lines, (was, is) =>
    (['capacity', 'overtime'] as const).flatMap((kind) => comparison.byDay({ kind, line: is.id }, was[kind], is[kind])),
  );
  const dayOf = ({ before, now }: NewsItem): string => now?.day ?? before?.day ?? '';
  const products = itemNews('product', earlier.products, data.products, (was, is) => comparison.demand(was, is)).sort(
    (a, b) => dayOf(a).localeCompare(dayOf(b), 'en', { numeric: true }),
  );
  return {
    newDays: plannedLabelsOf(data).filter((label) => !comparison.common.has(label)),
    items: [...lines, ...resources, ...products, ...stockNews(accepted, data)],
  };
}
