import type { Sheet, Value } from '../io/sheet';
import { periodValues } from '../io/tables/to-tables';
import { BALANCE_FIELDS, balancesOf } from '../plan/balance';
import { tidy } from '../plan/cost';
import { COST_PARTS, type Plan, type Result } from '../plan/types';
import { usageOf } from '../plan/usage';
import { type Plant, toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { verdictOf } from './wording';

// No name is also that of a problem's table, which is how a result is told from a plant.
const HEADERS = {
  summary: ['item', 'value'],
  schedule: ['period', 'line', 'product', 'quantity'],
  'stock and lateness': ['product', 'period', ...BALANCE_FIELDS],
  'line load': ['line', 'period', 'open', 'lots', 'time', 'capacity'],
  'resource use': ['resource', 'period', 'used', 'available'],
  costs: ['cost', 'amount'],
  causes: ['cause', 'product', 'line', 'resource', 'period', 'quantity'],
  warnings: ['warning', 'place', 'can change the plan'],
};

export const RESULT_TABLE_NAMES = Object.keys(HEADERS);

type Bodies = Partial<Record<keyof typeof HEADERS, Value[][]>>;

export function resultTables(problem: Problem, result: Result): Sheet[] {
  const { plan, causes = [], warnings = [], stats } = result;
  const periods = periodValues(problem);
  const { headline, detail } = verdictOf(result);
  const summary = {
    plant: problem.name,
    result: `${headline}. ${detail}`,
    status: result.status,
    cost: plan?.cost.total,
    bound: result.bound,
    gap: result.gap,
    seconds: stats?.seconds,
    warnings: warnings.length || undefined,
  };
  const bodies: Bodies = {
    summary: Object.entries(summary).filter(([, value]) => value !== undefined),
    causes: causes.map(({ message, product, line, resource, period, quantity }) => [
      message,
      product,
      line,
      resource,
      periods[period ?? -1],
      quantity,
    ]),
    warnings: warnings.map(({ message, place, important }) => [message, place, important ? 'yes' : undefined]),
    ...(plan && planBodies(toPlant(problem), plan, periods)),
  };
  const names = new Map(problem.products.flatMap(({ id, name }) => (name ? [[id, name]] : [])));
  return Object.entries(HEADERS).map(([name, header]) => ({
    name,
    rows: withNames([header, ...(bodies[name as keyof Bodies] ?? [])], names),
  }));
}

/** Names go last, so that every other column is where it is for a plant without them. */
function withNames([header, ...body]: Value[][], names: Map<Value, string>): Value[][] {
  const column = header.indexOf('product');
  if (column < 0 || names.size === 0) return [header, ...body];
  return [[...header, 'name'], ...body.map((row) => [...row, names.get(row[column])])];
}

function planBodies(plant: Plant, plan: Plan, periods: Value[]): Bodies {
  const { shifts, resourceUse } = usageOf(plant, plan);
  return {
    schedule: plan.lots.map(({ period, line, product, quantity }) => [periods[period], line, product, quantity]),
    'stock and lateness': balancesOf(plant, plan).flatMap((balances, product) =>
      balances.map((balance, period) => [
        plant.products[product].id,
        periods[period],
        ...BALANCE_FIELDS.map((field) => balance[field]),
      ]),
    ),
    'line load': plant.lines.flatMap(({ id, capacity }, line) =>
      shifts[line].map(({ open, lots, time }, period) => [
        id,
        periods[period],
        open ? 'yes' : 'no',
        lots.length,
        tidy(time),
        capacity[period],
      ]),
    ),
    'resource use': plant.resources.flatMap(({ id, available }, resource) =>
      resourceUse[resource].map((used, period) => [id, periods[period], tidy(used), available[period]]),
    ),
    costs: [...COST_PARTS, 'total' as const].map((part) => [part === 'total' ? 'total cost' : part, plan.cost[part]]),
  };
}
