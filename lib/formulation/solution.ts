// Between a model's columns and flows.
import { runMilp } from '../milp/run';
import type { Engine } from '../milp/types';
import type { Flow } from '../plan/flows';
import { inOrderOf, lotAt, lotsOf, type Setup, type Setups, shiftKey } from '../plan/setups';
import type { Plant } from '../problem/plant';
import { NOISE } from '../problem/tolerance';
import { groupBy } from '../support/collections';
import { withDigits } from '../support/digits';
import { buildModel, type Model } from './model';

/** The quantity without a solver's noise, which may leave 0. */
export function denoised(quantity: number, demand: number): number {
  if (quantity <= NOISE * demand) return 0;
  const whole = Math.round(quantity);
  return Math.abs(quantity - whole) <= NOISE * demand ? whole : withDigits(quantity, 12);
}

export function readFlows(plant: Plant, model: Model, solution: Float64Array): Flow[] {
  const flows: Flow[] = [];
  for (const [column, perUnit] of model.flowColumns) {
    const quantity = denoised(solution[column] * perUnit.quantity, plant.products[perUnit.product].demand[perUnit.due]);
    if (quantity > 0) flows.push({ ...perUnit, quantity });
  }
  return flows;
}

/** Puts one shift's lots in the order of these families. A family's last turn takes all its lots that are left. */
export function alongFamilies(plant: Plant, run: readonly Setup[], families: readonly number[]): Setup[] {
  const waiting = groupBy(run, ([key]) => lotAt(plant, key).route.family);
  const ordered = families.flatMap(
    (family, place) => waiting.get(family)?.splice(0, families.includes(family, place + 1) ? 1 : Infinity) ?? [],
  );
  return [...ordered, ...[...waiting.values()].flat()];
}

export function readSetups(
  plant: Plant,
  { setupColumns, batchColumns, orders }: Model,
  solution: Float64Array,
): Setups {
  const sizeOf = (key: number): Setup[1] => {
    const column = batchColumns.get(key);
    return column === undefined ? undefined : Math.round(solution[column]) * lotAt(plant, key).route.lotMultiple;
  };
  const setups = [...setupColumns]
    .filter(([, column]) => solution[column] > 0.5)
    .map(([key]): Setup => [key, sizeOf(key)]);
  const runs = [...groupBy(setups, ([key]) => shiftKey(plant, key))];
  return new Map(runs.flatMap(([shift, run]) => alongFamilies(plant, run, orders.get(shift)?.read(solution) ?? [])));
}

/**
 * The cheapest quantities for the given setups, if any fit. The LP's answer is a vertex, and with
 * whole data and unit times of 1 the LP is a network, so its quantities are whole.
 */
export async function sizeLots(
  plant: Plant,
  setups: Setups,
  engine: Engine,
): Promise<{ flows?: Flow[]; iterations: number }> {
  const model = buildModel(plant, { kind: 'tight', setups });
  const { solution, iterations } = await runMilp(model.milp, engine);
  const made = [...setups.keys()].filter((key) => model.setupColumns.has(key));
  return { flows: solution && inOrderOf(plant, readFlows(plant, model, solution), made), iterations };
}

/** The integer columns of a plan, as a warm start. */
export function toStart(plant: Plant, model: Model, flows: readonly Flow[]): Float64Array {
  const start = model.milp.columnLower.slice();
  const set = (column = -1, value = 1): void => {
    if (column >= 0) start[column] = value;
  };
  for (const run of lotsOf(plant, flows)) {
    for (const { key, route, made, size } of run) {
      set(model.openingColumns[route.line][made]);
      set(model.setupColumns.get(key));
      set(model.batchColumns.get(key), Math.round(size / route.lotMultiple));
    }
    model.orders.get(shiftKey(plant, run[0].key))?.write(
      run.map(({ route }) => route.family),
      start,
    );
  }
  return start;
}
