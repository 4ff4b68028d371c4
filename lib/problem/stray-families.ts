// A misspelt family would make its changeovers free.
import { groupBy } from '../support/collections';
import type { Warning } from '../support/errors';
import { fold, listWords, quote, suggestion } from '../support/text';
import { familyOf } from './plant';
import type { Changeover, Problem, Product } from './types';

const listed = (names: readonly string[]): string => listWords(names.map((name) => quote(name)));

export function strayFamilyWarning(
  changeovers: readonly Changeover[],
  products: readonly Product[],
  place: string,
): Warning | undefined {
  const families = new Set(products.map(familyOf));
  const strays = [...new Set(changeovers.flatMap(({ from, to }) => [from, to]))].filter((name) => !families.has(name));
  if (strays.length === 0) return undefined;
  const message = `no product's family is ${listed(strays)}, so those changeovers never apply`;
  return { place, message: `${message}${suggestion(strays[0], [...families])}`, important: true };
}

export function familyWarnings({ lines, products }: Problem): Warning[] {
  const changeovers = lines.flatMap((line) => line.changeovers ?? []);
  if (changeovers.length === 0) return [];
  const lookAlikes = [...groupBy(new Set(products.map(familyOf)), fold).values()].filter(({ length }) => length > 1);
  return [
    strayFamilyWarning(changeovers, products, 'changeovers') ?? [],
    lookAlikes.map((names) => ({
      place: 'family',
      message: `${listed(names)} count as different families`,
      important: true,
    })),
  ].flat();
}
