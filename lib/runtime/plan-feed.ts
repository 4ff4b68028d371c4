import type { Plan, PlanUpdate, Progress, Result } from '../plan/types';
import { shielded } from './supervise';

/** Calls a caller's `onPlan`, each time with a copy of its own. */
export class PlanFeed {
  private readonly report: (update: PlanUpdate) => void;
  private last = { cost: Infinity, json: '' };

  constructor(onPlan: (update: PlanUpdate) => void) {
    this.report = shielded(onPlan, 'onPlan');
  }

  /** Skips a plan that is no cheaper. */
  offer({ seconds, cost, bound }: Progress, json?: string): void {
    if (json && cost! < this.last.cost) this.send(seconds, bound, json);
  }

  endWith({ plan, bound, stats }: Result, seconds: number = stats.seconds): void {
    const json = plan && JSON.stringify(plan);
    if (json && json !== this.last.json) this.send(seconds, bound!, json);
  }

  private send(seconds: number, bound: number, json: string): void {
    const plan = JSON.parse(json) as Plan;
    this.last = { cost: plan.cost.total, json };
    this.report({ seconds, bound, plan });
  }
}
