// A misspelt family would make its changeovers free.
import { alertAt } from '../language/phrase';
import { groupBy } from '../support/collections';
import type { Warning } from '../support/errors';
import { fold, nearestName } from '../support/text';
import { familyOf } from './plant';
import type { Changeover, Problem, Product } from './types';

export function strayFamilyWarning(
  changeovers: readonly Changeover[],
  products: readonly Product[],
  place: string,
): Warning | undefined {
  const families = new Set(products.map(familyOf));
  const strays = [...new Set(changeovers.flatMap(({ from, to }) => [from, to]))].filter((name) => !families.has(name));
  if (strays.length === 0) return undefined;
  return alertAt(place, ['strayFamilies', strays, nearestName(strays[0], [...families])]);
}

export function familyWarnings({ lines, products }: Problem): Warning[] {
  const changeovers = lines.flatMap((line) => line.changeovers ?? []);
  if (changeovers.length === 0) return [];
  const lookAlikes = [...groupBy(new Set(products.map(familyOf)), fold).values()].filter(({ length }) => length > 1);
  return [
    strayFamilyWarning(changeovers, products, 'changeovers') ?? [],
    lookAlikes.map((names) => alertAt('family', ['lookAlikeFamilies', names])),
  ].flat();
}
