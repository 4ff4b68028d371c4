// All that the views of one answer draw on.
import type { Catalogue } from '../../language/catalogue';
import { plannedLabelsOf, routeOn } from '../../problem/plant';
import type { Problem } from '../../problem/types';
import { type PlanReport, type Report, reportOf } from '../../report/report';
import { dayOfIsoDate, today } from '../../support/calendar';
import { range } from '../../support/collections';
import type { Desk } from '../desk';
import type { View } from '../requests';
import { latestOf, type Planned } from '../state';

export interface Scene {
  desk: Desk;
  /** The desk's, for downloads. */
  id: string;
  view: View;
  words: Catalogue;
  /** The plan that is shown. */
  planned?: Planned;
}

export interface PlanScene extends Scene {
  planned: Planned;
  report: PlanReport;
  /** Those that pass the filter. */
  lines: number[];
  products: number[];
}

export function sceneOf(desk: Desk, id: string, view: View, words: Catalogue): Scene {
  const planned = (view.accepted ? desk.state.accepted : undefined) ?? latestOf(desk.state);
  return { desk, id, view, words, planned };
}

export const isAccepted = ({ desk, planned }: Scene): boolean => planned === desk.state.accepted;

/** Edits go to the latest plan, so another cannot take them. */
export const isEditable = ({ desk, planned }: Scene): boolean =>
  desk.edited !== undefined && planned === latestOf(desk.state);

export const nameFirst = ({ id, name }: { id: string; name?: string }): string => (name ? `${name} (${id})` : id);

export const productName = (problem: Problem | undefined, id: string): string =>
  nameFirst(problem?.products.find((product) => product.id === id) ?? { id });

export function reportOn({ desk, view, words }: Scene, planned: Planned): Report {
  const needsFigures = view.tab === 'late' || view.tab === 'changes';
  const figures = needsFigures ? desk.searches.figuresSoFar(planned) : undefined;
  return { ...reportOf(planned.problem, planned.result, words, figures), labelOf: nameFirst };
}

/** A filter that names nothing in this plant is none. */
export function planSceneOf(scene: Scene): PlanScene | undefined {
  const { planned, view } = scene;
  if (!planned) return undefined;
  const report = reportOn(scene, planned) as PlanReport;
  const { lines, products } = report.plant;
  const line = lines.findIndex(({ id }) => id === view.line);
  const product = products.findIndex(({ id }) => id === view.product);
  return {
    ...scene,
    planned,
    report,
    lines: line >= 0 ? [line] : range(lines.length).filter((own) => product < 0 || routeOn(products[product], own)),
    products:
      product >= 0 ? [product] : range(products.length).filter((own) => line < 0 || routeOn(products[own], line)),
  };
}

/** Today, or the first working day after it. The first period if the plan has neither. */
export const todaysPeriod = ({ problem }: Report): number =>
  Math.max(
    0,
    plannedLabelsOf(problem).findIndex((label) => (dayOfIsoDate(label) ?? NaN) >= today()),
  );

export function firstShownPeriod({ report, view }: PlanScene): number {
  const period = plannedLabelsOf(report.problem).indexOf(view.day);
  return period >= 0 ? period : todaysPeriod(report);
}
