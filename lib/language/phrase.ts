// Messages are in English wherever programs see them. Each keeps its phrases, by which a report can translate it.
import { type Fault, InputError, type Warning } from '../support/errors';
import type { Catalogue } from './catalogue';
import { english } from './en';

type Sayings = Catalogue['sayings'];

/** A saying's name, and the values that it takes. */
export type Phrase = {
  [Name in keyof Sayings]: Sayings[Name] extends (...values: infer Values) => string ? [Name, ...Values] : [Name];
}[keyof Sayings];

export const say = (phrases: readonly Phrase[], { sayings }: Catalogue = english): string =>
  phrases
    .map(([name, ...values]) => {
      const saying = sayings[name];
      return typeof saying === 'string' ? saying : (saying as (...all: unknown[]) => string)(...values);
    })
    .join(' ');

/** Kept aside, so that a fault is its place and its message and no more. */
const phrasesOf = new WeakMap<Fault, readonly Phrase[]>();

function phrased<T extends Fault>(fault: T, phrases?: readonly Phrase[]): T {
  if (phrases) phrasesOf.set(fault, phrases);
  return fault;
}

export const faultAt = (place: string, ...phrases: Phrase[]): Fault =>
  phrased({ place, message: say(phrases) }, phrases);

export const warningAt: (place: string, ...phrases: Phrase[]) => Warning = faultAt;

/** A warning that can mean a wrong plan. */
export const alertAt = (place: string, ...phrases: Phrase[]): Warning =>
  phrased({ place, message: say(phrases), important: true }, phrases);

export function refuseAt(place: string, ...phrases: Phrase[]): never {
  throw new InputError([faultAt(place, ...phrases)]);
}

/** The place of the first of several. Other languages translate the ending. */
export const placeOfAll = (first: string, count: number): string => (count > 1 ? `${first} and others` : first);

export const relocated = (fault: Fault, place: string): Fault => phrased({ ...fault, place }, phrasesOf.get(fault));

/** With its phrases, so that it can be translated after a trip through JSON. */
export const storable = <T extends Fault>(fault: T): T & { phrases?: readonly Phrase[] } => ({
  ...fault,
  phrases: phrasesOf.get(fault),
});

/** Stored phrases may be missing, or another release's. */
export function phrasesSaying(message: string, stored: unknown): Phrase[] | undefined {
  try {
    return say(stored as Phrase[]) === message ? (stored as Phrase[]) : undefined;
  } catch {
    return undefined;
  }
}

export const restored = ({ phrases, ...warning }: Warning & { phrases?: unknown }): Warning =>
  phrased(warning, phrasesSaying(warning.message, phrases));

/** One that has no phrases, as when it was read from a file, keeps its English message. */
export function translated<T extends Fault>(fault: T, words: Catalogue): T {
  const phrases = phrasesOf.get(fault);
  return { ...fault, place: words.place(fault.place), message: phrases ? say(phrases, words) : fault.message };
}
