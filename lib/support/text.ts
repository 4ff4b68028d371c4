import { distance } from 'fastest-levenshtein';
import { getOrAdd, minBy } from './collections';

const formats = new Map<string, Intl.NumberFormat>();

/** A number for people: grouped, with at most `decimals` decimals, and never a tiny one shown as 0. */
export function formatNumber(value: number, decimals = 2, locale = 'en'): string {
  const isFraction = value !== 0 && Math.abs(value) < 1 && decimals > 0;
  const options = isFraction ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: decimals };
  const key = `${locale} ${isFraction || decimals}`;
  return getOrAdd(formats, key, () => new Intl.NumberFormat(locale, { ...options, signDisplay: 'negative' })).format(
    value,
  );
}

export const formatPercent = (fraction: number, decimals = 2): string => `${(100 * fraction).toFixed(decimals)}%`;

export const plural = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

/** "a, b and c", cut short if long. */
export function listWords(
  words: readonly string[],
  most = 8,
  and = 'and',
  more = (count: number): string => `${count} more`,
): string {
  const shown = words.length > most ? [...words.slice(0, most - 1), more(words.length - most + 1)] : words;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${and} ${shown.at(-1)}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A value as an error message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Without case, accents or differences in spacing. */
export const fold = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ').trim();

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

const MOST_NAMES_COMPARED = 2000;

/** The known name that this one may be a slip for. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  if (name.length > 200 || known.length > MOST_NAMES_COMPARED) return undefined;
  const typed = name.toLowerCase();
  const distanceTo = (other: string): number =>
    typed.length > 3 && other.toLowerCase().startsWith(typed) ? 1 : distance(typed, other.toLowerCase());
  const nearest = minBy(known, distanceTo);
  const isClose = nearest !== undefined && distanceTo(nearest) <= Math.max(name.length > 3 ? 2 : 1, name.length / 3);
  return isClose ? nearest : undefined;
}

/** The known name that is most like this one, within so many edits. */
export function closestName(name: string, known: readonly string[], mostEdits = Infinity): string | undefined {
  const distanceTo = (other: string): number => distance(fold(name.slice(0, 200)), fold(other.slice(0, 200)));
  const closest = nearestName(name, known) ?? minBy(known.slice(0, MOST_NAMES_COMPARED), distanceTo);
  return closest !== undefined && distanceTo(closest) <= mostEdits ? closest : undefined;
}

export const didYouMean = (meant?: string): string => (meant === undefined ? '' : `; did you mean ${quote(meant)}?`);

/** One row of CSV, for a message. */
export const csvLine = (cells: readonly (string | undefined)[], delimiter: string): string =>
  cells
    .map((cell = '') => (/["\n]/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell))
    .join(delimiter);
