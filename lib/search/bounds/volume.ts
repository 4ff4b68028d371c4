import type { Meter } from '../meter';
import type { DemandRelaxation } from './demand-relaxation';
import type { Prices } from './priced-plants';

const SMALLEST_STEP = 1e-4;
/** Of the newest subgradient in the average. */
const LEAST_WEIGHT = 0.005;
const MISSES_BEFORE_SHORTER_STEP = 40;

/** Maximises the relaxation by the volume algorithm: steps from the best prices along an averaged subgradient. */
export class VolumeAscent {
  bound: number;
  private best: Float64Array;
  private trial: Float64Array;
  private readonly slope: Float64Array;
  private readonly direction: Float64Array;
  private stepShare = 0.1;
  private misses = 0;
  private rounds = 0;

  constructor(
    private readonly relaxation: DemandRelaxation,
    private readonly meter: Meter,
  ) {
    [this.best, this.trial, this.slope, this.direction] = [0, 1, 2, 3].map(() => new Float64Array(relaxation.size));
    this.bound = relaxation.evaluate(this.best, this.direction);
  }

  /** Those that give the bound. */
  get prices(): Prices {
    return this.relaxation.perUnit(this.best);
  }

  get hasConverged(): boolean {
    return this.stepShare < SMALLEST_STEP;
  }

  /** Needs a plan's cost to aim at. */
  climb(effort: number): void {
    const deadline = this.meter.effort + effort;
    while (!this.hasConverged && this.meter.effort < deadline && !this.meter.isStopped) this.step();
  }

  private step(): void {
    const { relaxation, best, trial, slope, direction } = this;
    const { scale, size } = relaxation;
    let norm = 0;
    for (let index = 0; index < size; index++) {
      const isBlocked = best[index] === 0 && direction[index] < 0;
      if (!isBlocked) norm += scale[index] * direction[index] ** 2;
    }
    const room = Math.min(this.meter.bestCost - this.bound, Math.max(0.2 * this.bound, 0.01 * this.meter.bestCost));
    const length = (this.stepShare * room) / norm;
    if (!(length > 0 && length < Infinity)) return void (this.stepShare = 0);
    for (let index = 0; index < size; index++)
      trial[index] = Math.max(0, best[index] + length * scale[index] * direction[index]);

    const bound = relaxation.evaluate(trial, slope);
    this.meter.spend(relaxation.steps / 200);
    const weight = Math.max(LEAST_WEIGHT, 0.1 / (1 + this.rounds++ / 200));
    let agreement = 0;
    for (let index = 0; index < size; index++) {
      agreement += scale[index] * slope[index] * direction[index];
      direction[index] += weight * (slope[index] - direction[index]);
    }

    if (bound > this.bound) {
      [this.bound, this.best, this.trial, this.misses] = [bound, trial, best, 0];
      if (agreement >= 0) this.stepShare = Math.min(2, 1.1 * this.stepShare);
    } else if (++this.misses >= MISSES_BEFORE_SHORTER_STEP) {
      [this.stepShare, this.misses] = [0.7 * this.stepShare, 0];
    }
  }
}
