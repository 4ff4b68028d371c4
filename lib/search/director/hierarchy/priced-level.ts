import { sharedArray, sum } from '../../../support/collections';
import type { Coupling } from '../../shared/coupling';
import type { Shift } from '../../shared/openings';
import { type Partition, type Shape, SHARED } from '../../shared/partition';
import { PriceAscent, type PriceGuess } from '../../shared/price-ascent';
import type { WorkerHandle } from '../../shared/protocol';
import { HIERARCHY } from '../../shared/tuning';
import type { SearchState } from '../search-state';
import { type BlockRecord, Round } from './round';
import type { Level } from './level';

/** One partition of the plant, whose bound rises round by round as its prices and its tolerance improve. */
export class PricedLevel implements Level {
  bound = -Infinity;
  effort = 0;
  isSettled = false;
  private rounds = 0;
  /** What the bound could reach at prices near today's. */
  private ceiling = Infinity;
  private tolerance: number;
  private readonly ascent: PriceAscent;
  /** Per unit, as workers read them. */
  private readonly demandPrices: Float64Array;
  private readonly records: BlockRecord[];
  private round: Round;

  constructor(
    readonly index: number,
    private readonly shape: Shape,
    private readonly partition: Partition,
    coupling: Coupling,
    start: PriceGuess,
    private readonly search: SearchState,
    private readonly hierarchyEffort: () => number,
  ) {
    const { blocks, demands, owner, openings } = partition;
    const rows = {
      rhs: Float64Array.from(owner, (block) => Number(block === SHARED)),
      lower: new Float64Array(demands.count).fill(-Infinity),
      upper: demands.price.map((price, demand) => price * demands.quantity[demand]),
    };
    this.ascent = new PriceAscent(openings, rows, blocks.length, shape.teams.length > 1 ? coupling : undefined, start);
    this.demandPrices = sharedArray(demands.count);
    const sizes = blocks.map(({ shifts, products }) => 1 + shifts.length * products.length);
    const total = sum(sizes);
    this.records = sizes.map((size) => ({ share: size / total, laxity: 1, effort: 20 * size }));
    this.tolerance = Math.min(
      HIERARCHY.firstTolerance.ofGap * (search.cost - search.bound),
      HIERARCHY.firstTolerance.ofCost * search.cost,
    );
    this.round = this.startRound();
  }

  /** What more rounds might add to the bound. */
  get potential(): number {
    if (this.isSettled) return 0;
    return this.rounds < HIERARCHY.fewestRounds ? Infinity : Math.max(this.ceiling - this.bound, this.tolerance);
  }

  /** Prices for the next level to start from. */
  get guess(): PriceGuess {
    return this.ascent.guess;
  }

  get hasJobs(): boolean {
    return this.round.hasJobs;
  }

  async work(worker: WorkerHandle, lowestLevel: number): Promise<number> {
    const { round, ascent, shape } = this;
    const jobs = round.take();
    let effort = 0;
    if (jobs.length > 0) {
      const answer = await worker.run('priceBlocks', {
        level: this.index,
        lowestLevel,
        shape,
        demandPrices: this.demandPrices,
        openingPrices: ascent.openingPrices,
        jobs,
      });
      answer.output.forEach((result, index) => {
        const { block } = jobs[index];
        const shiftAt = (shift: number): Shift => this.partition.blocks[block].shifts[shift];
        for (const { cost, demands, shares, opened } of result.columns)
          ascent.add(block, cost, demands, shares, opened.map(shiftAt));
        round.note(jobs[index], result);
      });
      effort = answer.effort;
    }
    if (round.isOver) effort += this.finishRound();
    this.effort += effort;
    return effort;
  }

  dispose(): void {
    this.ascent.dispose();
  }

  private startRound(): Round {
    const { demands, owner } = this.partition;
    const { prices } = this.ascent;
    for (let demand = 0; demand < demands.count; demand++)
      this.demandPrices[demand] =
        owner[demand] === SHARED ? prices[demand] / demands.quantity[demand] : demands.price[demand];
    const toBeat = this.ascent.knownValues.slice(0, this.records.length);
    return new Round(
      this.records,
      toBeat,
      this.tolerance,
      Math.max(HIERARCHY.budget.least, HIERARCHY.budget.share * this.hierarchyEffort()),
      this.search.workers.length,
    );
  }

  private finishRound(): number {
    const { ascent, round, search } = this;
    this.rounds++;
    round.trimLaxities();
    this.bound = Math.max(this.bound, ascent.boundFrom(round.bounds));
    const { least, most, share } = HIERARCHY.stepEffort;
    const haste = Math.sqrt(Math.max(1, search.workers.length / 2));
    const { gain, ceiling, effort } = ascent.step(Math.max(least, Math.min(most, share * round.effort) / haste));
    this.ceiling = ceiling;

    const finest = search.meter.precision;
    const wasExact = this.tolerance <= finest && this.records.every(({ laxity }) => laxity === 1);
    this.isSettled = !(gain < Infinity) || (wasExact && gain <= finest);
    const finer = this.tolerance / (round.effort < HIERARCHY.quickRound ? 8 : 2);
    this.tolerance = Math.max(finest, finer, Math.min(this.tolerance, HIERARCHY.toleranceShare * gain));
    if (!this.isSettled) this.round = this.startRound();
    return effort;
  }
}
