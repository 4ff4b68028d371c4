// A plant's units, beside its figures.
import type { Term } from '../language/en/terms';
import type { Units } from '../problem/types';
import type { Report } from './report';

const TERMS: Record<keyof Units, Term> = { quantity: 'quantity', time: 'time', money: 'cost' };

export function inUnit({ problem }: Report, role: keyof Units, figure: string): string {
  const unit = problem.units?.[role];
  if (!unit) return figure;
  return role === 'money' ? `${unit} ${figure}` : `${figure} ${unit}`;
}

export const quantityWords = (report: Report, quantity: number): string =>
  inUnit(report, 'quantity', report.words.rounded(quantity));

export const timeWords = (report: Report, time: number): string => inUnit(report, 'time', report.words.rounded(time));

export function headingWithUnit({ problem }: Report, role: keyof Units, heading: string): string {
  const unit = problem.units?.[role];
  return unit ? `${heading} (${unit})` : heading;
}

/** One sentence for all figures, if the plant names any unit. */
export function unitsNote({ problem: { units = {} }, words }: Report): string | undefined {
  const roles = (Object.keys(TERMS) as (keyof Units)[]).filter((role) => units[role]);
  return roles.length > 0
    ? words.report.unitsAre(roles.map((role) => [words.terms[TERMS[role]], units[role]!]))
    : undefined;
}
