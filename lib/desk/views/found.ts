// "When is it made, and will it be on time?", for an order number, a customer or a product.
import { daysAfter, daysOverdue } from '../../plan/late-orders';
import { type Source, type SourcedOrder, sourcedOrdersOf } from '../../plan/order-sources';
import { plannedPeriods } from '../../problem/plant';
import type { Order } from '../../problem/types';
import { type Content, type Markup, markup, note, row, table } from '../../report/html/markup';
import { dayOf } from '../../report/report';
import { quantityWords } from '../../report/units';
import { largest, sumBy } from '../../support/collections';
import { fold } from '../../support/text';
import { viewButton } from './controls';
import { nameFirst, type PlanScene } from './scene';

const MOST = { rows: 40, products: 200 };

type Match = SourcedOrder & { product: number };

/** Every word must be somewhere in the order or its product. An order number that is typed in full stands alone. */
function matchesOf({ report, view }: PlanScene): Match[] {
  const { problem, plant, plan } = report;
  const wanted = fold(view.find);
  const isNumber = ({ id = '' }: Partial<Order>): boolean => fold(id) === wanted;
  const isExact = problem.products.some(({ orders = [] }) => orders.some(isNumber));
  const fits = (product: number, order: Partial<Order>): boolean => {
    const text = fold([nameFirst(problem.products[product]), order.id, order.customer].join(' '));
    return isExact ? isNumber(order) : wanted.split(' ').every((word) => text.includes(word));
  };
  return [...problem.products.keys()]
    .filter((product) => [{}, ...(problem.products[product].orders ?? [])].some((order) => fits(product, order)))
    .slice(0, MOST.products)
    .flatMap((product) => sourcedOrdersOf(problem, plant, plan, product).map((order) => ({ ...order, product })))
    .filter((order) => order.period < plannedPeriods(problem) && fits(order.product, order))
    .sort((a, b) => a.period - b.period);
}

function sourceView({ report, words }: PlanScene, { quantity, lot, delivered }: Source): Content {
  if (delivered === undefined) return undefined;
  const amount = quantityWords(report, quantity);
  if (!lot) return markup`<div>${words.desk.find.fromStock(amount)}</div>`;
  const text = words.desk.find.madeOn(amount, dayOf(report, lot.period), lot.line);
  return markup`<div>${viewButton({ tab: 'schedule', day: report.plant.periodLabels[lot.period] }, text)}</div>`;
}

function timeliness({ report, words }: PlanScene, order: Match): Content {
  const { find } = words.desk;
  const amountOf = (isCounted: (source: Source) => boolean): number =>
    sumBy(order.sources.filter(isCounted), ({ quantity }) => quantity);
  const isOverdue = daysOverdue(report.plant, order) > 0;
  const short = amountOf(({ delivered }) => delivered === undefined);
  const late = amountOf(({ delivered }) => delivered !== undefined && (isOverdue || delivered > order.period));
  const last = largest(order.sources.map(({ delivered = 0 }) => delivered));
  const days = daysAfter(report.plant, order, last);
  const when = `${dayOf(report, last)}${days ? `, ${words.report.daysLate(days)}` : ''}`;
  return [
    late === 0 && short === 0 && markup`<mark class="on-time">${find.onTime}</mark>`,
    late > 0 &&
      markup`<div><mark class="late">${words.terms.late}</mark> ${quantityWords(report, late)}: ${when}</div>`,
    short > 0 && markup`<div><mark class="late">${words.terms.short}</mark> ${quantityWords(report, short)}</div>`,
  ];
}

export function foundView(scene: PlanScene): Content {
  const { report, view, words } = scene;
  if (fold(view.find) === '') return undefined;
  const { terms, desk } = words;
  const matches = matchesOf(scene);
  const rowOf = (order: Match): Markup =>
    row(nameFirst(report.plant.products[order.product]), [
      order.isForecast ? terms.forecast : [order.id, order.customer].filter(Boolean).join(', '),
      quantityWords(report, order.quantity),
      markup`<time>${order.originalDate ? words.day(order.originalDate) : dayOf(report, order.period)}</time>`,
      order.sources.map((source) => sourceView(scene, source)),
      timeliness(scene, order),
    ]);
  const header = [terms.product, terms.order, terms.quantity, terms.due, desk.find.whenMade, desk.find.isOnTime];
  const list = markup`<div class="scroll">${table('list text', header, matches.slice(0, MOST.rows).map(rowOf))}</div>`;
  return markup`<section id="found" aria-live="polite">${matches.length > 0 ? list : note(desk.find.nothing)}
    ${matches.length > MOST.rows && note(desk.find.more)}</section>`;
}
