import type { Branch } from '../../../milp/addon';
import { sharedArray } from '../../../support/collections';
import type { Demands } from '../../shared/demands';
import type { Openings } from '../../shared/openings';
import type { Shape } from '../../shared/partition';
import type { WorkerHandle } from '../../shared/protocol';
import { HIERARCHY } from '../../shared/tuning';
import { Frontier } from '../frontier';
import type { SearchState } from '../search-state';
import type { Level } from './level';

/** The top of the hierarchy: the whole plant as one block, which needs no prices. Its branches go to any worker, the least bound first. */
export class WholeLevel implements Level {
  private readonly frontier = new Frontier<Branch>({ decisions: new Int32Array(), bound: -Infinity });
  private readonly prices: Record<'demandPrices' | 'openingPrices', Float64Array>;
  /** What the block's costs leave out. */
  private readonly pinnedCost: number;

  constructor(
    readonly index: number,
    private readonly shape: Shape,
    openings: Openings,
    demands: Demands,
    private readonly search: SearchState,
  ) {
    const { lines, periods } = openings.plant;
    this.prices = { demandPrices: sharedArray(demands.count), openingPrices: sharedArray(lines.length * periods) };
    this.prices.demandPrices.set(demands.price);
    this.pinnedCost = openings.pinnedCost;
  }

  get bound(): number {
    return this.frontier.bound + this.pinnedCost;
  }

  get isSettled(): boolean {
    return this.frontier.isExhausted;
  }

  get hasJobs(): boolean {
    return this.frontier.hasWaiting;
  }

  async work(worker: WorkerHandle, lowestLevel: number): Promise<number> {
    const toBeat = this.search.meter.cutoff - this.pinnedCost;
    const branch = this.frontier.take(toBeat);
    if (!branch) return 0;
    const jobs = [{ ...branch, block: 0, toBeat, tolerance: 0, effortLimit: HIERARCHY.effortPerBranch }];
    const { output, effort } = await worker.run('priceBlocks', {
      level: this.index,
      lowestLevel,
      shape: this.shape,
      ...this.prices,
      jobs,
    });
    for (const { rest, closedAt } of output) this.frontier.replace(branch, { nodes: rest, closedAt });
    return effort;
  }
}
