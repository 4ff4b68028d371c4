import type { Sheet, Value } from '../io/sheet';
import { periodValues, scheduleHeadings } from '../io/tables/to-tables';
import { BALANCE_FIELDS, balancesOf } from '../plan/balance';
import { tidy } from '../plan/cost';
import { COST_PARTS, partOf, type Plan, type Result } from '../plan/types';
import { runsOf, usageOf } from '../plan/usage';
import { hasOvertime, type Plant, toPlant } from '../problem/plant';
import type { Problem } from '../problem/types';
import { verdictOf } from './wording';

// No name is also that of a problem's table, which is how a result is told from a plant.
export const RESULT_TABLE_NAMES = [
  'summary',
  'schedule',
  'stock and lateness',
  'line load',
  'resource use',
  'costs',
  'causes',
  'warnings',
] as const;

type Name = (typeof RESULT_TABLE_NAMES)[number];
/** A row may have more values than its header, for rules that the plant does not use. */
type Bodies = Partial<Record<Name, Value[][]>>;

const headersOf = (problem: Problem, plant: Plant): Record<Name, string[]> => ({
  summary: ['item', 'value'],
  schedule: scheduleHeadings(problem),
  'stock and lateness': ['product', 'period', ...BALANCE_FIELDS],
  'line load': ['line', 'period', 'open', 'lots', 'time', 'capacity', ...(hasOvertime(plant) ? ['overtime'] : [])],
  'resource use': ['resource', 'period', 'used', 'available'],
  costs: ['cost', 'amount'],
  causes: ['cause', 'product', 'line', 'resource', 'period', 'quantity'],
  warnings: ['warning', 'place', 'can change the plan'],
});

export function resultTables(problem: Problem, result: Result): Sheet[] {
  const { plan, causes = [], warnings = [], stats } = result;
  const [plant, periods] = [toPlant(problem), periodValues(problem)];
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
    ...(plan && planBodies(plant, plan, periods)),
  };
  const names = new Map(problem.products.flatMap(({ id, name }) => (name ? [[id, name]] : [])));
  return Object.entries(headersOf(problem, plant)).map(([name, header]) => ({
    name,
    rows: withNames([header, ...(bodies[name as Name] ?? []).map((row) => row.slice(0, header.length))], names),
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
    schedule: runsOf(plant, plan.lots).flatMap(({ lots, changes }) =>
      lots.map(({ period, line, product, quantity, position }, at) => [
        periods[period],
        line,
        product,
        quantity,
        ...(position === undefined
          ? [undefined, undefined, undefined]
          : [position + 1, changes[at].time, changes[at].cost]),
      ]),
    ),
    'stock and lateness': balancesOf(plant, plan).flatMap((balances, product) =>
      balances.map((balance, period) => [
        plant.products[product].id,
        periods[period],
        ...BALANCE_FIELDS.map((field) => balance[field]),
      ]),
    ),
    'line load': plant.lines.flatMap(({ id, capacity }, line) =>
      shifts[line].map(({ open, lots, time, overtime }, period) => [
        id,
        periods[period],
        open ? 'yes' : 'no',
        lots.length,
        tidy(time),
        capacity[period],
        tidy(overtime),
      ]),
    ),
    'resource use': plant.resources.flatMap(({ id, available }, resource) =>
      resourceUse[resource].map((used, period) => [id, periods[period], tidy(used), available[period]]),
    ),
    costs: [
      ...COST_PARTS.filter((part) => part !== 'overtime' || hasOvertime(plant)).map((part) => [
        part,
        partOf(plan.cost, part),
      ]),
      ['total cost', plan.cost.total],
    ],
  };
}
