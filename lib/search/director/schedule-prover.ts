import { possibleLots } from '../shared/decomposition';
import type { RelaxationState, ScheduleNode, WorkerHandle } from '../shared/protocol';
import { SCHEDULES } from '../shared/tuning';
import { Frontier } from './frontier';
import type { ProofStep, Prover } from './prover';
import type { SearchState } from './search-state';

/** The relaxation by schedules: first its root on one worker, and then a tree over openings, beside a prover by blocks. */
export class ScheduleProver implements Prover {
  private root: RelaxationState = { bound: 0, ceiling: Infinity };
  private owner?: WorkerHandle;
  private isRootSettled = false;
  private tree?: Frontier<ScheduleNode>;
  private readonly effort = { root: 0, tree: 0, blocks: 0 };

  constructor(
    private readonly search: SearchState,
    private readonly byBlocks: Prover,
    /** Not where the blocks are branched on by openings already. */
    private readonly branches: boolean,
  ) {}

  get bound(): number {
    return Math.max(this.ownBound, this.byBlocks.bound);
  }

  get isExhausted(): boolean {
    return this.byBlocks.isExhausted && (this.isExact || (this.isRootSettled && !this.isTreeWorthwhile));
  }

  get isExact(): boolean {
    return this.byBlocks.isExact;
  }

  get heuristicShare(): Prover['heuristicShare'] {
    const { ownBound, byBlocks } = this;
    const isFarBehind = byBlocks.bound < ownBound - SCHEDULES.farBehind * (this.search.cost - ownBound);
    return isFarBehind && !byBlocks.isExact ? SCHEDULES.heuristicShareIfFarBehind : byBlocks.heuristicShare;
  }

  get guide(): Prover['guide'] {
    return this.byBlocks.guide;
  }

  needs(worker: WorkerHandle): boolean {
    const { root, blocks } = this.effort;
    const isDue =
      this.byBlocks.isExhausted || root - SCHEDULES.headStart <= (1 - SCHEDULES.shareIfBehind) * (root + blocks);
    return !this.isRootSettled && (this.owner ?? worker) === worker && isDue;
  }

  async work(worker: WorkerHandle): Promise<ProofStep> {
    if (this.needs(worker)) return this.raiseRoot(worker);
    const { byBlocks, effort } = this;
    const share = this.ownBound < byBlocks.bound ? SCHEDULES.shareIfBehind : 1 - SCHEDULES.shareIfBehind;
    const isDue = byBlocks.isExhausted || effort.tree <= share * (effort.tree + effort.blocks);
    const node = isDue && this.isTreeWorthwhile ? this.tree?.take(this.search.meter.cutoff) : undefined;
    if (node) return this.split(worker, node);
    if (byBlocks.isExhausted) return { part: 'schedules', effort: 0, isIdle: true };
    const step = await byBlocks.work(worker);
    effort.blocks += step.effort;
    return step;
  }

  dispose(): void {
    this.byBlocks.dispose?.();
  }

  private get ownBound(): number {
    return this.tree?.bound ?? this.root.bound;
  }

  /** A node with no opening left to branch on keeps its bound, and once that is the least, the tree can add nothing. */
  private get isTreeWorthwhile(): boolean {
    return this.tree !== undefined && this.tree.bound < this.tree.closedAt;
  }

  private async raiseRoot(worker: WorkerHandle): Promise<ProofStep> {
    this.owner = worker;
    const { output, effort } = await worker.run('relaxSchedules', SCHEDULES.effortPerTask);
    const { bound, ceiling, prices } = output;
    const { cost, plant, meter } = this.search;
    const hasRisen = bound > this.root.bound + meter.precision;
    this.isRootSettled =
      ceiling - bound <=
      Math.max(SCHEDULES.leastRootPotential * (cost - bound), hasRisen ? 0 : SCHEDULES.nearCeiling * cost);
    this.root = output;
    this.effort.root += effort;
    if (this.isRootSettled && ceiling > -Infinity && this.branches && possibleLots(plant) <= SCHEDULES.mostLotsToBranch)
      this.tree = new Frontier({ fixed: [], prices, bound });
    return { part: 'schedules', effort, isIdle: false };
  }

  private async split(worker: WorkerHandle, node: ScheduleNode): Promise<ProofStep> {
    const { output, effort } = await worker.run('splitSchedules', node);
    this.tree!.replace(node, output);
    this.effort.tree += effort;
    return { part: 'schedule-tree', effort, isIdle: false };
  }
}
