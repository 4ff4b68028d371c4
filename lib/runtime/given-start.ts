import { compareWithStart, type EarlierPlan, onHorizon } from '../plan/earlier-plan';
import { type Flow, toFlows } from '../plan/flows';
import { parseResultOrPlan } from '../plan/parse';
import type { Plan, Result } from '../plan/types';
import type { Plant } from '../problem/plant';
import { type Incumbent, toIncumbent } from '../search/shared/incumbent';

/** The caller's `initialPlan`, if there is one, as far as it applies to this plant. */
export class GivenStart {
  readonly hint?: Flow[];
  /** If it is valid as it stands. */
  readonly incumbent?: Incumbent;
  private readonly earlier?: EarlierPlan;

  constructor(plant: Plant, initialPlan?: Plan | Result) {
    if (initialPlan === undefined) return;
    this.earlier = onHorizon(parseResultOrPlan(initialPlan, 'options.initialPlan'), plant.periodLabels);
    this.hint = this.earlier && toFlows(plant, this.earlier.plan);
    this.incumbent = this.hint && toIncumbent(plant, this.hint);
  }

  /** The result with what has changed since this start, in place of any other comparison. */
  compare<R extends Result>(result: R): R {
    const compared = { ...result };
    delete compared.start;
    if (this.earlier && result.plan)
      compared.start = compareWithStart(this.earlier, this.incumbent !== undefined, result.plan);
    return compared;
  }
}
