import type { Catalogue } from '../language/catalogue';
import type { Progress } from '../plan/types';
import { runsOf } from '../plan/usage';
import { isFree } from '../problem/changeovers';
import { productLabel } from '../problem/plant';
import type { WhatIfProgress } from '../runtime/types';
import { largest, range } from '../support/collections';
import { capitalised } from '../support/text';
import { dayOf, type PlanReport, type Report } from './report';
import {
  bySaving,
  causeWords,
  changeCostNote,
  changeoverWords,
  changeSavingWords,
  costSplit,
  deliveryOf,
  dueDayOf,
  lateSummary,
  lotPlaceWords,
  plantChangeWords,
  savingWords,
  startSummary,
  verdictOf,
  whatIfFinding,
  whyLate,
} from './sentences';
import { alignColumns, printable } from './text-table';
import { quantityWords, timeWords, unitsNote } from './units';

export const MOST_SHOWN = { runs: 12, late: 5, changes: 12 };

export const progressLine = ({ cost, bound, gap, seconds }: Progress, { terms, number, percent }: Catalogue): string =>
  [
    `${terms.cost} ${cost === undefined ? '-' : number(cost)}`,
    `${terms.bound} ${number(bound)}`,
    `${terms.gap} ${gap === undefined ? '-' : percent(gap)}`,
    `${number(seconds, 0)} s`,
  ].join('   ');

export const whatIfProgressLine = ({ seconds, done, total, change }: WhatIfProgress, words: Catalogue): string =>
  `${words.report.pricing(done, total, change && plantChangeWords(change, words))}   ${words.number(seconds, 0)} s`;

const joined = (paragraphs: string[][]): string =>
  printable(
    paragraphs
      .filter(({ length }) => length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n'),
  );

export function terminalSummary(report: Report, width = 100): string {
  const { plan, result, words } = report;
  const { terms, number, percent } = words;
  const { status, bound = 0, gap = 0, stats } = result;
  const proof = plan ? `, ${terms.bound} ${number(bound)}, ${terms.gap} ${percent(gap)}` : '';
  const effort = words.report.effort(stats.nodes, stats.iterations, stats.seconds);
  return joined([
    ...verdict(report),
    ...(plan
      ? [costs(report), lineGrid(report, width), runningOrders(report), lateOrders(report), changes(report)]
      : []),
    [`${capitalised(terms.status)} ${terms[status]}${proof}; ${effort}`],
  ]);
}

export function whatIfSummary(report: Report): string {
  const { result, words } = report;
  const rows = bySaving(result.changes ?? []).map((change) => [
    `  ${plantChangeWords(change, words, report.problem.units?.time)}`,
    ...savingWords(change, words),
  ]);
  return joined([
    ...verdict(report),
    alignColumns([[words.report.whatIf, words.terms.saving, words.report.provenRange], ...rows], '   '),
    report.plan ? [whatIfFinding(report), words.report.savingsNote] : [],
  ]);
}

function verdict(report: Report): string[][] {
  const { plant, plan, result, words } = report;
  const { headline, detail } = verdictOf(report);
  const cost = plan ? `: ${words.terms.cost} ${words.number(plan.cost.total)}` : '';
  return [
    [...(plant.name ? [plant.name] : []), `${headline}${cost}. ${detail}`, ...[unitsNote(report) ?? []].flat()],
    (result.causes ?? []).map((cause) => `- ${causeWords(cause, words)}`),
  ];
}

function costs(report: PlanReport): string[] {
  const { terms, rounded, percent } = report.words;
  const rows = costSplit(report.plan.cost).map(({ part, amount, share }) => [
    `  ${terms[part]}`,
    rounded(amount),
    percent(share, 0),
  ]);
  return [...alignColumns([[capitalised(terms.cost), '', ''], ...rows]), ...[changeCostNote(report) ?? []].flat()];
}

function firstFew<T>(
  { words }: Report,
  items: readonly T[],
  most: number,
  describe: (item: T, at: number) => string,
): string[] {
  const rest = items.length > most ? [words.report.more(items.length - most)] : [];
  return [...items.slice(0, most).map(describe), ...rest].map((line) => `  ${line}`);
}

/** The shifts in which the order matters, or that work overtime. */
function runningOrders(report: PlanReport): string[] {
  const { plant, plan, words } = report;
  const runs = runsOf(plant, plan.lots).filter(({ line, overtime }) => plant.lines[line].changeovers || overtime > 0);
  const lines = firstFew(report, runs, MOST_SHOWN.runs, ({ line, period, lots, changes, overtime }) => {
    const steps = lots.map(
      ({ product, quantity }, at) =>
        `${isFree(changes[at]) ? '' : `[${changeoverWords(report, changes[at])}] `}${product} ${quantityWords(report, quantity)}`,
    );
    const extra = overtime > 0 ? `; ${words.terms.overtime} ${timeWords(report, overtime)}` : '';
    return `${dayOf(report, period)}, ${plant.lines[line].id}: ${steps.join(' > ')}${extra}`;
  });
  return runs.length > 0 ? [words.report.runningOrder, ...lines] : [];
}

function lateOrders(report: PlanReport): string[] {
  const { plant, words } = report;
  const lines = firstFew(report, report.late(), MOST_SHOWN.late, (order) => {
    const { id, customer, quantity, product, isForecast } = order;
    const whose = [isForecast && words.terms.forecast, id && `${words.terms.order} ${id}`, customer]
      .filter(Boolean)
      .join(', ');
    const what = words.report.lateOrder(
      quantityWords(report, quantity),
      productLabel(plant.products[product]),
      dueDayOf(report, order),
      deliveryOf(report, order),
    );
    return `${whose && `${whose}: `}${what}\n    ${whyLate(report, order)}`;
  });
  return [lateSummary(report), ...lines];
}

function changes(report: PlanReport): string[] {
  const {
    result: { start },
    words,
  } = report;
  if (!start) return [];
  const lines = firstFew(report, start.changes, MOST_SHOWN.changes, ({ kind, product, before, after }, at) => {
    const places = [before, after].flatMap((lot) => (lot ? lotPlaceWords(report, lot) : []));
    const saving = changeSavingWords(report, at);
    return `${words.terms[kind]}: ${product}, ${places.join(' -> ')}${saving ? `; ${saving}` : ''}`;
  });
  return [words.report.sinceStart, ...startSummary(report, start), ...lines];
}

/** Wraps into several blocks of periods if the terminal is narrow. */
function lineGrid({ plant, usage, words }: PlanReport, width: number): string[] {
  const labels = plant.periodLabels.map((label) => words.shortDate(label).slice(0, 12));
  const names = plant.lines.map(({ id }) => `  ${id.slice(0, 28)}`);
  const mark = (line: number, period: number): string => {
    const { open, lots } = usage.shifts[line][period];
    return open ? String(lots.length) : plant.lines[line].capacity[period] === 0 ? 'x' : '.';
  };
  const widest = (texts: string[]): number =>
    largest(
      texts.map(({ length }) => length),
      2,
    );
  const perBlock = Math.max(1, Math.floor((width - widest(names)) / (2 + widest(labels))));
  const blocks = range(Math.ceil(plant.periods / perBlock)).flatMap((block) => {
    const periods = range(plant.periods).slice(block * perBlock, (block + 1) * perBlock);
    return alignColumns([
      ['', ...periods.map((period) => labels[period])],
      ...names.map((name, line) => [name, ...periods.map((period) => mark(line, period))]),
    ]);
  });
  return [words.report.lotsByLine, ...blocks];
}
