import type { Catalogue } from '../../language/catalogue';
import type { Term } from '../../language/en/terms';
import type { Balance } from '../../plan/balance';
import type { Milestone } from '../../plan/types';
import { largest } from '../../support/collections';
import { type Markup, markup, note } from './markup';

const round = (coordinate: number): number => Math.round(coordinate * 10) / 10;

export const legend = (keys: readonly Term[], { terms }: Catalogue): Markup =>
  note(keys.map((key) => markup`<span class="key ${key}">${terms[key]}</span>`));

/** Bars for demand and production, lines for stock and backlog. */
export function productChart(balances: readonly Balance[], labels: readonly string[], words: Catalogue): Markup {
  const width = 250;
  const top = 12;
  const base = 72;
  const most = largest(balances.flatMap(({ demand, produced, stock, backlog }) => [demand, produced, stock, backlog]));
  const step = width / balances.length;
  const y = (quantity: number): number => round(base - ((base - top) * quantity) / (most || 1));
  const bars = (field: 'demand' | 'produced', offset: number): Markup => {
    const outlines = balances.map((balance, period) =>
      balance[field]
        ? `M${round((period + offset) * step)} ${base}V${y(balance[field])}h${(0.38 * step).toFixed(2)}V${base}z`
        : '',
    );
    return markup`<path class="${field}" d="${outlines}"/>`;
  };
  const line = (field: 'stock' | 'backlog'): Markup | false =>
    balances.some((balance) => balance[field] > 0) &&
    markup`<path class="${field}" d="M${balances.map((balance, period) => `${round((period + 0.5) * step)} ${y(balance[field])}`).join('L')}"/>`;
  return markup`<svg viewBox="0 0 ${width} 84" role="img" aria-label="${words.report.productChart}">
    <path class="axis" d="M0 ${top}H${width}M0 ${base}H${width}"/>${bars('demand', 0.1)}${bars('produced', 0.52)}${line('stock')}${line('backlog')}
    <text y="9">${words.rounded(most)}</text><text y="82">${words.date(labels[0])}</text><text x="${width}" y="82" text-anchor="end">${words.date(labels[labels.length - 1])}</text></svg>`;
}

/** Scaled to the end of the search, where the two meet; earlier values run off the chart. */
export function progressFigure(history: readonly Milestone[], seconds: number, words: Catalogue): Markup {
  const { bound, cost = bound } = history[history.length - 1];
  const left = 56;
  const right = 440;
  const top = 8;
  const base = 130;
  const margin = Math.max(2 * (cost - bound), 0.1 * cost) || 1;
  const low = Math.max(0, bound - margin);
  const high = cost + margin;
  const x = (time: number): number => round(left + ((right - left) * time) / (seconds || 1));
  const y = (value: number): number =>
    round(base - ((base - top) * (Math.min(high, Math.max(low, value)) - low)) / (high - low));
  const steps = (field: 'cost' | 'bound'): Markup => {
    const points = history.filter((point) => point[field] !== undefined);
    const moves = points.map((point, index) =>
      index ? `H${x(point.seconds)}V${y(point[field]!)}` : `M${x(point.seconds)} ${y(point[field]!)}`,
    );
    return markup`<path class="${field}" d="${moves}${points.length > 0 && `H${right}`}"/>`;
  };
  const ticks = [low, cost, high].map(
    (value) =>
      markup`<path class="axis" d="M${left} ${y(value)}H${right}"/><text x="${left - 4}" y="${y(value) + 3}" text-anchor="end">${words.rounded(value)}</text>`,
  );
  return markup`<figure class="progress">${legend(['cost', 'bound'], words)}
    <svg viewBox="0 0 450 146" role="img" aria-label="${words.report.search}">${ticks}${steps('bound')}${steps('cost')}
    <text x="${left}" y="143">0 s</text><text x="${right}" y="143" text-anchor="end">${words.rounded(seconds)} s</text></svg></figure>`;
}
