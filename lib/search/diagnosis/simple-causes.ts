import type { Cause } from '../../plan/types';
import type { Plant } from '../../problem/plant';
import { withWayOut } from './cause';
import { firmLotCauses } from './firm-lots';
import { Needs } from './needs';
import { overloadCauses } from './overload';
import { pinCauses, unmakeableCauses } from './unmakeable';

const MOST_CAUSES = 50;

/** Reasons for having no plan that a planner can check by hand. Each one alone is a proof. */
export function simpleCauses(plant: Plant): Cause[] {
  const needs = new Needs(plant);
  // No shortage cost helps with pins and firm lots that clash.
  const clashes = [...firmLotCauses(needs), ...pinCauses(needs)].slice(0, MOST_CAUSES);
  if (clashes.length) return clashes;
  const unmakeable = unmakeableCauses(needs);
  return withWayOut((unmakeable.length ? unmakeable : overloadCauses(needs)).slice(0, MOST_CAUSES));
}
