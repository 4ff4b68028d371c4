// The answers to a morning's questions: what changed, what is late, and what more of something would save.
import type { LateOrder } from '../../plan/late-orders';
import { type PlanReport, type Report } from '../report';
import {
  bySaving,
  changeSavingWords,
  deliveryOf,
  dueDayOf,
  lateSummary,
  lotPlaceWords,
  orderName,
  plantChangeWords,
  savingWords,
  startSummary,
  whatIfFinding,
  whyLate,
} from '../sentences';
import { headingWithUnit } from '../units';
import { type Content, type Markup, markup, note, row, section, table } from './markup';

const MOST_ROWS = 500;

/** The first rows, and how many more there are. */
export function longTable<T>(
  { words }: Report,
  className: string,
  header: readonly Content[],
  items: readonly T[],
  rowOf: (item: T, at: number) => Markup,
): Markup {
  const rest = items.length > MOST_ROWS && note(words.report.more(items.length - MOST_ROWS));
  return markup`<div class="scroll">${table(`list ${className}`, header, items.slice(0, MOST_ROWS).map(rowOf))}</div>${rest}`;
}

export function changesSection(report: PlanReport): Markup | undefined {
  const {
    result: { start },
    products,
    words: { terms, report: words },
  } = report;
  if (!start) return undefined;
  const list = longTable(
    report,
    'text',
    [terms.change, terms.product, terms.before, terms.now, terms.saving],
    start.changes,
    ({ kind, product, before, after }, at) =>
      row(terms[kind], [
        report.labelOf(products.get(product) ?? { id: product }),
        lotPlaceWords(report, before),
        lotPlaceWords(report, after),
        changeSavingWords(report, at),
      ]),
  );
  const summary = startSummary(report, start).map((text) => markup`<p>${text}</p>`);
  return section('changes', words.sinceStart, summary, start.changes.length > 0 && list);
}

export function lateSection(report: PlanReport): Markup {
  const {
    plant,
    words: { terms, rounded, report: words },
  } = report;
  const details = [
    { heading: terms.order, of: (order: LateOrder) => orderName(report, order) },
    { heading: terms.customer, of: ({ customer }: LateOrder) => customer },
  ].filter(({ of }) => report.late().some(of));
  const list = (id: 'late' | 'short', title: string): Markup | false => {
    const orders = report.late().filter(({ delivered }) => (delivered === undefined) === (id === 'short'));
    const header = [
      terms.product,
      headingWithUnit(report, 'quantity', terms.quantity),
      headingWithUnit(report, 'money', terms.cost),
      ...details.map(({ heading }) => heading),
      terms.due,
      ...(id === 'late' ? [terms.delivered] : []),
    ];
    const figuresOf = (order: LateOrder): Markup =>
      row(report.labelOf(plant.products[order.product]), [
        rounded(order.quantity),
        rounded(order.cost),
        ...details.map(({ of }) => of(order)),
        markup`<time>${dueDayOf(report, order)}</time>`,
        ...(id === 'late' ? [markup`<time>${deliveryOf(report, order)}</time>`] : []),
      ]);
    const rowOf = (order: LateOrder): Markup =>
      markup`${figuresOf(order)}<tr class="why"><td colspan="${header.length}">${whyLate(report, order)}</td></tr>`;
    return (
      orders.length > 0 &&
      markup`<div id="${id}"><h3>${title}</h3>${longTable(report, 'text orders', header, orders, rowOf)}</div>`
    );
  };
  return section(
    'orders',
    words.lateOrShort,
    markup`<p>${lateSummary(report)}</p>`,
    list('short', words.neverDelivered),
    list('late', words.deliveredLate),
  );
}

export function whatIfSection(report: Report): Markup | undefined {
  const {
    result: { changes },
    plan,
    words,
  } = report;
  if (!changes) return undefined;
  const header = [words.terms.change, headingWithUnit(report, 'money', words.terms.saving), words.report.provenRange];
  return section(
    'what-if',
    words.report.whatIf,
    plan && markup`<p>${whatIfFinding(report)}</p>`,
    longTable(report, 'narrow', header, bySaving(changes), (change) =>
      row(plantChangeWords(change, words, report.problem.units?.time), savingWords(change, words)),
    ),
    plan && note(words.report.savingsNote),
  );
}
