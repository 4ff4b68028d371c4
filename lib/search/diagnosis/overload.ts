// Causes found by adding up over a span of periods: too much for one line, or for one resource.
import type { Shortfall } from '../../language/en/causes';
import type { Phrase } from '../../language/phrase';
import type { Cause } from '../../plan/types';
import { smallestUsefulLot, wholeBatches } from '../../problem/lot-sizes';
import { type Plant, type PlantProduct, productLabel, type Span } from '../../problem/plant';
import { NOISE } from '../../problem/tolerance';
import { largest, minBy, range, sum, sumBy } from '../../support/collections';
import { DIAGNOSIS } from '../shared/tuning';
import { causeOf } from './cause';
import { datesOf, type Needs, periodsOf, surpasses } from './needs';

const MOST_RIVALS_NAMED = 12;

/** What the products that have no other route ask of one line within a span. */
export interface Load {
  line: number;
  products: PlantProduct[];
  time: number;
  setups: number;
  /** The free time of each period in which the line can take more lots. */
  usable: number[];
}

/** Shortest first, which gives the most pointed cause. A very large plant gets only as many as are cheap. */
function* spansOf(plant: Plant): Generator<Span> {
  const { periods, products, lines, resources } = plant;
  const stepsFor = (length: number): number => 10 * products.length + length * lines.length * (1 + resources.length);
  for (let length = 1, steps = 0; length < periods; length++) {
    steps += (periods - length + 1) * stepsFor(length);
    if (steps > DIAGNOSIS.mostOverloadSteps) break;
    for (let first = 0; first + length <= periods; first++) yield { first, last: first + length - 1 };
  }
  yield { first: 0, last: periods - 1 };
}

/** At most one cause for each line; if every line fits, at most one for each resource. */
export function overloadCauses(needs: Needs): Cause[] {
  const { plant } = needs;
  const byLine = new Map<number, Cause>();
  const byResource = new Map<number, Cause>();
  const keepFirst = (causes: Map<number, Cause>, key: number, find: () => Cause | undefined): void => {
    const cause = causes.get(key) ?? find();
    if (cause) causes.set(key, cause);
  };
  for (const span of spansOf(plant)) {
    const loads = loadsOf(needs, span);
    for (const load of loads) keepFirst(byLine, load.line, () => lineCause(needs, load, span));
    if (byLine.size > 0) continue;
    const periodsNeeded = new Map(loads.map((load) => [load, fewestPeriods(plant, load)]));
    for (const resource of range(plant.resources.length))
      keepFirst(byResource, resource, () => resourceCause(needs, resource, periodsNeeded, span));
  }
  return [...(byLine.size ? byLine : byResource).values()];
}

export const loadsOf = (needs: Needs, span: Span): Load[] =>
  [...needs.tiedProducts]
    .map(([line, products]) => loadOf(needs, line, products, span))
    .filter(({ setups }) => setups > 0);

function loadOf(needs: Needs, line: number, products: PlantProduct[], span: Span): Load {
  const load: Load = {
    line,
    products: [],
    time: 0,
    setups: 0,
    usable: periodsOf(span)
      .filter((period) => needs.takesLots(line, period))
      .map((period) => needs.freeTime(line, period)),
  };
  const longestShift = largest(load.usable);
  for (const product of products) {
    const quantity = needs.mustMake(product, span);
    if (quantity === 0) continue;
    const [route] = product.routes;
    const { unitTime, setupTime, lotMultiple } = route;
    const lots =
      longestShift > setupTime
        ? Math.max(1, Math.ceil((unitTime * quantity) / (longestShift * (1 + NOISE) - setupTime)))
        : 1;
    load.products.push(product);
    load.setups += lots;
    load.time +=
      lots * setupTime + unitTime * Math.max(wholeBatches(quantity, lotMultiple), lots * smallestUsefulLot(route));
  }
  return load;
}

/** The one day's demand that takes the most of these lines' time: the first thing for a planner to look at. */
function largestOrder(needs: Needs, loads: readonly Load[], span: Span): Phrase {
  const { periodLabels, lines } = needs.plant;
  const orders = loads.flatMap(({ line, products }) =>
    products.flatMap((product) =>
      periodsOf(needs.duesWithin(product, span)).map((due) => ({
        line,
        product,
        due,
        time: product.routes[0].unitTime * product.demand[due],
      })),
    ),
  );
  const { line, product, due, time } = minBy(orders, (order) => -order.time)!;
  return ['largestOrder', product.demand[due], productLabel(product), periodLabels[due], time, lines[line].id];
}

function shortfallOf(needs: Needs, { line, time, setups, usable }: Load, span: Span): Shortfall | undefined {
  const { overtime, maxProducts } = needs.plant.lines[line];
  const available = sum(usable);
  const allowed = usable.length * maxProducts;
  if (!surpasses(time, available))
    return setups > allowed ? { kind: 'setups', setups, allowed, perPeriod: maxProducts } : undefined;
  const hasOvertime = periodsOf(span).some((period) => overtime[period] > 0);
  const hasFirmLots = periodsOf(span).some((period) => needs.firmTime(line, period) > 0);
  return { kind: 'time', time, available, hasOvertime, hasFirmLots };
}

function lineCause(needs: Needs, load: Load, span: Span): Cause | undefined {
  const shortfall = shortfallOf(needs, load, span);
  if (!shortfall) return undefined;
  const { plant, lacking } = needs;
  const { line, products } = load;
  const { id, uses } = plant.lines[line];
  const blocked = periodsOf(span).find((period) => lacking[line][period] >= 0) ?? -1;
  const resource = plant.resources[lacking[line][blocked]] as Plant['resources'][number] | undefined;
  const phrases: Phrase[] = [['lineOverloaded', id, products.map(productLabel), datesOf(plant, span), shortfall]];
  if (resource) phrases.push(['cannotGet', plant.periodLabels[blocked], uses[lacking[line][blocked]], resource.id]);
  return causeOf([...phrases, largestOrder(needs, [load], span)], {
    line: id,
    ...(products.length === 1 && { product: products[0].id }),
    ...(resource && { resource: resource.id }),
    period: span.last,
  });
}

export function fewestPeriods(plant: Plant, { line, time, setups, usable }: Load): number {
  const { maxProducts } = plant.lines[line];
  const longestFirst = usable.toSorted((a, b) => b - a);
  let total = 0;
  return Math.max(
    longestFirst.findIndex((shift) => !surpasses(time, (total += shift))) + 1,
    Math.ceil(setups / maxProducts),
  );
}

/** Tries the hungriest two lines, then three, and so on, so that the cause names no more than it must. */
export function resourceCause(
  needs: Needs,
  resource: number,
  periodsNeeded: Map<Load, number>,
  span: Span,
): Cause | undefined {
  const { plant } = needs;
  const { id, ...amounts } = plant.resources[resource];
  const [available, limits] = [amounts.available, amounts.limit].map((all) => all.slice(span.first, span.last + 1));
  const users = [...periodsNeeded]
    .map(([load, periods]) => ({
      load,
      id: plant.lines[load.line].id,
      amount: plant.lines[load.line].uses[resource],
      periods,
    }))
    .filter(({ amount }) => amount > 0)
    .sort((a, b) => b.amount - a.amount);
  for (const count of new Set([2, 3, 4, 5, 6, users.length].filter((size) => size >= 2 && size <= users.length))) {
    const rivals = users.slice(0, count);
    const fitTogether = (limit: number): number => {
      let held = 0;
      return rivals.toReversed().filter(({ amount }) => (held += amount) <= limit).length;
    };
    const openings = sumBy(rivals, ({ periods }) => periods);
    const places = sumBy(limits, fitTogether);
    const need = sumBy(rivals, ({ amount, periods }) => amount * periods);
    if (openings <= places && !surpasses(need, sum(limits))) continue;

    const named = rivals
      .slice(0, MOST_RIVALS_NAMED)
      .map(({ id: line, periods, amount }) => ({ line, periods, amount }));
    const loads = rivals.map(({ load }) => load);
    const phrases: Phrase[] = [
      ['linesCompete', id, datesOf(plant, span), named, named.length < rivals.length],
      openings > places
        ? ['tooFewPlaces', largest(available), id, places, openings]
        : ['tooLittleInAll', need, id, sum(available)],
      largestOrder(needs, loads, span),
    ];
    return causeOf(phrases, { resource: id, period: span.last });
  }
  return undefined;
}
