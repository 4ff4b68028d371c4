import { LEAST_GAP } from '../../plan/types';
import type { RelaxationState, WorkerHandle } from '../shared/protocol';
import type { ProofStep, Prover } from './prover';
import type { SearchState } from './search-state';

const EFFORT_PER_TASK = 30_000;
/** It is done when better prices could close no more than this share of the gap. */
const LEAST_POTENTIAL = 0.002;

/** A prover that is behind by this share of the gap seldom catches up, so plans get most of the effort. */
const HOPELESS = 0.5;
const SHARE_IF_HOPELESS = { least: 0.85, most: 0.9 };

/** Puts the bound from products' schedules before another prover, which has every worker once that is done. */
export class ScheduleProver implements Prover {
  private state: RelaxationState = { bound: 0, ceiling: Infinity };
  private owner?: WorkerHandle;

  constructor(
    private readonly search: SearchState,
    private readonly next: Prover,
  ) {}

  get bound(): number {
    return Math.max(this.state.bound, this.next.bound);
  }

  get isExhausted(): boolean {
    return this.next.isExhausted && (this.next.isExact || this.isSettled);
  }

  get isExact(): boolean {
    return this.next.isExact;
  }

  get heuristicShare(): Prover['heuristicShare'] {
    const isNextBehind = this.next.bound < this.state.bound - HOPELESS * (this.search.cost - this.state.bound);
    return this.isSettled && isNextBehind ? SHARE_IF_HOPELESS : this.next.heuristicShare;
  }

  get guide(): Prover['guide'] {
    return this.next.guide;
  }

  needs(worker: WorkerHandle): boolean {
    return !this.isSettled && (this.owner ?? worker) === worker;
  }

  async work(worker: WorkerHandle): Promise<ProofStep> {
    if (!this.needs(worker))
      return this.next.isExhausted ? { part: 'schedules', effort: 0, isIdle: true } : this.next.work(worker);
    this.owner = worker;
    const { output, effort } = await worker.run('relaxSchedules', EFFORT_PER_TASK);
    this.state = output;
    return { part: 'schedules', effort, isIdle: false };
  }

  dispose(): void {
    this.next.dispose?.();
  }

  private get isSettled(): boolean {
    const { bound, ceiling } = this.state;
    const { cost } = this.search;
    return ceiling - bound <= Math.max(LEAST_POTENTIAL * (cost - bound), (LEAST_GAP / 4) * cost);
  }
}
