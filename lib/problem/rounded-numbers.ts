import type { Plant } from './plant';
import { goodsMayBeRounded, mayBeRounded, NOISE, TOLERANCE } from './tolerance';
import type { Line, Problem, Product } from './types';

const timesOf = ({ capacity, overtime = 0, changeovers = [] }: Line): number[] =>
  [capacity, overtime, changeovers.map(({ time = 0 }) => time)].flat();

const isRounded = ({ demand, routes, stock = [], firmLots = [] }: Product): boolean =>
  demand.some(goodsMayBeRounded) ||
  [...stock, ...firmLots].some(({ quantity }) => goodsMayBeRounded(quantity)) ||
  routes.some(
    ({ unitTime = 1, setupTime = 0, minLot = 0, lotMultiple = 0 }) =>
      [unitTime, setupTime].some(mayBeRounded) || [minLot, lotMultiple].some(goodsMayBeRounded),
  );

/** Among its times and quantities. Lots tie those all together, so one is enough. */
export const hasRoundedNumbers = ({ lines, products }: Problem): boolean =>
  lines.some((line) => timesOf(line).some(mayBeRounded)) || products.some(isRounded);

/** For a time or a quantity that rests on these of a plan's quantities. An eased plant has had its tolerance. */
export const toleranceIn = (plant: Plant, ...quantities: number[]): number =>
  plant.isRounded || (!plant.given && quantities.some(mayBeRounded)) ? TOLERANCE : NOISE;
