import { assertValid, oneOf } from '../support/schema';
import { english } from './en';
import { portuguese } from './pt';

/** All that Freshlot says to a planner. English gives the shape, to which the compiler holds every other language. */
export type Catalogue = typeof english;

export type Language = 'en' | 'pt';

export const CATALOGUES: Record<Language, Catalogue> = { en: english, pt: portuguese };

export const LANGUAGES = Object.keys(CATALOGUES) as Language[];

export function catalogueOf(language: Language = 'en'): Catalogue {
  assertValid(oneOf(...LANGUAGES), language, 'options.language');
  return CATALOGUES[language];
}
