import { type Content, type Markup, markup, note, row, section, table } from '../../report/html/markup';
import { capitalised } from '../../support/text';
import { type Amount, type NewsItem, newsSince } from '../news';
import { madeAtWords } from '../notices';
import { nameFirst, type Scene } from './scene';

const MOST_ROWS = 500;

export function newsTab({ desk, view, words }: Scene): Content {
  const {
    terms,
    desk: { news: texts, tabs },
  } = words;
  const accepted = desk.state.accepted!;
  const problem = desk.data.problem!;
  const products = new Map([...accepted.data.products, ...problem.products].map((product) => [product.id, product]));
  const isShown = ({ product, line }: NewsItem): boolean => {
    const lines = product === undefined ? [line] : products.get(product)!.routes.map((route) => route.line);
    return (!view.product || product === view.product) && (!view.line || lines.includes(view.line));
  };
  const { items: all, newDays } = newsSince(accepted, problem);
  const items = all.filter(isShown);
  const amountWords = (amount?: Amount): string =>
    amount ? [amount.day && words.day(amount.day), words.rounded(amount.quantity)].filter(Boolean).join(': ') : '–';
  const rowOf = ({ kind, product, line, resource, order, customer, before, now, change }: NewsItem): Markup =>
    row(capitalised(texts.kinds[kind]), [
      product === undefined ? (line ?? resource) : nameFirst(products.get(product)!),
      [order, customer].filter(Boolean).join(', '),
      ...(change ? ['', texts.changes[change]] : [amountWords(before), amountWords(now)]),
    ]);
  const header = ['', terms.item, terms.order, terms.before, terms.now];
  return section(
    'news',
    tabs.news,
    markup`<p>${texts.since(madeAtWords(accepted, words), items.length)} ${newDays.length > 0 && texts.newDays(words.list(newDays.map(words.day)))}</p>`,
    items.length > 0 &&
      markup`<div class="scroll">${table('list text', header, items.slice(0, MOST_ROWS).map(rowOf))}</div>`,
    items.length > MOST_ROWS && note(texts.more(items.length - MOST_ROWS)),
  );
}
