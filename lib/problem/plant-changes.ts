// The changes that a what-if prices.
import { z } from 'zod';
import { faultAt } from '../language/phrase';
import { risingDays } from '../support/calendar';
import { largest } from '../support/collections';
import { type Fault, InputError } from '../support/errors';
import { fields, listOf, mustBe, numberThat } from '../support/schema';
import { nearestName } from '../support/text';
import { LIMITS } from './limits';
import { periodLabelsOf } from './plant';
import type { PerPeriod, Problem } from './types';

/** More of a resource, or more time on a line, in every working period. A negative amount takes some away. */
export type PlantChange = ({ resource: string; line?: undefined } | { line: string; resource?: undefined }) & {
  amount: number;
};

export const changesSchema = listOf(
  fields({
    resource: z.string(mustBe('text')).optional(),
    line: z.string(mustBe('text')).optional(),
    amount: numberThat('a number from -1e12 to 1e12', (amount) => Math.abs(amount) <= LIMITS.number),
  }).refine(
    ({ resource, line }) => (resource === undefined) !== (line === undefined),
    'needs either a resource or a line',
  ),
);

const HOURS = { inDay: 24, inWeek: 168 };

/** A problem does not say what its time is counted in. Its longest shift shows that: hours, minutes or seconds. */
export function hourOf(problem: Problem): number {
  const days = risingDays(periodLabelsOf(problem));
  const isDaily = days?.some((day, period) => days[period + 1] === day + 1);
  const longest = largest(problem.lines.flatMap(({ capacity }) => capacity));
  const hours = isDaily ? HOURS.inDay : HOURS.inWeek;
  return longest <= hours ? 1 : longest <= 60 * hours ? 60 : 3600;
}

export function usualChanges(problem: Problem): PlantChange[] {
  const hour = hourOf(problem);
  return [
    ...(problem.resources ?? []).map(({ id }) => ({ resource: id, amount: 1 })),
    ...problem.lines.map(({ id }) => ({ line: id, amount: hour })),
  ];
}

export function checkChanges({ resources = [], lines }: Problem, changes: readonly PlantChange[]): void {
  const faults = changes.flatMap(({ resource, line, amount }, index): Fault[] => {
    const place = `changes[${index}]`;
    const ids = (line === undefined ? resources : lines).map(({ id }) => id);
    const id = line ?? resource;
    if (!ids.includes(id))
      return [faultAt(place, ['noSuch', line === undefined ? 'resource' : 'line', id, nearestName(id, ids)])];
    const shifts = [lines.find((own) => own.id === line)?.capacity ?? []].flat();
    return shifts.some((time) => time > 0 && time + amount <= 0) ? [faultAt(place, ['leavesNoTime', id])] : [];
  });
  if (faults.length) throw new InputError(faults);
}

const eachPeriod = (value: PerPeriod, change: (amount: number) => number): PerPeriod =>
  Array.isArray(value) ? value.map(change) : change(value);

/** A line stays shut where it is shut. */
export function withChange(problem: Problem, { resource, line, amount }: PlantChange): Problem {
  const add = (value: number): number => Math.min(LIMITS.number, Math.max(0, value + amount));
  return {
    ...problem,
    resources: problem.resources?.map((own) =>
      own.id === resource ? { ...own, available: eachPeriod(own.available, add) } : own,
    ),
    lines: problem.lines.map((own) =>
      own.id === line ? { ...own, capacity: eachPeriod(own.capacity, (time) => time && add(time)) } : own,
    ),
  };
}
