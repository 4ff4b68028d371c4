// What being on time would cost, order by order. The order's product is planned anew as a small MILP.
import { buildModel, type Model } from '../formulation/model';
import { oneProduct } from '../formulation/one-product';
import { readFlows } from '../formulation/solution';
import type { Term } from '../milp/builder';
import { unitFor } from '../milp/scaling';
import type { Milp, MilpResult } from '../milp/types';
import { easedFlows } from '../plan/as-given';
import { tidy, totalQuantity } from '../plan/cost';
import { type Flow, isLate, isLotFlow, type LotFlow, toFlows } from '../plan/flows';
import { MOST_OF_AN_ORDER, type Remedy } from '../plan/late-facts';
import { type LateOrder, lateOrdersOf } from '../plan/late-orders';
import type { Plan, Result } from '../plan/types';
import { type Usage, usageOf } from '../plan/usage';
import { eased } from '../problem/eased-plant';
import { type Plant, toPlant } from '../problem/plant';
import { differs } from '../problem/tolerance';
import type { Problem } from '../problem/types';
import { toIncumbent } from '../search/shared/incumbent';
import { groupBy, largest, sumBy } from '../support/collections';
import { withDigits } from '../support/digits';
import { SolverError } from '../support/errors';
import { solveMilp } from './solve-milp';

/** Counts come first, so that the same plan gets the same figures; the seconds are for a busy or slow machine. */
const LIMITS = { orders: 60, flows: 20_000, flowsChecked: 200_000, shifts: 200, nodes: 3000, seconds: 3 };

/** In the order of lateOrdersOf. An order has none if nothing would help, or if that took too long to work out. */
export type Remedies = (Remedy | undefined)[];

/** For the dearest late and short orders. The plan must be valid. */
export async function findRemedies(problem: Problem, { plan }: Result, orders = LIMITS.orders): Promise<Remedies> {
  const size = plan
    ? sumBy(plan.lots, ({ serves }) => serves.length) + plan.fromStock.length + plan.shortages.length
    : 0;
  const most = Math.min(orders, Math.floor(LIMITS.flowsChecked / size));
  if (!plan || most === 0 || size > LIMITS.flows) return [];
  const plant = toPlant(problem);
  const late = lateOrdersOf(problem, plant, plan).slice(0, most);
  if (late.length === 0) return [];

  const deadline = AbortSignal.timeout(1000 * LIMITS.seconds);
  const finder = new RemedyFinder(plant, plan, deadline);
  const remedies: Remedies = [];
  try {
    for (const order of late) if (!deadline.aborted) remedies.push(await finder.find(order));
  } catch (error) {
    // A report does not need the solver, and is written without figures where that cannot run.
    if (!(error instanceof SolverError)) throw error;
  }
  return remedies;
}

const isShort = (_: Plant, { source }: Flow): boolean => source === 'shortage';
const isNotOnTime = (plant: Plant, flow: Flow): boolean => isShort(plant, flow) || isLate(plant, flow);

class RemedyFinder {
  private readonly plant: Plant;
  private readonly flows: Flow[];
  private readonly usage: Usage;

  constructor(
    private readonly given: Plant,
    private readonly plan: Plan,
    private readonly signal: AbortSignal,
  ) {
    this.plant = eased(given);
    this.flows = easedFlows(this.plant, toFlows(given, plan));
    this.usage = usageOf(given, plan);
  }

  async find(order: LateOrder): Promise<Remedy | undefined> {
    const { plant } = this;
    const shifts = plant.products[order.product].routes.length * plant.periods;
    if (order.delivered === order.period || shifts > LIMITS.shifts) return undefined;
    const alone = oneProduct(plant, this.usage, order.product);
    const before = this.flows.filter(({ product }) => product === order.product);
    const { model, missed } = this.modelFor(alone.plant, before, order);
    const solution = await this.cheapest(model.milp, missed);
    if (!solution) return undefined;

    const after = readFlows(alone.plant, model, solution).map(alone.toWhole);
    const checked = toIncumbent(plant, [...this.flows.filter(({ product }) => product !== order.product), ...after]);
    if (!checked) return undefined;
    const { cost } = checked.plan;
    const now = this.plan.cost.total;
    const share = 1 - solution[missed];
    return {
      extra: differs(cost, now) ? withDigits(cost - now, 10) : 0,
      ...(differs(share, 1) && { part: tidy(share * order.quantity) }),
      shifts: this.shiftsThatGain(order, before, after),
    };
  }

  /** No more of any day's demand is late or short than now, and less by the order. `missed` is its share that is not. */
  private modelFor(plant: Plant, before: Flow[], order: LateOrder): { model: Model; missed: number } {
    const [{ demand }] = plant.products;
    const unit = unitFor(largest(demand));
    const wanted = (order.quantity * demand[order.period]) / this.given.products[order.product].demand[order.period];
    const planned = groupBy(before, ({ due }) => due);
    const whole = this.plant;
    let missed = -1;
    const model = buildModel(plant, {
      kind: 'tight',
      addRows(builder, flowColumns) {
        missed = builder.continuous(['missed'], 0, 0);
        for (const [due, columns] of groupBy(flowColumns, ([, flow]) => flow.due))
          for (const fails of [isShort, isNotOnTime]) {
            const terms = columns.filter(([, flow]) => fails(plant, flow)).map(([column]): Term => [column, 1]);
            const mended = due === order.period && fails === failureOf(order) ? wanted : 0;
            const failed = planned.get(due)?.filter((flow) => fails(whole, flow)) ?? [];
            const limit = Math.max(0, totalQuantity(failed) - mended);
            if (terms.length > 0) builder.atMost(['punctual'], [...terms, [missed, -mended / unit]], limit / unit);
          }
      },
    });
    return { model, missed };
  }

  /** For all of the order; failing that for as much as can be had, if that is most of it. */
  private async cheapest(milp: Milp, missed: number): Promise<Float64Array | undefined> {
    const missing = (share: number, objective = milp.objective): Promise<MilpResult> =>
      solveMilp(
        { ...milp, objective, columnUpper: milp.columnUpper.with(missed, share) },
        { gap: 0, threads: 1, nodeLimit: LIMITS.nodes, signal: this.signal },
      );
    let result = await missing(0);
    if (result.status === 'infeasible') {
      const onlyMissed = milp.objective.map((_, column) => Number(column === missed));
      result = await missing(1 - MOST_OF_AN_ORDER, onlyMissed);
      if (result.status === 'optimal') result = await missing(result.solution![missed]);
    }
    return result.status === 'optimal' ? result.solution : undefined;
  }

  private shiftsThatGain(order: LateOrder, before: Flow[], after: Flow[]): Remedy['shifts'] {
    const fails = failureOf(order);
    const serving = (flows: Flow[]): LotFlow[] =>
      flows.filter(isLotFlow).filter((flow) => flow.due === order.period && !fails(this.plant, flow));
    const earlier = serving(before);
    return serving(after)
      .map(({ line, made, quantity }) => {
        const had = totalQuantity(earlier.filter((flow) => flow.line === line && flow.made === made));
        return { line, made, gain: differs(quantity, had) ? quantity - had : 0 };
      })
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => b.gain - a.gain)
      .map(({ line, made }) => ({ line: this.plant.lines[line].id, period: made }));
  }
}

const failureOf = ({ delivered }: LateOrder): typeof isShort => (delivered === undefined ? isShort : isNotOnTime);
