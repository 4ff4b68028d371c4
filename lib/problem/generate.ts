import { z } from 'zod';
import { refuse } from '../support/errors';
import { Random } from '../support/random';
import { assertValid, fields, mustBe, numberThat, wholeNumber } from '../support/schema';
import { LIMITS } from './limits';
import { addDailyRules, type DailyRules } from './recipes/daily-rules';
import { addFloorRules, type FloorRules } from './recipes/floor-rules';
import { CLASSES, drawPaperPlant } from './recipes/paper';
import type { Sizes } from './recipes/sizes';
import { type Variations, vary } from './recipes/variations';
import { DAYS_PER_WEEK, drawWorkingPlant, WORKING_SIZES } from './recipes/working-plant';
import type { Problem } from './types';

/** The sizes override those of the recipe. */
export interface GenerateOptions extends Partial<Sizes>, Variations, FloorRules, DailyRules {
  /** One of the paper's classes, 1 to 5. */
  class?: number;
  /** Draws a working plant instead, with this many weeks from Monday to Friday. */
  weeks?: number;
  seed?: number;
}

export const MOST_FAMILIES = 30;

const WORKING_VARIATIONS: Variations = { minLots: 0.6, stock: 1.5 };

const numberUpTo = (most: number, spelled = String(most)): ReturnType<typeof numberThat> =>
  numberThat(`a number from 0 to ${spelled}`, (value) => value >= 0 && value <= most);

const optionsSchema = fields({
  class: wholeNumber(1, CLASSES.length),
  weeks: wholeNumber(1, LIMITS.periods / DAYS_PER_WEEK),
  seed: wholeNumber(0, 2 ** 32 - 1),
  periods: wholeNumber(1, LIMITS.periods),
  lines: wholeNumber(1, LIMITS.lines),
  products: wholeNumber(1, LIMITS.products),
  resources: wholeNumber(0, LIMITS.resources),
  maxProducts: wholeNumber(1),
  minLot: numberUpTo(LIMITS.number, '1e12'),
  minLots: numberUpTo(1),
  stock: numberUpTo(LIMITS.periods),
  secondRoutes: numberUpTo(1),
  identicalLines: wholeNumber(1, LIMITS.lines),
  multiples: numberUpTo(1),
  overtime: numberUpTo(1),
  families: wholeNumber(1, MOST_FAMILIES),
  sequenced: z.boolean(mustBe('true or false')),
  firmLots: numberUpTo(1),
  curing: numberUpTo(1),
  lifeLeft: numberUpTo(1),
  cover: numberUpTo(1),
}).partial();

/** A random plant. The same options always give the same plant. */
export function generate(options: GenerateOptions = {}): Problem {
  assertValid(optionsSchema, options, 'options');
  const given: GenerateOptions = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const { class: classNumber = 1, weeks, seed = 0, minLot, ...changes } = given;
  if (weeks && (given.class || given.periods)) refuse('options', 'weeks cannot be given with class or periods');
  if (given.families && given.sequenced) refuse('options', 'families cannot be given with sequenced');

  const recipe = weeks
    ? { ...WORKING_SIZES, ...WORKING_VARIATIONS, periods: DAYS_PER_WEEK * weeks, ...changes }
    : { ...CLASSES[classNumber - 1], ...changes };
  const routes = (recipe.identicalLines ?? 1) * (recipe.secondRoutes ? 2 : 1);
  if (
    recipe.products * (routes + (recipe.stock ? 1 : 0) + (recipe.curing ? 1 : 0)) * recipe.periods >
    LIMITS.sourcePeriods
  )
    refuse(
      'options',
      `products times periods, times each one's routes and stock, must be at most ${LIMITS.sourcePeriods}`,
    );

  if (given.sequenced && (recipe.products * routes) ** 2 / recipe.lines > LIMITS.familyPairs / 2)
    refuse('options', 'sequenced needs fewer products on each line');

  const random = new Random(seed * CLASSES.length + classNumber);
  const drawn = weeks
    ? drawWorkingPlant(recipe, random)
    : drawPaperPlant({ ...CLASSES[classNumber - 1], ...recipe }, random);
  vary(drawn, { ...recipe, minLot }, random);
  addFloorRules(drawn, given, random);
  addDailyRules(drawn, given, random);
  const kind = weeks ? `weeks${weeks}` : `class${classNumber}`;
  return { format: 1, name: `${kind}${Object.keys(changes).length ? '-custom' : ''}-seed${seed}`, ...drawn };
}
