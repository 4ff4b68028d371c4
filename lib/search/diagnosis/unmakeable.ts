// Causes that need no arithmetic over time: pins that clash, and demand that no line can make at all.
import type { Cause } from '../../plan/types';
import { smallestUsefulLot } from '../../problem/lot-sizes';
import { type Plant, type PlantProduct, type PlantRoute, productLabel, type Span } from '../../problem/plant';
import { canMake, reachOfDemand, timeLimit, withRoundingRoom } from '../../problem/rules';
import { largest } from '../../support/collections';
import { formatNumber, listWords } from '../../support/text';
import { describeSpan, type Needs, periodsOf } from './needs';

export function pinCauses({ plant, heldByPins, firmLots }: Needs): Cause[] {
  return heldByPins.flatMap((held, period) =>
    plant.resources.flatMap(({ id, available }, resource) => {
      if (held[resource] <= withRoundingRoom(available[period])) return [];
      const lines = plant.lines
        .filter(({ opening, uses }) => opening[period] === 'open' && uses[resource] > 0)
        .map((line) => line.id);
      const hasFirm = plant.lines.some(({ uses }, line) => uses[resource] > 0 && firmLots[line][period].length > 0);
      const message =
        `In period ${plant.periodLabels[period]}, the lines pinned open ${hasFirm ? 'or with firm lots ' : ''}(${listWords(lines)}) need ` +
        `${formatNumber(held[resource])} of ${id}, but there is only ${formatNumber(available[period])}.`;
      return [{ message, resource: id, period, ...(lines.length === 1 && { line: lines[0] }) }];
    }),
  );
}

/** The first such demand of each product. */
export function unmakeableCauses(needs: Needs): Cause[] {
  const { plant } = needs;
  return plant.products.flatMap((product) => {
    const isPossible = plant.periodLabels.map((_, period) =>
      product.routes.some((route) => canMake(plant, route, period) && needs.canOpen(route.line, period)),
    );
    // Stock may cover any one demand of a run that cannot be made, and still not all of them.
    for (let [due, runStart] = [0, 0]; due < plant.periods; due++) {
      const [first, last] = reachOfDemand(plant, product, due);
      const possibleAt = isPossible.indexOf(true, first);
      if (possibleAt >= 0 && possibleAt <= last) runStart = due + 1;
      if (runStart > due || product.demand[due] === 0) continue;
      const starts = new Set([
        runStart,
        due,
        ...product.stock.map(({ lastPeriod }) => Math.max(runStart, lastPeriod + 1)),
      ]);
      const quantity = largest([...starts].map((start) => needs.netDemand(product, { first: start, last: due })));
      if (quantity > 0) return [explain(needs, product, due, quantity, { first, last })];
    }
    return [];
  });
}

function explain(needs: Needs, product: PlantProduct, due: number, quantity: number, span: Span): Cause {
  const { plant } = needs;
  const obstacles = product.routes.map((route) => obstaclesOn(needs, route, span));
  const lacking = product.routes
    .flatMap(({ line }) => needs.lacking[line].slice(span.first, span.last + 1))
    .find((resource) => resource >= 0);
  return {
    message:
      `${formatNumber(quantity)} of ${productLabel(product)}, due in period ${plant.periodLabels[due]}, must be made in ` +
      `${describeSpan(plant, span)}, but there ${obstacles.join('; and ')}.${oversizedLots(plant, product)}`,
    product: product.id,
    line: plant.lines[product.routes[0].line].id,
    ...(lacking !== undefined && { resource: plant.resources[lacking].id }),
    period: due,
  };
}

function oversizedLots(plant: Plant, product: PlantProduct): string {
  const sentences = product.routes.map((route) => {
    const [{ line, setupTime, unitTime, minLot }, least] = [route, smallestUsefulLot(route)];
    const most = (largest(plant.days.map((_, period) => timeLimit(plant.lines[line], period))) - setupTime) / unitTime;
    return most > 0 && least > withRoundingRoom(most)
      ? ` The ${minLot > 0 ? 'minimum lot' : 'batch'} of ${product.id}, ${formatNumber(least)}, fits no day on ${plant.lines[line].id}, which can make at most ${formatNumber(most)} in one.`
      : '';
  });
  return sentences.join('');
}

function obstaclesOn({ plant, lacking, heldByPins }: Needs, route: PlantRoute, span: Span): string {
  const line = plant.lines[route.line];
  const obstacle = (period: number): string => {
    const resource = lacking[route.line][period];
    if (line.capacity[period] === 0) return 'is shut';
    if (line.opening[period] === 'closed') return 'is pinned closed';
    if (line.maxProducts === 0) return 'may set up no products';
    if (resource < 0) {
      const time = formatNumber(route.setupTime + route.unitTime * smallestUsefulLot(route));
      return `has ${formatNumber(timeLimit(line, period))} of time while the setup${smallestUsefulLot(route) ? ' and smallest lot take' : ' alone takes'} ${time}`;
    }
    const { id, available } = plant.resources[resource];
    const held = heldByPins[period][resource];
    return `needs ${formatNumber(line.uses[resource])} of ${id} while there is only ${formatNumber(available[period] - held)}${held ? ' beside the pinned lines' : ''}`;
  };
  return `line ${line.id} ${[...new Set(periodsOf(span).map(obstacle))].slice(0, 4).join(', or ')}`;
}
