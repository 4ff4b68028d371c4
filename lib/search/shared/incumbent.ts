import { auditPlan } from '../../plan/audit';
import type { Flow } from '../../plan/flows';
import { toPlan } from '../../plan/to-plan';
import type { Plant } from '../../problem/plant';

/** A plan that has passed the audit. */
export interface Incumbent {
  flows: Flow[];
  cost: number;
  /** The Plan as JSON, which costs next to nothing to pass along. */
  planJson: string;
}

/** Costs that differ by less than this share are equal. */
export const TIE = 1e-11;

/** The one gate through which plans enter a search: nothing unless it keeps every rule and beats `cost`. */
export function toIncumbent(plant: Plant, flows: Flow[], toBeat = Infinity): Incumbent | undefined {
  const plan = toPlan(plant, flows);
  if (!(plan.cost.total < toBeat) || auditPlan(plant, plan).faults.length) return undefined;
  return { flows, cost: plan.cost.total, planJson: JSON.stringify(plan) };
}
