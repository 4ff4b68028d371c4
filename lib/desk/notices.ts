// What anyone who reads a plan must know first, on the page and on paper.
import type { Catalogue } from '../language/catalogue';
import { isoDate, localDayOf, today } from '../support/calendar';
import type { Desk } from './desk';
import { daySpanOf } from './plant-data';
import type { Planned } from './state';

/** By the computer's own clock. */
export function madeAtWords({ madeAt }: Planned, words: Catalogue): string {
  const moment = new Date(madeAt);
  return `${words.day(isoDate(localDayOf(moment)))} ${moment.toTimeString().slice(0, 5)}`;
}

export function noticesOn(desk: Desk, planned: Planned, words: Catalogue): string[] {
  const { first } = daySpanOf(planned.problem);
  return [
    first < today() && words.desk.beginsInPast(words.day(isoDate(first))),
    !desk.isCurrent(planned) && words.desk.outdated(madeAtWords(planned, words)),
  ].filter((notice) => notice !== false);
}
