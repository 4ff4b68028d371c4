import { fold } from './vocabulary';

export type DateOrder = 'dayFirst' | 'monthFirst';

export const DAY_MILLISECONDS = 86_400_000;

// prettier-ignore
const MONTHS = [
  'january janeiro', 'february fevereiro', 'march marco', 'april abril', 'may maio', 'june junho', 'july julho',
  'august agosto', 'september setembro', 'october outubro', 'november novembro', 'december dezembro',
].map((names) => names.split(' '));
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom)[a-z]*(?:-feira)?[.,]*\s+/;
const MIDNIGHT = /[t\s](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)?\s?am)(?:z|[+-]00:?00)?$/;

/** Days since 1970. */
export const isoDate = (day: number): string => new Date(day * DAY_MILLISECONDS).toISOString().slice(0, 10);

function dayNumber(year: string, month: string | number, day: string): number | undefined {
  const date = new Date(Date.UTC(Number(year) + (year.length === 2 ? 2000 : 0), Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day)
    ? date.getTime() / DAY_MILLISECONDS
    : undefined;
}

const monthNumber = (word: string): number =>
  1 + MONTHS.findIndex((names) => names.some((name) => name.startsWith(word)));

/** The day that the text means under each order that can read it. */
export function dateReadings(source: string): Partial<Record<DateOrder, number>> {
  if (source.length > 60) return {};
  const text = fold(source)
    .replace(WEEKDAY, '')
    .replace(MIDNIGHT, '')
    .replace(/(?<=\d)(?:st|nd|rd|th|º)|\bde\b/g, '');
  const parts = text.split(/[\s,./-]+/).join(' ');
  const readings = (dayFirst?: number, monthFirst?: number): Partial<Record<DateOrder, number>> => ({
    ...(dayFirst !== undefined && { dayFirst }),
    ...(monthFirst !== undefined && { monthFirst }),
  });
  const certain = (day?: number): Partial<Record<DateOrder, number>> => readings(day, day);

  let match = /^(\d{4}) (\d\d?) (\d\d?)$/.exec(parts) ?? /^(20\d\d)(\d\d)(\d\d)$/.exec(parts);
  if (match) return certain(dayNumber(match[1], match[2], match[3]));
  if ((match = /^(\d\d?) ?([a-z]{3,}) ?(\d{4}|\d\d)$/.exec(parts)))
    return certain(dayNumber(match[3], monthNumber(match[2]), match[1]));
  if ((match = /^([a-z]{3,}) (\d\d?) (\d{4}|\d\d)$/.exec(parts)))
    return certain(dayNumber(match[3], monthNumber(match[1]), match[2]));
  if ((match = /^(\d\d?) (\d\d?) (\d{4}|\d\d)$/.exec(parts)))
    return readings(dayNumber(match[3], match[2], match[1]), dayNumber(match[3], match[1], match[2]));
  return {};
}
