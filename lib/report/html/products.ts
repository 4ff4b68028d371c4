import type { Balance } from '../../plan/balance';
import { range, sumBy } from '../../support/collections';
import { dayOf, type PlanReport } from '../report';
import { headingWithUnit, quantityWords } from '../units';
import { legend, productChart } from './charts';
import { longTable } from './lists';
import { type Markup, markup, note, row, section, table } from './markup';

const CHARTED = ['demand', 'produced', 'stock', 'backlog'] as const;
/** Products times periods. More make the page slow to open, and nobody reads them. */
const MOST_CHARTED = 6000;
const FEWEST_CHARTS = 10;

const totalOf = (balances: readonly Balance[], field: keyof Balance): number =>
  sumBy(balances, (balance) => balance[field]);

export function wasteSection(report: PlanReport, products = range(report.plant.products.length)): Markup | undefined {
  const {
    plant,
    words: { terms, rounded, report: words },
  } = report;
  const balances = report.balances();
  const wasted = products.filter((product) => totalOf(balances[product], 'wasted') > 0);
  if (wasted.length === 0) return undefined;
  const rowOf = (product: number): Markup =>
    row(report.labelOf(plant.products[product]), [
      rounded(totalOf(balances[product], 'wasted')),
      balances[product].map(
        ({ wasted }, period) => wasted > 0 && markup`<span>${dayOf(report, period)}: ${rounded(wasted)}</span> `,
      ),
    ]);
  return section(
    'wasted',
    terms.wasted,
    longTable(
      report,
      'cases',
      [terms.product, headingWithUnit(report, 'quantity', words.inAll), words.byExpiry],
      wasted,
      rowOf,
    ),
  );
}

export function productsSection(report: PlanReport, products = range(report.plant.products.length)): Markup {
  const { plant, words } = report;
  const balances = report.balances();
  const most = Math.max(FEWEST_CHARTS, Math.floor(MOST_CHARTED / plant.periods));
  const ranks = products.map((product) => ({
    product,
    trouble: sumBy(['late', 'short', 'wasted'] as const, (field) => totalOf(balances[product], field)),
    demand: totalOf(balances[product], 'demand'),
  }));
  const isCut = ranks.length > most;
  if (isCut) ranks.sort((a, b) => b.trouble - a.trouble || b.demand - a.demand);
  return section(
    'products',
    words.terms.products,
    isCut && note(words.report.someProducts(most, ranks.length)),
    legend(CHARTED, words),
    markup`<div class="products lazy">${ranks.slice(0, most).map(({ product }) => productFigure(report, product))}</div>`,
  );
}

function productFigure(report: PlanReport, product: number): Markup {
  const { plant, balances: all, words } = report;
  const { terms, rounded } = words;
  const balances = all()[product];
  const labels = plant.periodLabels;
  const totals = (['demand', 'produced', 'late', 'short', 'wasted'] as const)
    .filter((field) => field === 'demand' || totalOf(balances, field) > 0)
    .map((field) => `${terms[field]} ${quantityWords(report, totalOf(balances, field))}`);
  const rows = CHARTED.map((field) =>
    row(
      terms[field],
      balances.map((balance) => rounded(balance[field])),
    ),
  );
  return markup`<figure><h3>${report.labelOf(plant.products[product])}</h3><small>${totals.join(' · ')}</small>${productChart(balances, labels, words)}
    <details><summary>${words.report.figures}</summary><div class="scroll">${table('list', ['', ...labels.map(words.shortDate)], rows)}</div></details></figure>`;
}
