// The edits that stand, and what the latest one cost.
import { LEAST_GAP, type Result } from '../../plan/types';
import { type Content, type Markup, markup } from '../../report/html/markup';
import type { Edit, MadeEdit } from '../edits';
import { actionButton } from './controls';
import { productName, type Scene } from './scene';

function editWords({ desk, words }: Scene, edit: Edit): string {
  const { edits } = words.desk;
  const day = words.day(edit.day);
  if (edit.kind === 'close') return edits.close(edit.line, day);
  if (edit.kind === 'crew') return edits.crew(edit.resource, day, edit.available);
  const { problem } = desk.data;
  const product = productName(problem, edit.product);
  if (edit.kind === 'remove') return edits.remove(product, `${edit.line}, ${day}`);
  const quantity = [words.rounded(edit.quantity), problem?.units?.quantity].filter(Boolean).join(' ');
  if (edit.kind === 'order')
    return edits.order(product, day, quantity, [edit.order, edit.customer].filter(Boolean).join(', '));
  const place = `${edit.line}, ${day}`;
  return edit.kind === 'move'
    ? edits.move(product, `${edit.fromLine}, ${words.day(edit.fromDay)}`, place, quantity)
    : edits[edit.kind](product, place, quantity);
}

function priceWords({ desk, words }: Scene, extra: number): string {
  const amount = [desk.data.problem?.units?.money, words.rounded(Math.abs(extra))].filter(Boolean).join(' ');
  return words.desk.extraCost(Math.sign(extra), amount);
}

const undoButton = ({ desk, words }: Scene, { id }: MadeEdit): Markup =>
  actionButton('undo', words.desk.undo, { id, className: 'link', isDisabled: desk.searches.running !== undefined });

/** How the best plan with the edit compares with the best one without. */
function proofWords({ words }: Scene, price: Required<MadeEdit>['price'], { plan, bound = 0 }: Result): string {
  const { total, change } = plan!.cost;
  if (bound === 0 && total > 0) return '';
  const least = Math.max(price.cannotSave ? 0 : -Infinity, bound - price.totalBefore);
  const most = total - price.boundBefore;
  if (most - least <= LEAST_GAP * total) return words.desk.extraIsProven;
  return words.desk.extraRange(words.rounded(least), words.rounded(most), Boolean(change));
}

function outcomeView(scene: Scene): Content {
  const { desk, planned } = scene;
  const edit = desk.edits.find(({ id }) => id === planned?.byEdit);
  if (!edit || !desk.isCurrent(planned)) return undefined;
  const { price } = edit;
  const proof = price && proofWords(scene, price, planned.result);
  return markup`<p class="outcome" role="status" tabindex="-1">${editWords(scene, edit)}
    <b>${price && priceWords(scene, price.extra)}</b> ${proof} ${undoButton(scene, edit)}</p>`;
}

export function editsView(scene: Scene): Content {
  const { desk, words } = scene;
  const { edits, edited } = desk;
  const items = edits.toReversed().map((edit) => {
    const obstacle = edited?.obstacles.get(edit);
    const standing = obstacle
      ? markup`<b>${words.desk.leftOut(obstacle(words))}</b>`
      : edit.price && priceWords(scene, edit.price.extra);
    return markup`<li>${editWords(scene, edit)} ${standing} ${undoButton(scene, edit)}</li>`;
  });
  const summary = words.desk.editCount(edits.length, edited?.obstacles.size ?? 0);
  return [
    outcomeView(scene),
    edits.length > 0 && markup`<details id="edits"><summary>${summary}</summary><ul>${items}</ul></details>`,
  ];
}
