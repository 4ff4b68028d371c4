// Plans one product anew as a small MILP, while all other lots stay. Reports price their questions by it.
import type { Model } from '../formulation/model';
import { type OneProduct, oneProduct } from '../formulation/one-product';
import { readFlows } from '../formulation/solution';
import type { Milp, MilpResult } from '../milp/types';
import { easedFlows } from '../plan/as-given';
import { type Flow, toFlows } from '../plan/flows';
import type { Cost, Plan } from '../plan/types';
import { type Usage, usageOf } from '../plan/usage';
import { eased } from '../problem/eased-plant';
import type { Plant } from '../problem/plant';
import { toIncumbent } from '../search/shared/incumbent';
import { solveMilp } from './solve-milp';

const LIMITS = { shifts: 200, nodes: 3000 };

export class Replanner {
  /** Eased, as the flows are. */
  readonly plant: Plant;
  readonly flows: Flow[];
  private readonly usage: Usage;

  constructor(
    readonly given: Plant,
    readonly plan: Plan,
    private readonly signal: AbortSignal,
  ) {
    this.plant = eased(given);
    this.flows = easedFlows(this.plant, toFlows(given, plan));
    this.usage = usageOf(given, plan);
  }

  /** Nothing if the product has too many shifts. */
  alone(product: number): OneProduct | undefined {
    const shifts = this.plant.products[product].routes.length * this.plant.periods;
    return shifts > LIMITS.shifts ? undefined : oneProduct(this.plant, this.usage, product);
  }

  solve(milp: Milp): Promise<MilpResult> {
    return solveMilp(milp, { gap: 0, threads: 1, nodeLimit: LIMITS.nodes, signal: this.signal });
  }

  /** The product's new flows, and the whole plan's cost with them, if that plan passes the check. */
  checked(alone: OneProduct, model: Model, solution: Float64Array): { flows: Flow[]; cost: Cost } | undefined {
    const flows = readFlows(alone.plant, model, solution).map(alone.toWhole);
    const whole = toIncumbent(this.plant, [...this.flows.filter(({ product }) => product !== alone.product), ...flows]);
    return whole && { flows, cost: (JSON.parse(whole.plan.json) as Plan).cost };
  }
}
