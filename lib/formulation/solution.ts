// Between a model's columns and flows.
import { runMilp } from '../milp/run';
import type { Engine } from '../milp/types';
import { type Flow, gridOf, lotKey, setupsOf } from '../plan/flows';
import type { Plant } from '../problem/plant';
import { buildModel, type Model } from './model';

/** Solver noise, as a share of the demand. */
const NOISE = 1e-9;

/** The quantity without a solver's noise, which may leave 0. */
export function denoised(quantity: number, demand: number): number {
  if (quantity <= NOISE * demand) return 0;
  const whole = Math.round(quantity);
  return Math.abs(quantity - whole) <= NOISE * demand ? whole : Number(quantity.toPrecision(12));
}

function readFlows(plant: Plant, model: Model, solution: Float64Array): Flow[] {
  const flows: Flow[] = [];
  for (const [column, perUnit] of model.flowColumns) {
    const quantity = denoised(solution[column] * perUnit.quantity, plant.products[perUnit.product].demand[perUnit.due]);
    if (quantity > 0) flows.push({ ...perUnit, quantity });
  }
  return flows;
}

export const readSetups = (model: Model, solution: Float64Array): Set<number> =>
  new Set([...model.setupColumns].filter(([, column]) => solution[column] > 0.5).map(([key]) => key));

/**
 * The cheapest quantities for the given setups, if any fit. The LP's answer is a vertex, and with
 * whole data and unit times of 1 the LP is a network, so its quantities are whole.
 */
export async function sizeLots(
  plant: Plant,
  setups: ReadonlySet<number>,
  engine: Engine,
): Promise<{ flows?: Flow[]; iterations: number }> {
  const model = buildModel(plant, {
    kind: 'tight',
    setupRule: (product, line, period) => (setups.has(lotKey(plant, product, line, period)) ? 'on' : 'off'),
  });
  const { milp } = model;
  for (const column of model.openingColumns.flat())
    if (column >= 0) [milp.columnLower[column], milp.integer[column]] = [1, 0];
  const { solution, iterations } = await runMilp(milp, engine);
  return { flows: solution && readFlows(plant, model, solution), iterations };
}

/** The integer columns of a plan, as a warm start. */
export function toStart(plant: Plant, model: Model, flows: readonly Flow[]): Float64Array {
  const start = model.milp.columnLower.slice();
  const [setups, grid] = [setupsOf(plant, flows), gridOf(plant, flows)];
  for (const [key, column] of model.setupColumns) if (setups.has(key)) start[column] = 1;
  model.openingColumns.forEach((columns, line) =>
    columns.forEach((column, period) => {
      if (column >= 0 && grid[line][period]) start[column] = 1;
    }),
  );
  return start;
}
