// Buttons and fields. The script in browser/ knows them by their data attributes.
import type { Catalogue } from '../../language/catalogue';
import { plannedLabelsOf } from '../../problem/plant';
import type { Problem } from '../../problem/types';
import { type Content, type Markup, markup } from '../../report/html/markup';
import { capitalised } from '../../support/text';
import type { DeskRequest, View } from '../requests';
import { nameFirst } from './scene';

export type Choice = [value: string, label: string];

export const alarm = (content: Content): Markup => markup`<div class="alarm" role="alert">${content}</div>`;

export const notice = (content: Content): Markup => markup`<p class="notice">${content}</p>`;

interface Look {
  className?: string | false;
  isDisabled?: boolean;
}

export const actionButton = (
  action: DeskRequest['action'],
  label: Content,
  { className, isDisabled, ...fields }: Look & { id?: string; from?: string } = {},
): Markup =>
  markup`<button type="button" data-action="${action}" data-fields="${JSON.stringify(fields)}" class="${className}" ${isDisabled && 'disabled'}>${label}</button>`;

/** Changes what the page looks at. */
export const viewButton = (
  changes: Partial<View>,
  label: Content,
  { className = 'link', isDisabled }: Look = {},
): Markup =>
  markup`<button type="button" data-view="${JSON.stringify(changes)}" class="${className}" ${isDisabled && 'disabled'}>${label}</button>`;

export const field = (label: string, control: Markup): Markup => markup`<label>${capitalised(label)}${control}</label>`;

export const select = (name: string, choices: readonly Choice[], chosen?: string): Markup =>
  markup`<select name="${name}">${choices.map(([value, label]) => markup`<option value="${value}" ${value === chosen && 'selected'}>${label}</option>`)}</select>`;

export const numberInput = (name: string, value: number | '', least?: number): Markup =>
  markup`<input type="number" name="${name}" value="${value}" min="${least}" step="any" required>`;

export const hiddenFields = (fields: Record<string, string>): Markup[] =>
  Object.entries(fields).map(([name, value]) => markup`<input type="hidden" name="${name}" value="${value}">`);

export const idChoices = (items: readonly { id: string }[] = []): Choice[] => items.map(({ id }) => [id, id]);

export const dayChoices = (problem: Problem, words: Catalogue): Choice[] =>
  plannedLabelsOf(problem).map((label) => [label, words.day(label)]);

export function productChoices({ products }: Problem, words: Catalogue): Choice[] {
  const { compare } = new Intl.Collator(words.locale, { numeric: true });
  return products.map((product): Choice => [product.id, nameFirst(product)]).sort((a, b) => compare(a[1], b[1]));
}
