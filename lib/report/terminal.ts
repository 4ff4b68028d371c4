import type { Plan, Progress, Result } from '../plan/types';
import { runsOf, usageOf } from '../plan/usage';
import { isFree } from '../problem/changeovers';
import type { Plant } from '../problem/plant';
import { largest, range } from '../support/collections';
import { formatNumber, formatPercent, plural } from '../support/text';
import { alignColumns, printable } from './text-table';
import { changeWords, costSplit, verdictOf } from './wording';

const MOST_RUNS_SHOWN = 12;

export const progressLine = ({ cost, bound, gap, seconds }: Progress): string =>
  `cost ${cost === undefined ? '-' : formatNumber(cost)}   bound ${formatNumber(bound)}   gap ${gap === undefined ? '-' : formatPercent(gap)}   ${seconds.toFixed(1)} s`;

export function terminalSummary(plant: Plant, result: Result, width = 100): string {
  const { plan, causes = [], stats } = result;
  const { headline, detail } = verdictOf(result);
  const counts = `${plural(stats.nodes, 'node')}, ${plural(stats.iterations, 'simplex iteration')}, ${stats.seconds.toFixed(2)} s`;
  const proof = plan ? `, bound ${formatNumber(result.bound!)}, gap ${formatPercent(result.gap!)}` : '';
  const paragraphs = [
    [
      ...(plant.name ? [plant.name] : []),
      `${headline}${plan ? `: cost ${formatNumber(plan.cost.total)}` : ''}. ${detail}`,
    ],
    causes.map(({ message }) => `- ${message}`),
    plan
      ? alignColumns([
          ['Cost', '', ''],
          ...costSplit(plan.cost).map(({ part, amount, share }) => [
            `  ${part}`,
            formatNumber(amount),
            formatPercent(share, 0),
          ]),
        ])
      : [],
    plan ? lineGrid(plant, plan, width) : [],
    plan ? runningOrders(plant, plan) : [],
    [`Status ${result.status}${proof}; ${counts}`],
  ];
  return printable(
    paragraphs
      .filter(({ length }) => length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n'),
  );
}

/** The first shifts in which the order matters, or that work overtime. */
function runningOrders(plant: Plant, plan: Plan): string[] {
  const runs = runsOf(plant, plan.lots).filter(({ line, overtime }) => plant.lines[line].changeovers || overtime > 0);
  if (runs.length === 0) return [];
  const shown = runs.slice(0, MOST_RUNS_SHOWN).map(({ line, period, lots, changes, overtime }) => {
    const steps = lots.map(
      ({ product, quantity }, at) =>
        `${isFree(changes[at]) ? '' : `[${changeWords(changes[at])}] `}${product} ${formatNumber(quantity, 1)}`,
    );
    return `  ${plant.periodLabels[period]}, ${plant.lines[line].id}: ${steps.join(' > ')}${overtime > 0 ? `; overtime ${formatNumber(overtime, 1)}` : ''}`;
  });
  const more = runs.length - shown.length;
  return [
    'Running order, with [changeovers] and overtime',
    ...shown,
    ...(more ? [`  and ${more} more, which the page and the workbook show`] : []),
  ];
}

/** Wraps into several blocks of periods if the terminal is narrow. */
function lineGrid(plant: Plant, plan: Plan, width: number): string[] {
  const { shifts } = usageOf(plant, plan);
  const labels = plant.periodLabels.map((label) => label.replace(/^\d{4}-(?=\d\d-\d\d$)/, '').slice(0, 12));
  const names = plant.lines.map(({ id }) => `  ${id.slice(0, 28)}`);
  const mark = (line: number, period: number): string => {
    const { open, lots } = shifts[line][period];
    return open ? String(lots.length) : plant.lines[line].capacity[period] === 0 ? 'x' : '.';
  };
  const perBlock = Math.max(
    1,
    Math.floor(
      (width - largest(names.map(({ length }) => length))) /
        (2 +
          largest(
            labels.map(({ length }) => length),
            2,
          )),
    ),
  );
  const blocks = range(Math.ceil(plant.periods / perBlock)).flatMap((block) => {
    const periods = range(plant.periods).slice(block * perBlock, (block + 1) * perBlock);
    return alignColumns([
      ['', ...periods.map((period) => labels[period])],
      ...names.map((name, line) => [name, ...periods.map((period) => mark(line, period))]),
    ]);
  });
  return ['Lots by line and period (. closed, x shut)', ...blocks];
}
