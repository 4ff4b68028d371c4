// What it would cost to deliver a late or short order on time.
import { buildModel, type Model } from '../formulation/model';
import type { Term } from '../milp/builder';
import { unitFor } from '../milp/scaling';
import type { Milp, MilpResult } from '../milp/types';
import { tidy, totalQuantity } from '../plan/cost';
import { type Flow, isLate, isLotFlow, type LotFlow } from '../plan/flows';
import { MOST_OF_AN_ORDER, type Remedy } from '../plan/late-facts';
import type { LateOrder } from '../plan/late-orders';
import type { Plant } from '../problem/plant';
import { differs } from '../problem/tolerance';
import { groupBy, largest } from '../support/collections';
import { withDigits } from '../support/digits';
import type { Replanner } from './replanner';

/** Nothing if nothing would help. */
export const remedyOf = (replanner: Replanner, order: LateOrder): Promise<Remedy | undefined> =>
  new RemedyFinder(replanner).find(order);

const isShort = (_: Plant, { source }: Flow): boolean => source === 'shortage';
const isNotOnTime = (plant: Plant, flow: Flow): boolean => isShort(plant, flow) || isLate(plant, flow);

class RemedyFinder {
  constructor(private readonly replanner: Replanner) {}

  async find(order: LateOrder): Promise<Remedy | undefined> {
    const { replanner } = this;
    const alone = order.delivered === order.period ? undefined : replanner.alone(order.product);
    if (!alone) return undefined;
    const before = replanner.flows.filter(({ product }) => product === order.product);
    const { model, missed } = this.modelFor(alone.plant, before, order);
    const solution = await this.cheapest(model.milp, missed);
    const mended = solution && replanner.checked(alone, model, solution);
    if (!mended) return undefined;
    const cost = mended.cost.total;
    const now = replanner.plan.cost.total;
    const share = 1 - solution[missed];
    return {
      extra: differs(cost, now) ? withDigits(cost - now, 10) : 0,
      ...(differs(share, 1) && { part: tidy(share * order.quantity) }),
      shifts: this.shiftsThatGain(order, before, mended.flows),
    };
  }

  /** No more of any day's demand is late or short than now, and less by the order. `missed` is its share that is not. */
  private modelFor(plant: Plant, before: Flow[], order: LateOrder): { model: Model; missed: number } {
    const [{ demand }] = plant.products;
    const unit = unitFor(largest(demand));
    const wanted =
      (order.quantity * demand[order.period]) / this.replanner.given.products[order.product].demand[order.period];
    const planned = groupBy(before, ({ due }) => due);
    const whole = this.replanner.plant;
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
      this.replanner.solve({ ...milp, objective, columnUpper: milp.columnUpper.with(missed, share) });
    let result = await missing(0);
    if (result.status === 'infeasible') {
      const onlyMissed = milp.objective.map((_, column) => Number(column === missed));
      result = await missing(1 - MOST_OF_AN_ORDER, onlyMissed);
      if (result.status === 'optimal') result = await missing(result.solution![missed]);
    }
    return result.status === 'optimal' ? result.solution : undefined;
  }

  private shiftsThatGain(order: LateOrder, before: Flow[], after: Flow[]): Remedy['shifts'] {
    const { plant } = this.replanner;
    const fails = failureOf(order);
    const serving = (flows: Flow[]): LotFlow[] =>
      flows.filter(isLotFlow).filter((flow) => flow.due === order.period && !fails(plant, flow));
    const earlier = serving(before);
    return serving(after)
      .map(({ line, made, quantity }) => {
        const had = totalQuantity(earlier.filter((flow) => flow.line === line && flow.made === made));
        return { line, made, gain: differs(quantity, had) ? quantity - had : 0 };
      })
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => b.gain - a.gain)
      .map(({ line, made }) => ({ line: plant.lines[line].id, period: made }));
  }
}

const failureOf = ({ delivered }: LateOrder): typeof isShort => (delivered === undefined ? isShort : isNotOnTime);
