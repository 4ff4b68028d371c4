import {
  gapOf,
  LEAST_GAP,
  type Milestone,
  type Plan,
  type Progress,
  type SolveResult,
  type Stats,
} from '../plan/types';
import { type Incumbent, TIE } from '../search/shared/incumbent';
import type { PlantUpdate } from './messages';
import type { Outcome } from './supervise';

const MOST_MILESTONES = 400;
const toMilliseconds = (seconds: number): number => Math.round(seconds * 1000) / 1000;

/** Users get their plan without the bound. With FRESHLOT_STRICT, as in the tests, it is a failure. */
function reportRefutation(bound: number): void {
  const message = `A checked plan costs less than the bound ${bound}, so that bound is withdrawn.`;
  if (process.env.FRESHLOT_STRICT) throw new Error(message);
  process.emitWarning(message, 'FreshlotWarning');
}

/** The host's own copy of all that a solve has found, so that a solver's death loses nothing. */
export class Scoreboard {
  private latest: PlantUpdate = { bound: 0, nodes: 0, iterations: 0 };
  private history: Milestone[] = [];
  private firstPlanSeconds?: number;

  constructor(
    private readonly wantedGap: number,
    private readonly periods: string[],
    start?: Incumbent,
  ) {
    if (start) this.note({ ...this.latest, plan: start.plan }, 0);
  }

  get planJson(): string | undefined {
    return this.latest.plan?.json;
  }

  note(update: PlantUpdate, elapsed: number): Progress {
    const seconds = toMilliseconds(elapsed);
    // A plan that is better for the eased plant may be dearer by a trace.
    const isNoWorse = update.plan && update.plan.cost <= (this.latest.plan?.cost ?? Infinity) * (1 + 2 * TIE);
    const plan = isNoWorse ? update.plan : this.latest.plan;
    // Closer than LEAST_GAP, the difference is the solvers' tolerance and not an open question.
    const bound = plan && gapOf(plan.cost, update.bound) <= LEAST_GAP ? plan.cost : update.bound;
    if (bound < this.latest.bound) for (const past of this.history) past.bound = Math.min(past.bound, bound);
    this.latest = { ...update, plan, bound };
    if (plan) this.firstPlanSeconds ??= seconds;

    const milestone = { seconds, ...(plan && { cost: plan.cost }), bound };
    const last = this.history.at(-1);
    if (milestone.cost !== last?.cost || bound !== (last?.bound ?? 0)) this.history.push(milestone);
    if (this.history.length > MOST_MILESTONES) this.thinHistory();
    return {
      ...milestone,
      ...(plan && { gap: gapOf(plan.cost, bound) }),
      nodes: update.nodes,
      iterations: update.iterations,
    };
  }

  result({ interruptedBy, crash, seconds, peakMemory }: Outcome): SolveResult {
    const { plan, bound, refutedBound, causes, nodes, iterations, isOutOfNodes } = this.latest;
    const { periods, firstPlanSeconds, history } = this;
    const stats: Stats = {
      seconds: toMilliseconds(seconds),
      nodes,
      iterations,
      ...(plan && { firstPlanSeconds }),
      ...(peakMemory && { peakMemory }),
      history,
      ...(crash && { crashReason: crash.message }),
    };
    const limit = crash ? 'crash' : (interruptedBy ?? (isOutOfNodes ? 'nodes' : undefined));
    if (refutedBound !== undefined) reportRefutation(refutedBound);

    if (plan) {
      const gap = gapOf(plan.cost, bound);
      const isOptimal = gap <= this.wantedGap;
      const isMoot = isOptimal && limit !== 'crash' && limit !== 'signal';
      return {
        format: 1,
        status: isOptimal ? 'optimal' : 'feasible',
        stoppedBy: isMoot ? 'gap' : (limit ?? 'precision'),
        bound,
        gap,
        periods,
        plan: JSON.parse(plan.json) as Plan,
        stats,
      };
    }
    if (causes)
      return {
        format: 1,
        status: 'infeasible',
        stoppedBy: limit ?? 'gap',
        periods,
        causes,
        stats: { ...stats, history: [] },
      };
    if (crash) throw crash;
    return { format: 1, status: 'unknown', stoppedBy: limit ?? 'precision', bound, periods, stats };
  }

  /** Keeps points that are spread evenly on a logarithmic time axis. */
  private thinHistory(): void {
    const step = ({ seconds }: Milestone): number => Math.floor(Math.log(seconds + 1e-3) / Math.log(1.07));
    this.history = this.history.filter(
      (point, index, all) => index === 0 || index === all.length - 1 || step(point) !== step(all[index + 1]),
    );
  }
}
