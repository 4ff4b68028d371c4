// The changes that a what-if prices.
import { z } from 'zod';
import { faultAt } from '../language/phrase';
import { risingDays } from '../support/calendar';
import { largest, sumBy, times } from '../support/collections';
import { type Fault, InputError } from '../support/errors';
import { fields, listOf, mustBe, numberThat } from '../support/schema';
import { nearestName } from '../support/text';
import { LIMITS } from './limits';
import { periodLabelsOf, useOf } from './plant';
import type { Line, PerPeriod, Problem, Resource } from './types';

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

/** A line stays shut where it is shut, and a frozen shift keeps its hours and its resources. */
export function withChange(problem: Problem, { resource, line, amount }: PlantChange): Problem {
  const periods = periodLabelsOf(problem).length;
  const add = (value: number): number => Math.min(LIMITS.number, Math.max(0, value + amount));
  const eachPeriod = (value: PerPeriod, change: (amount: number, period: number) => number): number[] =>
    times(periods, (period) => change(Array.isArray(value) ? value[period] : value, period));
  const frozenUse = (id: string, period: number): number =>
    sumBy(problem.lines, (own) => (isFrozen(own, period) ? useOf(own, id) : 0));
  const moreOf = ({ id, available }: Resource): number[] =>
    eachPeriod(available, (value, period) => Math.max(add(value), Math.min(value, frozenUse(id, period))));
  const longer = (own: Line): number[] =>
    eachPeriod(own.capacity, (time, period) => (time === 0 || isFrozen(own, period) ? time : add(time)));
  return {
    ...problem,
    resources: problem.resources?.map((own) => (own.id === resource ? { ...own, available: moreOf(own) } : own)),
    lines: problem.lines.map((own) => (own.id === line ? { ...own, capacity: longer(own) } : own)),
  };
}

const isFrozen = ({ pinned = [] }: Line, period: number): boolean =>
  pinned.some((pin) => pin.period === period && pin.open && pin.firmOnly);
