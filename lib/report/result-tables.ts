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
};

export const RESULT_TABLE_NAMES = Object.keys(HEADERS);

type Bodies = Partial<Record<keyof typeof HEADERS, Value[][]>>;

export function resultTables(problem: Problem, result: Result): Sheet[] {
  const { plan, causes = [], stats } = result;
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
    ...(plan && planBodies(toPlant(problem), plan, periods)),
  };
  return Object.entries(HEADERS).map(([name, header]) => ({
    name,
    rows: [header, ...(bodies[name as keyof Bodies] ?? [])],
  }));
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
