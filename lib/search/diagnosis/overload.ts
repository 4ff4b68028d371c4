// Causes found by adding up over a span of periods: too much for one line, or for one resource.
import type { Cause } from '../../plan/types';
import { smallestUsefulLot, wholeBatches } from '../../problem/lot-sizes';
import { type Plant, type PlantProduct, productLabel, type Span } from '../../problem/plant';
import { withRoundingRoom } from '../../problem/rules';
import { largest, minBy, range, sum, sumBy } from '../../support/collections';
import { formatNumber, listWords, plural } from '../../support/text';
import { describeSpan, type Needs, periodsOf, surpasses } from './needs';

const MOST_STEPS = 2e7;

/** What the products that have no other route ask of one line within a span. */
export interface Load {
  line: number;
  products: PlantProduct[];
  time: number;
  setups: number;
  /** The free time of each period in which the line can open. */
  usable: number[];
}

/** Shortest first, which gives the most pointed cause. A very large plant gets only as many as are cheap. */
function* spansOf(plant: Plant): Generator<Span> {
  const { periods, products, lines, resources } = plant;
  const stepsFor = (length: number): number => 10 * products.length + length * lines.length * (1 + resources.length);
  for (let length = 1, steps = 0; length < periods; length++) {
    steps += (periods - length + 1) * stepsFor(length);
    if (steps > MOST_STEPS) break;
    for (let first = 0; first + length <= periods; first++) yield { first, last: first + length - 1 };
  }
  yield { first: 0, last: periods - 1 };
}

/** At most one cause for each line; if every line fits, at most one for each resource. */
export function overloadCauses(needs: Needs): Cause[] {
  const { plant } = needs;
  const [byLine, byResource] = [new Map<number, Cause>(), new Map<number, Cause>()];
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
      .filter((period) => needs.canOpen(line, period))
      .map((period) => needs.freeTime(line, period)),
  };
  const longestShift = largest(load.usable);
  for (const product of products) {
    const quantity = needs.mustMake(product, span);
    if (quantity === 0) continue;
    const [route] = product.routes;
    const { unitTime, setupTime, lotMultiple } = route;
    const lots =
      longestShift > setupTime ? Math.max(1, Math.ceil((unitTime * quantity) / (longestShift - setupTime) - 1e-6)) : 1;
    load.products.push(product);
    load.setups += lots;
    load.time +=
      lots * setupTime + unitTime * Math.max(wholeBatches(quantity, lotMultiple), lots * smallestUsefulLot(route));
  }
  return load;
}

/** The one day's demand that takes the most of these lines' time: the first thing for a planner to look at. */
function largestOrder(needs: Needs, loads: readonly Load[], span: Span): string {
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
  return (
    `The largest of the orders, by product and day, is ${formatNumber(product.demand[due])} of ${productLabel(product)} due in period ` +
    `${periodLabels[due]}, which alone takes ${formatNumber(time)} of time on ${lines[line].id}.`
  );
}

function lineCause(needs: Needs, load: Load, span: Span): Cause | undefined {
  const { plant, lacking } = needs;
  const { line, products, time, setups, usable } = load;
  const { id, overtime, maxProducts, uses } = plant.lines[line];
  const available = sum(usable);
  const provisos = [
    periodsOf(span).some((period) => overtime[period] > 0) ? ' with all its overtime' : '',
    periodsOf(span).some((period) => needs.firmTime(line, period) > 0) ? ' beside its firm lots' : '',
  ].join('');
  let shortfall: string;
  if (surpasses(time, available))
    shortfall = `${formatNumber(time)} of time, setups included, but it has ${formatNumber(available)}${provisos}`;
  else if (setups > usable.length * maxProducts)
    shortfall = `${plural(setups, 'setup')}, but it is allowed ${usable.length * maxProducts} (${maxProducts} a period)`;
  else return undefined;

  const blocked = periodsOf(span).find((period) => lacking[line][period] >= 0) ?? -1;
  const resource = plant.resources[lacking[line][blocked]] as Plant['resources'][number] | undefined;
  const aside = resource
    ? ` In period ${plant.periodLabels[blocked]} it cannot get the ${formatNumber(uses[lacking[line][blocked]])} of ${resource.id} that it needs.`
    : '';
  return {
    message:
      `Line ${id} cannot fit its demand. Within shelf life and allowed delay, what it must make of ` +
      `${listWords(products.map(productLabel))} in ${describeSpan(plant, span)} takes at least ${shortfall}.${aside} ` +
      largestOrder(needs, [load], span),
    line: id,
    ...(products.length === 1 && { product: products[0].id }),
    ...(resource && { resource: resource.id }),
    period: span.last,
  };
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
  const { id } = plant.resources[resource];
  const available = plant.resources[resource].available.slice(span.first, span.last + 1);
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
      return rivals.toReversed().filter(({ amount }) => (held += amount) <= withRoundingRoom(limit)).length;
    };
    const [openings, places] = [sumBy(rivals, ({ periods }) => periods), sumBy(available, fitTogether)];
    const need = sumBy(rivals, ({ amount, periods }) => amount * periods);
    if (openings <= places && !surpasses(need, sum(available))) continue;

    const wants = rivals.map(
      (rival) => `${rival.id} must open in ${plural(rival.periods, 'period')} and holds ${formatNumber(rival.amount)}`,
    );
    const verdict =
      openings > places
        ? `With at most ${formatNumber(largest(available))} of ${id} a period, there is room for only ${places} of those ${openings} openings.`
        : `That is ${formatNumber(need)} of ${id} in all, but there is only ${formatNumber(sum(available))}.`;
    const order = largestOrder(
      needs,
      rivals.map(({ load }) => load),
      span,
    );
    return {
      message: `Lines compete for ${id} in ${describeSpan(plant, span)}: ${wants.slice(0, 12).join('; ')}${wants.length > 12 ? '; and so on' : ''}. ${verdict} ${order}`,
      resource: id,
      period: span.last,
    };
  }
  return undefined;
}
