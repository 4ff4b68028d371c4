// A rule about a delivery's age lives in lib/problem/timing.ts alone. This makes one up, and changes no kernel for it.
import { buildModel } from '../../lib/formulation/model';
import { runMilp } from '../../lib/milp/run';
import { toPlant } from '../../lib/problem/plant';
import * as timing from '../../lib/problem/timing';
import { autoMethod } from '../../lib/search/director/auto-method';
import { floorPlant } from '../helpers/floor-rules';
import { randomPlant, seeds } from '../helpers/plants';
import { forgiving, localSearch } from '../helpers/searching';

const usualTiming = timing.lotTiming;

/** Every delivery pays a little, and more if the goods are less than three days old. */
function withMadeUpRule() {
  jest.spyOn(timing, 'lotTiming').mockImplementation((plant, product, made) => {
    const { charges, ...days } = usualTiming(plant, product, made);
    const day = plant.days[made];
    return {
      ...days,
      charges: [charges[0], { part: 'backlog', day: day + 3, perDay: -product.backlogCost - 2, floor: 0.5 }],
    };
  });
}

async function optimumOfModel(problem) {
  const { milp, costUnit } = buildModel(toPlant(problem), { kind: 'tight' });
  return (await runMilp(milp, { gap: 0 })).objective * costUnit;
}

afterEach(() => jest.restoreAllMocks());

test.each(seeds(12))('the kernels follow a charge that they have never heard of, seed %i', async (seed) => {
  const problem = forgiving(
    seed % 2 ? floorPlant(seed, ['multiples', 'overtime']) : randomPlant(seed, { secondRoutes: seed % 4 === 0 }),
    200,
  );
  const usual = await optimumOfModel(problem);
  withMadeUpRule();
  const optimum = await optimumOfModel(problem);
  const { search } = await localSearch(problem);
  const solveWhole = jest.spyOn(search, 'solveWhole');
  await autoMethod(search, {});
  expect(optimum).toBeGreaterThan(usual + 1);
  expect(solveWhole).not.toHaveBeenCalled();
  expect([search.cost, search.bound]).toEqual([expect.closeTo(optimum, 2), expect.closeTo(optimum, 2)]);
  expect(search.refutedBound).toBeUndefined();
});
