import { whatIfSection } from '../../report/html/lists';
import { type Content, markup, note } from '../../report/html/markup';
import { headingWithUnit } from '../../report/units';
import { latestOf } from '../state';
import { actionButton, type Choice, field, numberInput, select } from './controls';
import { reportOn, type Scene } from './scene';

export function whatIfTab(scene: Scene): Content {
  const { desk, words } = scene;
  const asked = desk.isCurrent(desk.failed) ? desk.failed : latestOf(desk.state)!;
  const report = reportOn(scene, asked);
  const { resources, lines } = report.plant;
  const subjects = [
    ...resources.map(({ id }): Choice => [`resource:${id}`, id]),
    ...lines.map(({ id }): Choice => [`line:${id}`, headingWithUnit(report, 'time', words.desk.timeOn(id))]),
  ];
  const isCurrent = desk.isCurrent(asked);
  const isDisabled = !isCurrent || desk.searches.running !== undefined;
  return markup`<form class="buttons" data-action="whatIf">${field(words.desk.whatIfOf, select('subject', subjects))}
    ${field(words.desk.whatIfAmount, numberInput('amount', 1))}<button class="main" ${isDisabled && 'disabled'}>${words.desk.whatIfOwn}</button>
    ${actionButton('whatIf', words.desk.whatIf, { className: 'apart', isDisabled })}</form>
    ${note(isCurrent ? words.desk.whatIfNote : words.desk.planFirst)}${whatIfSection(report)}`;
}
