import { minBy, sum, sumBy } from '../../../support/collections';
import { Coupling } from '../../shared/coupling';
import type { LadderShapes } from '../../shared/decomposition';
import { Demands } from '../../shared/demands';
import type { Incumbent } from '../../shared/incumbent';
import type { Openings } from '../../shared/openings';
import { Partition } from '../../shared/partition';
import type { PriceGuess } from '../../shared/price-ascent';
import type { WorkerHandle } from '../../shared/protocol';
import { LADDER } from '../../shared/tuning';
import type { ProofStep, Prover } from '../prover';
import type { SearchState } from '../search-state';
import { firstPrices } from './first-prices';
import { PricedRung } from './priced-rung';
import type { Rung } from './rung';
import { WholeRung } from './whole-rung';

/** Lagrangian bounds from ever larger blocks. Each rung starts from the prices of the one below. */
export class Ladder implements Prover {
  readonly heuristicShare = LADDER.heuristicShare;
  bound = 0;
  private readonly demands: Demands;
  private readonly coupling: Coupling;
  private readonly rungs: PricedRung[] = [];
  private whole?: WholeRung;
  /** The rungs still at work, with their effort since the last one began. */
  private active = new Map<Rung, number>();

  constructor(
    private readonly search: SearchState,
    private readonly openings: Openings,
    private readonly shapes: LadderShapes,
    plan: Incumbent,
  ) {
    const { plant } = openings;
    this.demands = new Demands(plant);
    this.coupling = new Coupling(openings);
    const { prices, sizes } = firstPrices(plant, this.demands, plan);
    const perShift = (LADDER.openingPriceSize * sum(sizes)) / (plant.lines.length * plant.periods);
    const extended = (values: Float64Array, value: number): Float64Array =>
      Float64Array.from([...values, ...this.coupling.rhs.map(() => value)]);
    this.climb({ prices: extended(prices, 0), sizes: extended(sizes, perShift) });
    if (shapes.isSmall) this.beginWhole();
  }

  get isExact(): boolean {
    return this.shapes.whole !== undefined;
  }

  get prospect(): number {
    const foreseen = this.rungs.map(({ bound, potential }) => (potential < Infinity ? bound + potential : 0));
    return Math.max(this.bound, ...foreseen);
  }

  get isExhausted(): boolean {
    return this.active.size === 0 || this.whole?.isSettled === true;
  }

  async work(worker: WorkerHandle): Promise<ProofStep> {
    const [rung] =
      minBy(
        [...this.active].filter(([{ hasJobs }]) => hasJobs),
        ([, effort]) => effort,
      ) ?? [];
    if (!rung) return { part: 'ladder', effort: 0, isIdle: true };
    const effort = await rung.work(worker, Math.min(...[...this.active.keys()].map(({ index }) => index)));
    const spent = this.active.get(rung);
    if (spent !== undefined) this.active.set(rung, spent + effort);
    this.bound = Math.max(this.bound, rung.bound);
    this.review();
    return { part: 'ladder', effort, isIdle: false };
  }

  dispose(): void {
    for (const rung of this.rungs) rung.dispose();
  }

  private review(): void {
    const { rungs, shapes, search } = this;
    const gap = Math.min(search.cost - this.bound, LADDER.usualGap * search.cost);
    const top = rungs[rungs.length - 1];
    if (top.potential <= LADDER.potential.toClimb * gap) {
      if (rungs.length < shapes.rungs.length) return this.climb(top.guess);
      this.beginWhole();
    }
    for (const rung of rungs) {
      const above = [...this.active.keys()].filter(({ index }) => index > rung.index);
      // The whole plant starts ahead of a young rung, and may then crawl. The ladder must still be climbed.
      const isLeading = rung === top && rung.potential > LADDER.potential.toClimb * gap;
      const isOutdone = above.some(
        ({ bound }) => bound > rung.bound || rung.potential <= LADDER.potential.toRetire * gap,
      );
      if (rung.isSettled || (isOutdone && !isLeading && rung.potential < Infinity)) this.active.delete(rung);
    }
  }

  private climb(guess: PriceGuess): void {
    const { rungs, search } = this;
    const shape = this.shapes.rungs[rungs.length];
    const partition = new Partition(this.openings, this.demands, shape);
    const ladderEffort = (): number => sumBy(rungs, ({ effort }) => effort);
    const rung = new PricedRung(rungs.length, shape, partition, this.coupling, guess, search, ladderEffort);
    rungs.push(rung);
    this.begin(rung);
  }

  private beginWhole(): void {
    const { rungs, whole } = this.shapes;
    if (whole && !this.whole)
      this.begin((this.whole = new WholeRung(rungs.length, whole, this.openings, this.demands, this.search)));
  }

  private begin(rung: Rung): void {
    this.active = new Map([...this.active.keys(), rung].map((one) => [one, 0]));
  }
}
