import { easedFlows, plansAsGiven } from '../../plan/as-given';
import { auditPlan } from '../../plan/audit';
import type { Flow } from '../../plan/flows';
import { toPlan } from '../../plan/to-plan';
import type { Plant } from '../../problem/plant';

/** A Plan as JSON, which costs next to nothing to pass along. */
export interface PackedPlan {
  cost: number;
  json: string;
}

/** A plan that has passed the audit. */
export interface Incumbent {
  /** These two are of the plant that is searched, which may be eased. */
  flows: Flow[];
  cost: number;
  /** For the plant as it was given. */
  plan: PackedPlan;
}

/** Costs that differ by less than this share are equal. */
export const TIE = 1e-11;

/** The one gate through which plans enter a search: nothing unless it keeps every rule and beats `cost`. */
export function toIncumbent(plant: Plant, flows: Flow[], toBeat = Infinity): Incumbent | undefined {
  const searched = toPlan(plant, flows);
  const cost = searched.cost.total;
  if (!(cost < toBeat)) return undefined;
  for (const plan of plant.given ? plansAsGiven(plant, plant.given, searched) : [searched])
    if (auditPlan(plant.given ?? plant, plan).faults.length === 0)
      return { flows, cost, plan: { cost: plan.cost.total, json: JSON.stringify(plan) } };
  return undefined;
}

/** An incumbent of the given plant, for the eased one. */
export function easedIncumbent(plant: Plant, incumbent: Incumbent): Incumbent {
  if (!plant.given) return incumbent;
  const flows = easedFlows(plant, incumbent.flows);
  return { ...incumbent, flows, cost: toPlan(plant, flows).cost.total };
}
