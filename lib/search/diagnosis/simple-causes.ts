import type { Cause } from '../../plan/types';
import type { Plant } from '../../problem/plant';
import { withWayOut } from './cause';
import { firmLotCauses } from './firm-lots';
import { Needs } from './needs';
import { overloadCauses } from './overload';
import { pinCauses, unmakeableCauses } from './unmakeable';

const MOST_CAUSES = 50;

const subjectOf = ({ product, line, resource, period }: Cause): string =>
  JSON.stringify([product, line, resource, period]);

/** Reasons for having no plan that a planner can check by hand. Each one alone is a proof. */
export function simpleCauses(plant: Plant): Cause[] {
  const proven = causesIn(plant);
  if (proven.length === 0 || !plant.given) return proven;
  // The eased plant decides, but people know their own numbers.
  const asGiven = new Map(causesIn(plant.given).map((cause) => [subjectOf(cause), cause]));
  return proven.map((cause) => asGiven.get(subjectOf(cause)) ?? cause);
}

function causesIn(plant: Plant): Cause[] {
  const needs = new Needs(plant);
  // No shortage cost helps with pins and firm lots that clash.
  const clashes = [...firmLotCauses(needs), ...pinCauses(needs)].slice(0, MOST_CAUSES);
  if (clashes.length) return clashes;
  const unmakeable = unmakeableCauses(needs);
  return withWayOut((unmakeable.length ? unmakeable : overloadCauses(needs)).slice(0, MOST_CAUSES));
}
