// One product of a plan, to be planned anew while all other lots stay as they are.
import type { Flow } from '../plan/flows';
import { lotKey } from '../plan/setups';
import type { Lot } from '../plan/types';
import type { Usage } from '../plan/usage';
import { changesAlong, insertionsOf } from '../problem/changeovers';
import { type Plant, type PlantLine, type PlantRoute, routeFinder } from '../problem/plant';
import { timeLimit } from '../problem/rules';
import { minBy, range, sumBy, times } from '../support/collections';

export interface OneProduct {
  /** Its index in the whole plant. */
  product: number;
  /** Each shift that could make the product is a line of its own there, with what the other lots leave of it. */
  plant: Plant;
  /** A flow of that plant, in the whole one. */
  toWhole(flow: Flow): Flow;
  /** That plant's lotKey for a shift of the whole one. It is no lot's if the product has no route there. */
  keyOf(line: number, period: number): number;
}

/** A shift as the product finds it. */
interface Gap {
  line: PlantLine;
  route: PlantRoute;
  /** In the whole plant: its line, and its place in the running order. */
  place: { line: number; rank: number };
}

export function oneProduct(whole: Plant, { shifts, resourceUse }: Usage, index: number): OneProduct {
  const { periods } = whole;
  const product = whole.products[index];
  const routeOf = routeFinder(whole);
  const resources = whole.resources.map((resource, at) => ({
    ...resource,
    limit: resource.limit.map((limit, period) => Math.max(0, limit - resourceUse[at][period])),
  }));

  const gapOf = (route: PlantRoute, period: number): Gap => {
    const line = whole.lines[route.line];
    const { open, lots } = shifts[route.line][period];
    const others = lots.filter((lot) => lot.product !== product.id);
    const families = others.map((lot) => routeOf(lot).family);
    const insertions = insertionsOf(line.changeovers, families, route.family);
    const own = lots.findIndex((lot) => lot.product === product.id);
    const costAt = (place: number): number => insertions[place].cost + line.overtimeCost * insertions[place].time;
    const quickestFirst = range(insertions.length).sort((a, b) => insertions[a].time - insertions[b].time);
    const place = own >= 0 ? own : minBy(quickestFirst, costAt)!;
    const { time, cost } = insertions[place];

    const timeOf = (lot: Lot): number => routeOf(lot).setupTime + routeOf(lot).unitTime * lot.quantity;
    const changeTime = sumBy(changesAlong(line.changeovers, families), (change) => change.time);
    const taken = sumBy(others, timeOf) + changeTime + Math.min(0, time);
    const capacity = Math.max(0, line.capacity[period] - taken);
    const staysOpen = others.length > 0 || line.opening[period] === 'open';
    if (open && !staysOpen) resources.forEach(({ limit }, at) => (limit[period] += line.uses[at]));
    const onlyThen = <T>(value: T, otherwise: T): T[] => times(periods, (at) => (at === period ? value : otherwise));
    return {
      line: {
        id: line.id,
        capacity: onlyThen(capacity, 0),
        overtime: onlyThen(Math.max(0, timeLimit(line, period) - taken - capacity), 0),
        overtimeCost: line.overtimeCost,
        openingCost: staysOpen ? 0 : line.openingCost,
        maxProducts: line.maxProducts - others.length,
        uses: staysOpen ? line.uses.map(() => 0) : line.uses,
        opening: onlyThen(staysOpen ? 'open' : line.opening[period], 'closed'),
        firmOnly: line.firmOnly,
      },
      route: {
        ...route,
        setupTime: route.setupTime + Math.max(0, time),
        setupCost: Math.max(0, route.setupCost + cost),
        firm: period in route.firm ? { [period]: route.firm[period] } : {},
      },
      place: { line: route.line, rank: (others[place]?.position ?? lots.length) - 0.5 },
    };
  };

  const gaps = product.routes.flatMap((route) => times(periods, (period) => gapOf(route, period)));
  const routes = gaps.map(({ route }, line) => ({ ...route, line }));
  const plant = { ...whole, resources, lines: gaps.map(({ line }) => line), products: [{ ...product, routes }] };
  return {
    product: index,
    plant,
    keyOf(line, period) {
      const route = product.routes.findIndex((own) => own.line === line);
      return route < 0 ? -1 : lotKey(plant, 0, route * periods + period, period);
    },
    toWhole: (flow) => ({ ...flow, product: index, ...(flow.source === 'lot' && gaps[flow.line].place) }),
  };
}
