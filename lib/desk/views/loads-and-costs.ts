import type { Term } from '../../language/en/terms';
import { costOfLine, costOfProduct, LINE_PARTS, PRODUCT_PARTS } from '../../plan/cost-shares';
import { periodGrid, resourceSection } from '../../report/html/grids';
import { longTable } from '../../report/html/lists';
import { bar, type Content, type Markup, markup, note, row, section } from '../../report/html/markup';
import { costSection } from '../../report/html/page';
import { timeWords } from '../../report/units';
import { sumBy } from '../../support/collections';
import { nameFirst, type PlanScene } from './scene';

export function loadsTab({ report, lines, words }: PlanScene): Content {
  const { plant, usage } = report;
  const cell = (at: number, period: number): Markup => {
    const { open, time, overtime } = usage.shifts[lines[at]][period];
    const capacity = plant.lines[lines[at]].capacity[period];
    if (!open)
      return markup`<td class="${capacity > 0 ? 'idle' : 'shut'}">${words.report.states[capacity > 0 ? 'idle' : 'shut']}</td>`;
    const extra = overtime > 0 && markup`<small class="overtime">+${timeWords(report, overtime)}</small>`;
    return markup`<td class="open">${words.percent(time / capacity, 0)} ${extra}${bar(time / capacity)}</td>`;
  };
  const shown = lines.map((line) => plant.lines[line]);
  return [section('loads', words.terms['line load'], periodGrid(report, shown, cell)), resourceSection(report)];
}

/** The dearest first, without the parts that are 0 throughout. */
function sharesTable<Part extends Term>(
  { report, words }: PlanScene,
  heading: string,
  allParts: readonly Part[],
  items: { name: string; cost: Partial<Record<Part, number>> }[],
): Markup {
  const parts = allParts.filter((part) => items.some(({ cost }) => cost[part]));
  const totalled = items.map((item) => ({ ...item, total: sumBy(parts, (part) => item.cost[part] ?? 0) }));
  return longTable(
    report,
    '',
    [heading, words.report.inAll, ...parts.map((part) => words.terms[part])],
    totalled.sort((a, b) => b.total - a.total),
    ({ name, total, cost }) => row(name, [total, ...parts.map((part) => cost[part] ?? 0)].map(words.rounded)),
  );
}

export function costsTab(scene: PlanScene): Content {
  const { report, lines, products, words } = scene;
  const { plant, plan } = report;
  const byLine = lines.map((line) => ({ name: plant.lines[line].id, cost: costOfLine(plant, plan, line) }));
  const byProduct = products.map((product) => ({
    name: nameFirst(plant.products[product]),
    cost: costOfProduct(plant, plan, product),
  }));
  return [
    section('whole-cost', words.desk.wholePlan, costSection(report)),
    section('line-costs', words.terms.lines, sharesTable(scene, words.terms.line, LINE_PARTS, byLine)),
    section(
      'product-costs',
      words.terms.products,
      note(words.desk.sharedCosts),
      sharesTable(scene, words.terms.product, PRODUCT_PARTS, byProduct),
    ),
  ];
}
