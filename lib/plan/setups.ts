// Setups are a plan's choices without its deliveries: which lots are made, in what order and in how many batches.
import { saves } from '../problem/changeovers';
import { lotSize } from '../problem/lot-sizes';
import { firmLotsOf, hasChangeovers, type Plant, type PlantRoute, routeOn } from '../problem/plant';
import { toleranceIn } from '../problem/rounded-numbers';
import { getOrAdd, groupBy } from '../support/collections';
import { totalQuantity } from './cost';
import { type Flow, isLotFlow, type LotFlow } from './flows';

/** A lotKey, with the lot's size if that is known and a whole number of batches. */
export type Setup = readonly [key: number, size: number | undefined];

/** The lots of a shift with changeovers are in running order. */
export type Setups = ReadonlyMap<number, Setup[1]>;

/** One number for each possible lot, ordered by period, line and product. */
export const lotKey = (plant: Plant, product: number, line: number, period: number): number =>
  (period * plant.lines.length + line) * plant.products.length + product;

/** One number for the shift of each lotKey. */
export const shiftKey = (plant: Plant, key: number): number => Math.floor(key / plant.products.length);

export function lotAt({ lines, products }: Plant, key: number): { product: number; route: PlantRoute; made: number } {
  const product = key % products.length;
  const shift = Math.floor(key / products.length);
  return { product, route: routeOn(products[product], shift % lines.length)!, made: Math.floor(shift / lines.length) };
}

export interface MadeLot {
  key: number;
  product: number;
  route: PlantRoute;
  made: number;
  size: number;
  serves: LotFlow[];
}

/** By shift and then running order. Firm lots are there even with no flow, and lots that do no good are not. */
export function lotsOf(plant: Plant, flows: readonly Flow[]): MadeLot[][] {
  const byKey = groupBy(flows.filter(isLotFlow), ({ product, line, made }) => lotKey(plant, product, line, made));
  for (const { product, route, made } of firmLotsOf(plant))
    getOrAdd(byKey, lotKey(plant, product, route.line, made), () => []);
  const lots = Array.from(byKey, ([key, own]) => {
    const { product, route, made } = lotAt(plant, key);
    const serves = own.filter(({ quantity }) => quantity > 0);
    const rank = (plant.lines[route.line].changeovers && own.at(0)?.rank) ?? -1;
    const served = totalQuantity(serves);
    return { key, product, route, made, serves, rank, size: lotSize(route, made, served, toleranceIn(plant, served)) };
  });
  lots.sort((a, b) => a.key - b.key);
  return [...groupBy(lots, ({ key }) => shiftKey(plant, key)).values()]
    .map((run) =>
      withoutIdleLots(
        plant,
        run.sort((a, b) => a.rank - b.rank),
      ),
    )
    .filter(({ length }) => length > 0);
}

function withoutIdleLots(plant: Plant, run: MadeLot[]): MadeLot[] {
  const between = plant.lines[run[0].route.line].changeovers?.between;
  const idle = run.findIndex(({ route, made, serves }, place) => {
    if (serves.length > 0 || made in route.firm) return false;
    if (!between || place === 0 || place === run.length - 1) return true;
    const before = run[place - 1].route.family;
    const after = run[place + 1].route.family;
    return !saves(between[before][route.family], between[route.family][after], between[before][after]);
  });
  if (idle < 0) return run;
  return run.length > 1 ? withoutIdleLots(plant, run.toSpliced(idle, 1)) : [];
}

export const setupsOf = (plant: Plant, flows: readonly Flow[]): Setups =>
  new Map(
    lotsOf(plant, flows)
      .flat()
      .map(({ key, route, size }) => [key, route.lotMultiple > 0 ? size : undefined]),
  );

/** The flows, with each lot's place in the order of these lotKeys where that matters. */
export function inOrderOf(plant: Plant, flows: Flow[], keys: Iterable<number>): Flow[] {
  if (!hasChangeovers(plant)) return flows;
  const ranks = new Map(Array.from(keys, (key, rank) => [key, rank]));
  const idle = new Set(ranks.keys());
  const ranked = flows.map((flow) => {
    if (!isLotFlow(flow)) return flow;
    const key = lotKey(plant, flow.product, flow.line, flow.made);
    idle.delete(key);
    return { ...flow, rank: ranks.get(key) };
  });
  for (const key of idle) {
    const { product, route, made } = lotAt(plant, key);
    ranked.push({ source: 'lot', product, line: route.line, made, due: made, quantity: 0, rank: ranks.get(key) });
  }
  return ranked;
}
