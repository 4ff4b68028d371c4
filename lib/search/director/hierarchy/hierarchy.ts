import { minBy, sum, sumBy } from '../../../support/collections';
import { Coupling } from '../../shared/coupling';
import type { HierarchyShapes } from '../../shared/decomposition';
import { Demands } from '../../shared/demands';
import type { Incumbent } from '../../shared/incumbent';
import type { Openings } from '../../shared/openings';
import { Partition } from '../../shared/partition';
import type { PriceGuess } from '../../shared/price-ascent';
import type { WorkerHandle } from '../../shared/protocol';
import { HIERARCHY } from '../../shared/tuning';
import type { ProofStep, Prover } from '../prover';
import type { SearchState } from '../search-state';
import { firstPrices } from './first-prices';
import { PricedLevel } from './priced-level';
import type { Level } from './level';
import { WholeLevel } from './whole-level';

/** Lagrangian bounds from ever larger blocks. Each level starts from the prices of the one below. */
export class Hierarchy implements Prover {
  readonly heuristicShare = HIERARCHY.heuristicShare;
  bound = 0;
  private readonly demands: Demands;
  private readonly coupling: Coupling;
  private readonly levels: PricedLevel[] = [];
  private whole?: WholeLevel;
  /** The levels still at work, with their effort since the last one began. */
  private active = new Map<Level, number>();

  constructor(
    private readonly search: SearchState,
    private readonly openings: Openings,
    private readonly shapes: HierarchyShapes,
    plan: Incumbent,
  ) {
    const { plant } = openings;
    this.demands = new Demands(plant);
    this.coupling = new Coupling(openings);
    const { prices, sizes } = firstPrices(plant, this.demands, plan);
    const perShift = (HIERARCHY.openingPriceSize * sum(sizes)) / (plant.lines.length * plant.periods);
    const extended = (values: Float64Array, value: number): Float64Array =>
      Float64Array.from([...values, ...this.coupling.rhs.map(() => value)]);
    this.climb({ prices: extended(prices, 0), sizes: extended(sizes, perShift) });
    if (shapes.isSmall) this.beginWhole();
  }

  get isExact(): boolean {
    return this.shapes.whole !== undefined;
  }

  get prospect(): number {
    const foreseen = this.levels.map(({ bound, potential }) => (potential < Infinity ? bound + potential : 0));
    return Math.max(this.bound, ...foreseen);
  }

  get isExhausted(): boolean {
    return this.active.size === 0 || this.whole?.isSettled === true;
  }

  async work(worker: WorkerHandle): Promise<ProofStep> {
    const [level] =
      minBy(
        [...this.active].filter(([{ hasJobs }]) => hasJobs),
        ([, effort]) => effort,
      ) ?? [];
    if (!level) return { part: 'hierarchy', effort: 0, isIdle: true };
    const effort = await level.work(worker, Math.min(...[...this.active.keys()].map(({ index }) => index)));
    const spent = this.active.get(level);
    if (spent !== undefined) this.active.set(level, spent + effort);
    this.bound = Math.max(this.bound, level.bound);
    this.review();
    return { part: 'hierarchy', effort, isIdle: false };
  }

  dispose(): void {
    for (const level of this.levels) level.dispose();
  }

  private review(): void {
    const { levels, shapes, search } = this;
    const gap = Math.min(search.cost - this.bound, HIERARCHY.usualGap * search.cost);
    const top = levels[levels.length - 1];
    if (top.potential <= HIERARCHY.potential.toClimb * gap) {
      if (levels.length < shapes.levels.length) return this.climb(top.guess);
      this.beginWhole();
    }
    for (const level of levels) {
      const above = [...this.active.keys()].filter(({ index }) => index > level.index);
      // The whole plant starts ahead of a young level, and may then crawl. The hierarchy must still be climbed.
      const isLeading = level === top && level.potential > HIERARCHY.potential.toClimb * gap;
      const isOutdone = above.some(
        ({ bound }) => bound > level.bound || level.potential <= HIERARCHY.potential.toRetire * gap,
      );
      if (level.isSettled || (isOutdone && !isLeading && level.potential < Infinity)) this.active.delete(level);
    }
  }

  private climb(guess: PriceGuess): void {
    const { levels, search } = this;
    const shape = this.shapes.levels[levels.length];
    const partition = new Partition(this.openings, this.demands, shape);
    const hierarchyEffort = (): number => sumBy(levels, ({ effort }) => effort);
    const level = new PricedLevel(levels.length, shape, partition, this.coupling, guess, search, hierarchyEffort);
    levels.push(level);
    this.begin(level);
  }

  private beginWhole(): void {
    const { levels, whole } = this.shapes;
    if (!whole || this.whole) return;
    this.whole = new WholeLevel(levels.length, whole, this.openings, this.demands, this.search);
    this.begin(this.whole);
  }

  private begin(level: Level): void {
    this.active = new Map([...this.active.keys(), level].map((one) => [one, 0]));
  }
}
