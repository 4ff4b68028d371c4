import { possibleLots } from '../shared/decomposition';
import type { RelaxationState, ScheduleNode, WorkerHandle } from '../shared/protocol';
import { Frontier } from './frontier';
import type { ProofStep, Prover } from './prover';
import type { SearchState } from './search-state';

const EFFORT_PER_TASK = 30_000;
/** The root is done when better prices could close no more than this share of the gap. */
const LEAST_POTENTIAL = 0.002;
/** Or when it is this near its ceiling, as a share of the cost, and a task has added nothing: the rest is its margin. */
const NEAR_CEILING = 1e-4;
/** Beyond this effort, the root shares with the blocks like the tree. */
const HEAD_START = 500_000;
/** Every waiting node holds a price for each lot. */
const MOST_LOTS_TO_BRANCH = 6000;
/** Of the two provers' effort: what the one with the lower bound gets. */
const SHARE_IF_BEHIND = 0.25;
/** Where blocks are behind by this share of the gap they seldom catch up, and plans gain more than branching does. */
const FAR_BEHIND = 0.5;
const HEURISTIC_SHARE_IF_FAR_BEHIND = { least: 0.6, most: 0.85 };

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
    const isFarBehind = byBlocks.bound < ownBound - FAR_BEHIND * (this.search.cost - ownBound);
    return isFarBehind && !byBlocks.isExact ? HEURISTIC_SHARE_IF_FAR_BEHIND : byBlocks.heuristicShare;
  }

  get guide(): Prover['guide'] {
    return this.byBlocks.guide;
  }

  needs(worker: WorkerHandle): boolean {
    const { root, blocks } = this.effort;
    const isDue = this.byBlocks.isExhausted || root - HEAD_START <= (1 - SHARE_IF_BEHIND) * (root + blocks);
    return !this.isRootSettled && (this.owner ?? worker) === worker && isDue;
  }

  async work(worker: WorkerHandle): Promise<ProofStep> {
    if (this.needs(worker)) return this.raiseRoot(worker);
    const { byBlocks, effort } = this;
    const share = this.ownBound < byBlocks.bound ? SHARE_IF_BEHIND : 1 - SHARE_IF_BEHIND;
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
    const { output, effort } = await worker.run('relaxSchedules', EFFORT_PER_TASK);
    const { bound, ceiling, prices } = output;
    const { cost, plant, meter } = this.search;
    const hasRisen = bound > this.root.bound + meter.precision;
    this.isRootSettled =
      ceiling - bound <= Math.max(LEAST_POTENTIAL * (cost - bound), hasRisen ? 0 : NEAR_CEILING * cost);
    this.root = output;
    this.effort.root += effort;
    if (this.isRootSettled && ceiling > -Infinity && this.branches && possibleLots(plant) <= MOST_LOTS_TO_BRANCH)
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
