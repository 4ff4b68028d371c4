// Sums miss that a product split over two periods needs two setups. The kernel does not.
import type { Cause } from '../../plan/types';
import { horizonOf, type Plant } from '../../problem/plant';
import { largest, range, sum } from '../../support/collections';
import { fitsKernel } from '../shared/decomposition';
import { Openings } from '../shared/openings';
import type { SharedMeter } from '../shared/shared-meter';
import { DIAGNOSIS } from '../shared/tuning';
import { wholeLines } from '../worker/tables/line-solver';
import { withWayOut } from './cause';
import { NO_LINE_COSTS, NO_PRODUCT_COSTS, NO_ROUTE_COSTS, noPlantCosts } from './no-costs';
import { Needs } from './needs';
import { fewestPeriods, type Load, loadsOf, resourceCause } from './overload';

/** Lines that compete for a resource, with the open periods that each needs counted exactly over the whole horizon. */
export function packingCauses(plant: Plant, meter: SharedMeter): Cause[] {
  const needs = new Needs(plant);
  const span = horizonOf(plant);
  const loads = loadsOf(needs, span);
  const periodsNeeded = new Map(
    loads.map((load) => {
      const count = fewestPeriods(plant, load);
      const quantities = load.products.map((product) => needs.mustMake(product, span));
      return [
        load,
        cannotPack(plant, load, quantities, count, meter, DIAGNOSIS.nodesForAllLines / loads.length)
          ? count + 1
          : count,
      ];
    }),
  );
  return withWayOut(
    range(plant.resources.length).flatMap((resource) => resourceCause(needs, resource, periodsNeeded, span) ?? []),
  );
}

/** Whether it is proven that the line's `count` longest periods cannot hold its products, even with dates, batches and changeovers ignored. */
function cannotPack(
  plant: Plant,
  load: Load,
  quantities: number[],
  count: number,
  meter: SharedMeter,
  nodeLimit: number,
): boolean {
  const line = plant.lines[load.line];
  const capacity = load.usable.toSorted((a, b) => b - a).slice(0, count);
  const timeless = {
    ...NO_PRODUCT_COSTS,
    shelfLife: Infinity,
    curing: 0,
    minLifeLeft: 0,
    cover: 0,
    maxDelay: Infinity,
    shortageCost: 1,
    firstShort: 0,
    stock: [],
  };
  const packing: Plant = {
    periods: count,
    periodLabels: capacity.map(String),
    days: range(capacity.length),
    ...noPlantCosts(count),
    resources: [],
    isRounded: false,
    lines: [
      {
        ...line,
        ...NO_LINE_COSTS,
        capacity,
        overtime: capacity.map(() => 0),
        changeovers: undefined,
        uses: [],
        opening: capacity.map(() => 'open'),
        firmOnly: {},
      },
    ],
    products: load.products.map(({ id, routes }, index) => ({
      ...timeless,
      id,
      demand: capacity.map((_, period) => (period === 0 ? quantities[index] : 0)),
      routes: [{ ...routes[0], ...NO_ROUTE_COSTS, line: 0, lotMultiple: 0, firm: {}, barred: {} }],
    })),
  };
  // With even one spare setup for each period, splitting products is never the obstacle.
  const spareTime = sum(capacity) - load.time;
  const isRoomy =
    spareTime > count * largest(packing.products.map(({ routes }) => routes[0].setupTime)) &&
    line.maxProducts >= load.products.length;
  if (isRoomy || count > load.usable.length || !fitsKernel(packing.products, count)) return false;

  const [solver] = wholeLines(new Openings(packing), meter);
  const clearlySome = 1e-5 * largest(quantities);
  const { bound } = solver.search(new Uint8Array(count).fill(1), clearlySome, nodeLimit);
  solver.dispose();
  return bound >= clearlySome;
}
