// A page for each line, by the clock.
import { unitCalled } from '../../io/tables/words/unit-words';
import { plannedLabelsOf } from '../../problem/plant';
import { hourOf } from '../../problem/plant-changes';
import type { Problem } from '../../problem/types';
import { type Clock, shiftTable } from '../../report/html/floor-sheets';
import { type Content, type Markup, markup, note } from '../../report/html/markup';
import { dayOf } from '../../report/report';
import { times } from '../../support/collections';
import { noticesOn } from '../notices';
import { startTimeOf } from '../settings';
import { dayChoices, field, hiddenFields, notice, select } from './controls';
import { standingOf } from './morning';
import { firstShownPeriod, type PlanScene } from './scene';

const MINUTES_IN_DAY = 1440;

function minutesPerUnit(problem: Problem): number {
  const unit = problem.units?.time ? unitCalled(problem.units.time, 'time') : undefined;
  return unit?.family === 'clock' ? unit.size : 60 / hourOf(problem);
}

/** A time on a later day says how many days on. */
function clockFrom(startTime: string, unitMinutes: number): Clock {
  const [hour, minute] = startTime.split(':').map(Number);
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const at = (used: number): string => {
    const minutes = Math.round(60 * hour + minute + used * unitMinutes);
    const days = Math.floor(minutes / MINUTES_IN_DAY);
    return `${twoDigits((minutes / 60) % 24)}:${twoDigits(minutes % 60)}${days > 0 ? ` (+${days})` : ''}`;
  };
  return (from, to) => `${at(from)}–${at(to)}`;
}

function lineSheet(scene: PlanScene, line: number, periods: number[]): Markup {
  const { desk, planned, report, words } = scene;
  const { id } = report.plant.lines[line];
  const startTime = startTimeOf(desk.state.settings, id);
  const clock = clockFrom(startTime, minutesPerUnit(report.problem));
  const days = periods.map((period) => {
    const hasWork = report.usage.shifts[line][period].lots.length > 0;
    return markup`<h4>${dayOf(report, period)}</h4>${hasWork ? shiftTable(report, line, period, clock) : note(words.desk.nothingToMake)}`;
  });
  return markup`<article class="sheet"><header><h3>${id}</h3>
    <form data-action="startTime" data-on-change>${hiddenFields({ line: id })}${field(words.desk.startTime, markup`<input type="time" name="time" value="${startTime}" required>`)}</form>
    <small class="on-paper">${report.plant.name && `${report.plant.name} · `}${standingOf(scene, planned)}</small></header>
    <div class="on-paper">${noticesOn(desk, planned, words).map(notice)}</div>${days}</article>`;
}

export function sheetsTab(scene: PlanScene): Content {
  const { report, lines, view, words } = scene;
  const labels = plannedLabelsOf(report.problem);
  const first = firstShownPeriod(scene);
  const last = Math.max(first, labels.indexOf(view.lastDay));
  const periods = times(last - first + 1, (step) => first + step);
  const hasWork = (line: number): boolean =>
    periods.some((period) => report.usage.shifts[line][period].lots.length > 0);
  const idle = lines.filter((line) => !hasWork(line)).map((line) => report.plant.lines[line].id);
  const days = dayChoices(report.problem, words);
  return markup`<section id="sheets"><form class="buttons" data-looks>${field(words.desk.from, select('day', days, labels[first]))}
    ${field(words.desk.to, select('lastDay', days.slice(first), labels[last]))}<button type="button" class="main" data-print>${words.desk.print}</button></form>
    ${idle.length > 0 && note(words.desk.idleLines(words.list(idle)))}${lines.filter(hasWork).map((line) => lineSheet(scene, line, periods))}</section>`;
}
