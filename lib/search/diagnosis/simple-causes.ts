import type { Cause } from '../../plan/types';
import type { Plant } from '../../problem/plant';
import { Needs } from './needs';
import { overloadCauses } from './overload';
import { pinCauses, unmakeableCauses } from './unmakeable';

const MOST_CAUSES = 50;

/** Reasons for having no plan that a planner can check by hand. Each one alone is a proof. */
export function simpleCauses(plant: Plant): Cause[] {
  const needs = new Needs(plant);
  for (const find of [pinCauses, unmakeableCauses, overloadCauses]) {
    const causes = find(needs);
    if (causes.length) return causes.slice(0, MOST_CAUSES);
  }
  return [];
}
