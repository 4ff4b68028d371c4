// The counts of batches on which the kernel branches.
import type { LotChoice } from '../../../formulation/shifts';
import type { PlantRoute } from '../../../problem/plant';
import { getOrAdd } from '../../../support/collections';
import type { Term } from '../../../milp/builder';
import { BLOCKS } from '../../shared/tuning';
import type { BlockBuilder } from './block-builder';

/** The columns that count a route's batches up to a lot, and up to the lot before. */
export interface LotBatches {
  size: number;
  cumulative: number;
  earlier?: number;
}

/** A route's lots up to the latest. */
interface Sofar {
  terms: Term[];
  most: number;
  cumulative?: number;
}

/** Counts each route's batches from the block's start: unlike a lot's own count, that holds when the lot moves a day. */
export class BatchCounts {
  private readonly routes = new Map<PlantRoute, Sofar>();
  private readonly sizes = new Map<number, Sofar & { made: number; routes: Set<PlantRoute> }>();

  constructor(
    private readonly builder: BlockBuilder,
    private readonly penalty: number,
  ) {}

  /** Takes the lots in the order of time, each with the columns that add up to what it makes. */
  add({ product, route, made, most, isFirm }: LotChoice, output: readonly number[]): LotBatches | undefined {
    const size = route.lotMultiple;
    if (size === 0 || isFirm) return undefined;
    const sofar = getOrAdd(this.routes, route, (): Sofar => ({ terms: [], most: 0 }));
    sofar.most += Math.round(most / size);
    if (sofar.most > BLOCKS.mostBatches) return undefined;
    sofar.terms.push(...output.map((column): Term => [column, 1 / size]));
    const earlier = sofar.cumulative;
    sofar.cumulative = this.builder.cumulativeCount([route.line, product], made, sofar.terms, sofar.most, this.penalty);
    const all = getOrAdd(this.sizes, size, () => ({ terms: [], most: 0, made, routes: new Set<PlantRoute>() }));
    if (all.made !== made) this.closePeriod(product, size);
    all.terms.push(...output.map((column): Term => [column, 1 / size]));
    all.most += Math.round(most / size);
    all.made = made;
    all.routes.add(route);
    return { size, cumulative: sofar.cumulative, earlier };
  }

  /** Comes after the product's last lot. */
  finish(product: number): void {
    for (const size of this.sizes.keys()) this.closePeriod(product, size);
  }

  /** Routes with one size of batch are also counted together, which holds when a lot moves to another line. */
  private closePeriod(product: number, size: number): void {
    const { terms, most, made, routes } = this.sizes.get(size)!;
    const [{ line }] = routes;
    if (routes.size > 1) this.builder.cumulativeCount([line, product, routes.size], made, terms, most, this.penalty);
  }
}
