// The parts of the page that change. The browser only puts them in place.
import type { Catalogue } from '../language/catalogue';
import type { Milestone, Progress } from '../plan/types';
import { periodLabelsOf } from '../problem/plant';
import { progressFigure } from '../report/html/charts';
import { type Content, type Markup, markup, note } from '../report/html/markup';
import { reportBody, warningList } from '../report/html/page';
import { reportOf } from '../report/report';
import { progressLine, whatIfProgressLine } from '../report/terminal';
import type { WhatIfProgress } from '../runtime/types';
import { MOST_FAULTS } from '../support/errors';
import type { Desk } from './desk';
import { DOWNLOADS } from './downloads';

/** By the id of the element that each fills. */
export type Views = Partial<Record<'plant' | 'actions' | 'progress' | 'report', Markup>>;

const MOST_SHOWN = 50;

export const alarm = (content: Content): Markup => markup`<div class="alarm" role="alert">${content}</div>`;

function plantView({ tray, start, isCurrent }: Desk, words: Catalogue): Markup {
  const { files, problem, faults, warnings } = tray;
  const labels = problem ? periodLabelsOf(problem) : [];
  const size = problem && words.desk.size(problem.products.length, problem.lines.length, labels.length);
  const rest = Math.min(faults.length, MOST_FAULTS) - MOST_SHOWN;
  const more = rest > 0 && note(words.desk.moreFaults(rest, faults.length > MOST_FAULTS));
  return markup`${files.length > 0 && markup`<p><b>${files.map(({ name }) => name).join(', ')}</b></p>`}
    ${size && markup`<p>${size}: ${words.report.range(words.day(labels[0]), words.day(labels[labels.length - 1]))}</p>`}
    ${start?.name && note(words.desk.startsFrom(start.name))}
    ${faults.length > 0 && alarm([markup`<h3>${words.desk.faults}</h3>`, warningList(faults.slice(0, MOST_SHOWN), words), more])}
    ${warnings.length > 0 && !isCurrent && warningList(warnings, words)}`;
}

function actionsView(desk: Desk, id: string, words: Catalogue): Markup {
  const { tray, start, planned, isCurrent, isBusy } = desk;
  const button = (action: string, label: string, isMain = false): Markup =>
    markup`<button type="button" data-action="${action}" class="${isMain && 'main'}" ${!tray.problem && !isBusy && 'disabled'}>${label}</button>`;
  if (isBusy) return markup`<p class="buttons">${button('stop', words.desk.stop, true)}</p>`;
  const planning = start
    ? [button('plan', words.desk.planOn, true), button('planAfresh', words.desk.planAfresh)]
    : button('plan', words.desk.plan, true);
  const links = DOWNLOADS.map(
    (kind) =>
      markup`<a href="/download/${id}.${kind}?language=${words.code}" download>${words.desk.downloads[kind]}</a>`,
  );
  return markup`<p class="buttons">${planning}${isCurrent && button('whatIf', words.desk.whatIf)}</p>
    ${planned && markup`<p class="buttons">${words.desk.download}: ${links}<a href="#" data-action="print">${words.desk.print}</a></p>`}
    ${planned && !isCurrent && alarm(words.desk.outdated)}${isCurrent && planned?.isImproved && note(words.desk.improved)}`;
}

export const controlViews = (desk: Desk, id: string, words: Catalogue): Views => ({
  plant: plantView(desk, words),
  actions: actionsView(desk, id, words),
  ...(!desk.isBusy && { progress: markup`` }),
});

export const reportView = ({ planned }: Desk, words: Catalogue): Views => ({
  report: planned ? reportBody(reportOf(planned.problem, planned.result, words, planned.figures)) : markup``,
});

export const searchView = (progress: Progress, history: readonly Milestone[], words: Catalogue): Views => ({
  progress: markup`<p class="live">${progressLine(progress, words)}</p>${history.length > 0 && progressFigure(history, progress.seconds, words)}`,
});

export const pricingView = (progress: WhatIfProgress, words: Catalogue): Views => ({
  progress: markup`<p class="live">${whatIfProgressLine(progress, words)}</p><progress value="${progress.done}" max="${progress.total}"></progress>`,
});
