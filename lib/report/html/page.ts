import { type Balance, balancesOf } from '../../plan/balance';
import type { Plan, Result } from '../../plan/types';
import { usageOf } from '../../plan/usage';
import { type Plant, productLabel } from '../../problem/plant';
import { sumBy } from '../../support/collections';
import type { Warning } from '../../support/errors';
import { formatNumber, formatPercent, plural } from '../../support/text';
import { costSplit, verdictOf } from '../wording';
import { productChart, progressChart } from './charts';
import { resourceSection, scheduleSection } from './grids';
import { bar, type Markup, markup, row, table } from './markup';
import { STYLE } from './style';

const CHARTED = ['demand', 'produced', 'stock', 'backlog'] as const;

const legend = (keys: readonly string[]): Markup =>
  markup`<p class="note">${keys.map((key) => markup`<span class="key ${key}">${key}</span>`)}</p>`;

/** One page with no scripts and nothing to fetch. */
export function htmlPage(plant: Plant, result: Result): string {
  const { plan, causes = [], warnings = [] } = result;
  const title = plant.name || 'Production plan';
  const { headline, detail } = verdictOf(result);
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${title}</title><style>${STYLE}</style></head>
    <body><h1>${title}</h1>
    <div class="columns"><section class="verdict ${result.status}"><h2>${headline}</h2>
    ${plan && markup`<p class="total">${formatNumber(plan.cost.total)}</p><p class="note">total cost, with a gap of ${formatPercent(result.gap ?? 0)}</p>`}<p>${detail}</p></section>
    ${plan && costSection(plan)}</div>
    ${warnings.length > 0 && warningSection(warnings)}
    ${causes.length > 0 && markup`<section id="causes"><h2>Why</h2><ul>${causes.map(({ message }) => markup`<li>${message}</li>`)}</ul></section>`}
    ${plan && planSections(plant, plan)}${plan && searchSection(result, plan)}
    </body></html>
    `.source;
}

function warningSection(warnings: readonly Warning[]): Markup {
  const items = warnings.map(
    ({ place, message, important }) =>
      markup`<li class="${important && 'important'}">${important && markup`<b>Check this:</b> `}${message} <small>${place}</small></li>`,
  );
  return markup`<section id="warnings"><h2>Warnings</h2><ul>${items}</ul></section>`;
}

function costSection({ cost }: Plan): Markup {
  const rows = costSplit(cost).map(({ part, amount, share }) =>
    row(part, [formatNumber(amount), formatPercent(share, 0), bar(share)]),
  );
  return markup`<section id="costs">${table('list split', ['Cost', 'amount', 'share', ''], rows)}</section>`;
}

function planSections(plant: Plant, plan: Plan): Markup {
  const [usage, balances] = [usageOf(plant, plan), balancesOf(plant, plan)];
  return markup`${scheduleSection(plant, usage)}${resourceSection(plant, usage)}${troubleSection(plant, balances)}
    <section id="products"><h2>Products</h2>${legend(CHARTED)}
    <div class="products">${plant.products.map((product, index) => productFigure(productLabel(product), balances[index], plant.periodLabels))}</div></section>`;
}

function troubleSection(plant: Plant, balances: Balance[][]): Markup {
  const list = (field: 'late' | 'short' | 'wasted', title: string, when: string): Markup => {
    const rows = balances.flatMap((own, product) => {
      const cases = own.flatMap((balance, period) =>
        balance[field] > 0 ? [`${plant.periodLabels[period]}: ${formatNumber(balance[field])}`] : [],
      );
      const total = formatNumber(sumBy(own, (balance) => balance[field]));
      return cases.length
        ? [row(productLabel(plant.products[product]), [total, cases.map((text) => markup`<span>${text}</span> `)])]
        : [];
    });
    return markup`<h3>${title}</h3><div id="${field}">${rows.length ? table('list cases', ['product', 'in all', when], rows) : markup`<p class="note">Nothing.</p>`}</div>`;
  };
  return markup`<section><h2>Late, short or wasted</h2>
    ${list('late', 'Delivered late', 'by period due')}${list('short', 'Never delivered', 'by period due')}${list('wasted', 'Wasted', 'by period of expiry')}</section>`;
}

function productFigure(title: string, balances: Balance[], labels: string[]): Markup {
  const totals = (['demand', 'produced', 'late', 'short', 'wasted'] as const)
    .map((field) => [field, sumBy(balances, (balance) => balance[field])] as const)
    .filter(([field, total]) => total > 0 || field === 'demand')
    .map(([field, total]) => `${field} ${formatNumber(total, 1)}`);
  const rows = CHARTED.map((field) =>
    row(
      field,
      balances.map((balance) => formatNumber(balance[field], 1)),
    ),
  );
  return markup`<figure><h3>${title}</h3><small>${totals.join(' · ')}</small>${productChart(balances, labels)}
    <details><summary>Figures</summary><div class="scroll">${table('list', ['', ...labels], rows)}</div></details></figure>`;
}

function searchSection({ stats, bound = 0 }: Result, { cost }: Plan): Markup | undefined {
  if (!stats?.history?.length) return undefined;
  return markup`<section id="search"><h2>Cost and bound over time</h2>
    <p class="note">The bound is the cost below which no plan can exist. ${plural(stats.nodes, 'node')} and ${plural(stats.iterations, 'simplex iteration')} in ${formatNumber(stats.seconds)} s.</p>
    <figure class="progress">${legend(['cost', 'bound'])}${progressChart(stats.history, cost.total, bound, stats.seconds)}</figure></section>`;
}
