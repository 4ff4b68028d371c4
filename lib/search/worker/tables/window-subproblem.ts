// Part of a plan as lines that stand alone: they share out the demand that the lots near a window serve now.
import { type Flow, gridOf, isLotFlow } from '../../../plan/flows';
import { smallestUsefulLot } from '../../../problem/lot-sizes';
import { firmLotsOf, hasBatches, type Plant, type Span } from '../../../problem/plant';
import { mustMeet } from '../../../problem/rules';
import { groupBy, minBy, range, sumBy } from '../../../support/collections';
import { Openings } from '../../shared/openings';
import type { WorkerContext } from '../worker-context';
import { LineSolver } from './line-solver';
import { PatternTable } from './pattern-table';

const isIn = ({ first, last }: Span, period: number): boolean => period >= first && period <= last;

/** By product: the line that makes the most of it. */
function mainLinesOf(plant: Plant, flows: readonly Flow[]): number[] {
  const byProduct = groupBy(flows.filter(isLotFlow), ({ product }) => product);
  return plant.products.map(({ routes }, product) => {
    const madeOn = (line: number): number =>
      sumBy(byProduct.get(product) ?? [], (flow) => (flow.line === line ? flow.quantity : 0));
    return minBy(routes, ({ line }) => -madeOn(line))!.line;
  });
}

/** Counting batches would take the kernel far longer than all else, and the annealer rounds them anyway. */
const withoutBatches = (plant: Plant): Plant => ({
  ...plant,
  products: plant.products.map((product) => ({
    ...product,
    routes: product.routes.map((route) => ({ ...route, minLot: smallestUsefulLot(route), lotMultiple: 0 })),
  })),
});

/** Openings are chosen anew in the window, and setups in the wider span. Returns the tables, and the flows that stay. */
export function windowSubproblem(
  { plant, openings, meter, demands: all, plan: { flows } }: WorkerContext,
  window: Span,
  span: Span,
  routing: 'as planned' | 'main line',
): { tables: PatternTable[]; fixed: Flow[] } {
  const isFreed = (flow: Flow): boolean =>
    flow.source !== 'stock' && isIn(span, isLotFlow(flow) ? flow.made : flow.due);
  const mainLines = mainLinesOf(plant, flows);
  const ownerOf = (flow: Flow): number =>
    isLotFlow(flow) && routing === 'as planned' ? flow.line : mainLines[flow.product];
  const freed = flows.filter(isFreed);
  const needs = [
    ...groupBy(
      freed.filter(({ quantity }) => quantity > 0),
      (flow) => `${flow.product} ${flow.due} ${ownerOf(flow)}`,
    ).values(),
  ]
    .map((same) => ({ ...same[0], quantity: sumBy(same, ({ quantity }) => quantity) }))
    .sort((a, b) => a.product - b.product || a.due - b.due);

  const start = new Int32Array(plant.products.length + 1);
  for (const { product } of needs) start[product + 1]++;
  for (const product of range(plant.products.length)) start[product + 1] += start[product];
  const demands = {
    start,
    day: Int32Array.from(needs, ({ due }) => plant.days[due]),
    quantity: Float64Array.from(needs, ({ quantity }) => quantity),
    price: Float64Array.from(needs, ({ product, due }) => all().unmetPrice(product, due)),
    mustMeet: Uint8Array.from(needs, ({ product, due }) => Number(mustMeet(plant.products[product], due))),
    owner: Int32Array.from(needs, ownerOf),
  };

  const firmLots = firmLotsOf(plant).filter(({ made }) => isIn(span, made));
  const grid = gridOf(plant, flows);
  const needed = groupBy(freed, ownerOf);
  const relaxed = hasBatches(plant) ? new Openings(withoutBatches(plant)) : openings;
  const tables = plant.lines.map((_, line) => {
    const isKept = (period: number): boolean =>
      isIn(window, period) || Boolean(grid[line][period] || openings.certain[line][period]);
    const shifts = openings.shiftsOf(line, span).filter(({ period }) => isKept(period));
    const products = [
      ...new Set(
        [...(needed.get(line) ?? []), ...firmLots.filter(({ route }) => route.line === line)].map(
          ({ product }) => product,
        ),
      ),
    ];
    const solver = new LineSolver(relaxed, { index: line, shifts, products, stocked: new Set() }, demands, meter);
    const table = new PatternTable(
      solver,
      openings.choices[line].filter((period) => isIn(window, period)),
      plant.lines[line].openingCost,
    );
    table.fill();
    return table;
  });
  meter.spend(flows.length / 2);
  return { tables, fixed: flows.filter((flow) => !isFreed(flow)) };
}
