// The dialogs in which an edit is made.
import { periodLabelsOf, routeOn } from '../../problem/plant';
import type { Problem } from '../../problem/types';
import { type Content, type Markup, markup, note } from '../../report/html/markup';
import { batchWords } from '../../report/sentences';
import { headingWithUnit, quantityWords } from '../../report/units';
import { dayChoices, field, hiddenFields, idChoices, numberInput, productChoices, select } from './controls';
import { firstShownPeriod, nameFirst, type PlanScene, type Scene } from './scene';

const editForm = (fixed: Record<string, string>, content: Content): Markup =>
  markup`<form data-action="edit">${hiddenFields(fixed)}${content}</form>`;

const submit = (label: string, className = ''): Markup => markup`<button class="${className}">${label}</button>`;

const cancel = ({ words }: Scene): Markup =>
  markup`<button type="button" class="apart" data-view="${JSON.stringify({ editor: '' })}">${words.desk.cancel}</button>`;

const title = (text: string): Markup => markup`<h2 id="editor-title">${text}</h2>`;

function lotEditor(scene: PlanScene, problem: Problem): Content {
  const { report, view, words } = scene;
  const { lotProduct: id, lotLine: line, lotDay: day } = view;
  const period = report.plant.periodLabels.indexOf(day);
  const lot = report.plan.lots.find((own) => own.product === id && own.line === line && own.period === period);
  if (!lot) return undefined;
  const product = report.products.get(id)!;
  const { lines } = report.plant;
  const route = routeOn(
    product,
    lines.findIndex((own) => own.id === line),
  )!;
  const { terms, desk } = words;
  const serves = lot.serves.map((one) => `${report.days[one.period]}: ${quantityWords(report, one.quantity)}`);
  const place = { product: id, line, day };
  return [
    title(nameFirst(product)),
    note([quantityWords(report, lot.quantity), batchWords(report, route, lot.quantity)].filter(Boolean).join(', ')),
    serves.length > 0 && note(desk.serves(words.list(serves))),
    editForm(
      { kind: 'move', product: id, fromLine: line, fromDay: day },
      markup`<div class="fields">${field(terms.day, select('day', dayChoices(problem, words), day))}
        ${field(terms.line, select('line', idChoices(product.routes.map((own) => lines[own.line])), line))}
        ${field(headingWithUnit(report, 'quantity', terms.quantity), numberInput('quantity', lot.quantity, 0))}</div>
        <p class="buttons">${submit(desk.moveOrResize, 'main')}</p>`,
    ),
    markup`<div class="buttons">${editForm({ kind: 'fix', ...place, quantity: String(lot.quantity) }, submit(desk.fixLot))}
      ${editForm({ kind: 'remove', ...place }, submit(desk.removeLot))}${cancel(scene)}</div>`,
  ];
}

function fieldsOf(kind: 'close' | 'crew' | 'order', scene: PlanScene, problem: Problem): Content {
  const { report, view, words } = scene;
  const { terms } = words;
  const label = report.plant.periodLabels[firstShownPeriod(scene)];
  const day = field(kind === 'order' ? terms.due : terms.day, select('day', dayChoices(problem, words), label));
  const text = (name: 'order' | 'customer'): Markup =>
    field(terms[name], markup`<input name="${name}" maxlength="200">`);
  if (kind === 'close') return [field(terms.line, select('line', idChoices(problem.lines), view.line)), day];
  if (kind === 'crew') {
    const period = Math.max(0, periodLabelsOf(problem).indexOf(label));
    const usual = (problem.resources ?? []).map(
      ({ id, available }) => `${id} ${words.number(Array.isArray(available) ? available[period] : available)}`,
    );
    return [
      field(terms.resource, select('resource', idChoices(problem.resources))),
      day,
      field(terms.available, numberInput('available', '', 0)),
      markup`<small class="wide">${words.day(periodLabelsOf(problem)[period])}: ${usual.join(', ')}</small>`,
    ];
  }
  return [
    markup`<div class="wide">${field(terms.product, select('product', productChoices(problem, words), view.product))}</div>`,
    field(headingWithUnit(report, 'quantity', terms.quantity), numberInput('quantity', '', 0)),
    day,
    text('order'),
    text('customer'),
    markup`<small class="wide">${words.desk.orderNumberHint}</small>`,
  ];
}

export function editorView({ desk, view: { editor }, words }: Scene, scene?: PlanScene): Content {
  const problem = desk.edited?.problem;
  if (!editor || !scene || !problem) return undefined;
  if (editor === 'lot') return lotEditor(scene, problem);
  const buttons = markup`<p class="buttons">${submit(words.desk.apply, 'main')}${cancel(scene)}</p>`;
  return [
    title(words.desk.editors[editor]),
    editForm({ kind: editor }, markup`<div class="fields">${fieldsOf(editor, scene, problem)}</div>${buttons}`),
  ];
}
