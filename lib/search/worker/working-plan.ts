import { sizeLots } from '../../formulation/solution';
import type { Flow } from '../../plan/flows';
import { type Setup, type Setups, setupsOf } from '../../plan/setups';
import { toPlan } from '../../plan/to-plan';
import type { Random } from '../../support/random';
import { toIncumbent } from '../shared/incumbent';
import type { Openings } from '../shared/openings';
import type { Listener, SearchSetup } from '../shared/protocol';
import type { SharedMeter } from '../shared/shared-meter';
import { ANNEALING } from '../shared/tuning';
import { SetupAnnealer } from './setup-annealer';

/** The best plan that one worker knows, and the way in for better ones. */
export class WorkingPlan {
  flows: Flow[] = [];
  cost = Infinity;
  private annealer?: SetupAnnealer;
  private severity = 1;
  /** The plan that the annealer holds, if it is this one. */
  private annealed?: Flow[];
  /** The plan from which this worker last made a better one. */
  private previous?: Flow[];

  constructor(
    private readonly setup: SearchSetup,
    private readonly openings: Openings,
    private readonly random: Random,
    private readonly meter: SharedMeter,
    private readonly listener: Listener,
  ) {}

  /** Keeps the plan if it is valid and better, and reports it unless another worker has done better still. */
  offer(flows: Flow[]): boolean {
    const incumbent = toIncumbent(this.setup.plant, flows, this.cost * (1 - 1e-10));
    this.meter.spend(5 * flows.length);
    if (!incumbent) return false;
    if (this.cost < Infinity) this.previous = this.flows;
    this.flows = flows;
    this.cost = incumbent.cost;
    if (incumbent.cost < this.meter.bestCost) this.listener.plan(incumbent);
    this.meter.noteCost(incumbent.cost);
    return true;
  }

  /** Takes another worker's plan, and tries this one's latest changes on it: mostly they are to other parts. */
  learn(best: Flow[]): void {
    const { plant } = this.setup;
    const before = this.previous;
    const after = this.flows;
    this.flows = best;
    this.cost = toPlan(plant, best).cost.total;
    this.previous = undefined;
    this.meter.spend(2 * best.length);
    if (!before) return;
    const [old, own, merged] = [before, after, best].map((flows) => setupsOf(plant, flows));
    const isIn = (setups: Setups, [key, size]: Setup): boolean => setups.has(key) && setups.get(key) === size;
    const added = [...own].filter((setup) => !isIn(old, setup) && !isIn(merged, setup));
    const kept = [...merged].filter(([key]) => own.has(key) || !old.has(key));
    if (added.length > 0 || kept.length < merged.size)
      this.rework((annealer) => annealer.adopt(new Map([...kept, ...added])));
    this.previous = undefined;
  }

  /** Sizes these setups, which should cost no more than `expected`. The annealer is quick, and an LP is exact. */
  async propose(setups: readonly Setup[], expected: number): Promise<void> {
    if (expected >= this.meter.cutoff) return;
    this.offerAnnealed(this.annealerWith(setups));
    if (this.cost <= expected * (1 + 1e-9)) return;
    const { flows, iterations } = await sizeLots(this.setup.plant, new Map(setups), this.setup.engine);
    this.meter.count(0, iterations, 50 * setups.length);
    if (flows) this.offer(flows);
  }

  /** Lets the annealer change the plan, or with `start` another one, and keeps the outcome if it is better. */
  rework(change: (annealer: SetupAnnealer) => void, start?: readonly Flow[]): void {
    const held = !start && this.annealed === this.flows && this.annealer;
    const annealer = held || this.annealerWith(setupsOf(this.setup.plant, start ?? this.flows));
    const before = annealer.cost;
    change(annealer);
    if (!held || Math.abs(annealer.cost - before) > 1e-10 * this.cost) this.offerAnnealed(annealer);
  }

  /** Repeats the change, with ever dearer shortfalls, while it leaves demand unmet. */
  reworkUntilMet(change: (annealer: SetupAnnealer) => void): void {
    for (let tries = 0, isMet = false; !isMet && tries < ANNEALING.severity.tries && !this.meter.isStopped; tries++) {
      if (tries > 0) this.sharpenPenalty();
      this.rework((annealer) => {
        change(annealer);
        isMet = annealer.meetsDemand;
      });
    }
  }

  /** Makes unmet demand dearer for the annealer. */
  sharpenPenalty(): void {
    this.severity = Math.min(ANNEALING.severity.most, this.severity * ANNEALING.severity.step);
    this.dispose();
  }

  dispose(): void {
    this.annealer?.dispose();
    this.annealer = this.annealed = undefined;
  }

  private annealerWith(setups: Iterable<Setup>): SetupAnnealer {
    this.annealer ??= new SetupAnnealer(this.openings, this.severity, this.random.below(2 ** 31), this.meter);
    this.annealer.adopt(setups);
    this.annealed = undefined;
    return this.annealer;
  }

  private offerAnnealed(annealer: SetupAnnealer): void {
    const isTaken = annealer.meetsDemand && this.offer(annealer.flows());
    this.annealed = isTaken ? this.flows : undefined;
  }
}
