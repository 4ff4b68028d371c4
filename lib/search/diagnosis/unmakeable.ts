// Causes that need no arithmetic over time: pins that clash, and demand that no line can make at all.
import type { Obstacle } from '../../language/en/causes';
import type { Phrase } from '../../language/phrase';
import type { Cause } from '../../plan/types';
import { noDayToDeliver } from '../../problem/ageing-warnings';
import { smallestUsefulLot } from '../../problem/lot-sizes';
import { type Plant, type PlantProduct, type PlantRoute, productLabel, type Span } from '../../problem/plant';
import { canMake, reachOfDemand, timeLimit } from '../../problem/rules';
import { isDeliverable, lotTiming } from '../../problem/timing';
import { largest } from '../../support/collections';
import { causeOf } from './cause';
import { datesOf, type Needs, periodsOf, surpasses } from './needs';

export function pinCauses({ plant, heldByPins, firmLots }: Needs): Cause[] {
  return heldByPins.flatMap((held, period) =>
    plant.resources.flatMap(({ id, available, limit }, resource) => {
      if (held[resource] <= limit[period]) return [];
      const lines = plant.lines
        .filter(({ opening, uses }) => opening[period] === 'open' && uses[resource] > 0)
        .map((line) => line.id);
      const hasFirm = plant.lines.some(({ uses }, line) => uses[resource] > 0 && firmLots[line][period].length > 0);
      const clash: Phrase = [
        'pinsClash',
        plant.periodLabels[period],
        lines,
        hasFirm,
        id,
        held[resource],
        available[period],
      ];
      return causeOf([clash], { resource: id, period, ...(lines.length === 1 && { line: lines[0] }) });
    }),
  );
}

/** The first such demand of each product. */
export function unmakeableCauses(needs: Needs): Cause[] {
  const { plant } = needs;
  return plant.products.flatMap((product) => {
    const isPossible = plant.periodLabels.map(
      (_, period) =>
        isDeliverable(lotTiming(plant, product, period)) &&
        product.routes.some((route) => canMake(plant, route, period) && needs.takesLots(route.line, period)),
    );
    // Stock may cover any one demand of a run that cannot be made, and still not all of them.
    for (let due = 0, runStart = 0; due < plant.periods; due++) {
      const [first, last] = reachOfDemand(plant, product, due);
      const possibleAt = isPossible.indexOf(true, first);
      if (possibleAt >= 0 && possibleAt <= last) runStart = due + 1;
      if (runStart > due || product.demand[due] === 0) continue;
      const starts = new Set([
        runStart,
        due,
        ...needs.givenGoods.get(product)!.map(({ reach }) => Math.max(runStart, reach[1] + 1)),
      ]);
      const quantity = largest([...starts].map((start) => needs.netDemand(product, { first: start, last: due })));
      if (quantity > 0) return [explain(needs, product, due, quantity, { first, last })];
    }
    return [];
  });
}

function explain(needs: Needs, product: PlantProduct, due: number, quantity: number, span: Span): Cause {
  const { plant } = needs;
  const periods = span.first <= span.last ? periodsOf(span) : [];
  const timely = periods.filter((made) => isDeliverable(lotTiming(plant, product, made)));
  if (timely.length === 0) return uncuredCause(plant, product, due, quantity);
  const obstacles = product.routes.map((route): [string, Obstacle[]] => [
    plant.lines[route.line].id,
    obstaclesOn(needs, route, timely),
  ]);
  const lacking = product.routes
    .flatMap(({ line }) => needs.lacking[line].slice(span.first, span.last + 1))
    .find((resource) => resource >= 0);
  const need: Phrase = [
    'unmakeable',
    quantity,
    productLabel(product),
    plant.periodLabels[due],
    datesOf(plant, { first: timely[0], last: timely.at(-1)! }),
    obstacles,
  ];
  return causeOf([need, ...oversizedLots(plant, product)], {
    product: product.id,
    line: plant.lines[product.routes[0].line].id,
    ...(lacking !== undefined && { resource: plant.resources[lacking].id }),
    period: due,
  });
}

function uncuredCause(plant: Plant, product: PlantProduct, due: number, quantity: number): Cause {
  const { id, curing } = product;
  const need: Phrase = ['notCuredInTime', quantity, productLabel(product), plant.periodLabels[due], curing];
  return causeOf([need, ...noDayToDeliver(product)], { product: id, period: due });
}

function oversizedLots(plant: Plant, product: PlantProduct): Phrase[] {
  return product.routes.flatMap((route): Phrase[] => {
    const { line, setupTime, unitTime, minLot } = route;
    const least = smallestUsefulLot(route);
    const most = (largest(plant.days.map((_, period) => timeLimit(plant.lines[line], period))) - setupTime) / unitTime;
    return most > 0 && surpasses(least, most)
      ? [['lotFitsNoDay', minLot > 0, product.id, least, plant.lines[line].id, most]]
      : [];
  });
}

/** The first few that differ. */
function obstaclesOn({ plant, lacking, heldByPins }: Needs, route: PlantRoute, periods: number[]): Obstacle[] {
  const line = plant.lines[route.line];
  const obstacles = periods.map((period): Obstacle => {
    const resource = lacking[route.line][period];
    const least = smallestUsefulLot(route);
    if (line.capacity[period] === 0) return { kind: 'shut' };
    if (line.opening[period] === 'closed') return { kind: 'pinned closed' };
    if (line.firmOnly[period]) return { kind: 'frozen' };
    if (route.barred[period]) return { kind: 'barred' };
    if (line.maxProducts === 0) return { kind: 'no setups' };
    if (resource < 0)
      return {
        kind: 'time',
        limit: timeLimit(line, period),
        time: route.setupTime + route.unitTime * least,
        withLot: least > 0,
      };
    const { id, available } = plant.resources[resource];
    const held = heldByPins[period][resource];
    return {
      kind: 'resource',
      resource: id,
      need: line.uses[resource],
      left: available[period] - held,
      hasPins: held > 0,
    };
  });
  return [...new Map(obstacles.map((obstacle) => [JSON.stringify(obstacle), obstacle])).values()].slice(0, 4);
}
