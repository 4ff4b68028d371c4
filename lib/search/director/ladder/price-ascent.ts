import { addon, type NativeBundle } from '../../../milp/addon';
import { sharedArray, sumBy } from '../../../support/collections';
import type { Coupling } from '../../shared/coupling';
import { type Partition, SHARED } from '../../shared/partition';
import type { BlockColumn } from '../../shared/protocol';

/** A price for each whole demand and then for each coupling row, and how far each may well be from its best. */
export interface PriceGuess {
  prices: Float64Array;
  sizes: Float64Array;
}

/** How far a step reaches, in sizes of a price for each unit of its row that is unmet. */
const REACH = { first: 0.3, most: 20, afterGood: 1.5, afterFair: 1.15, afterBad: 0.85 };
/** A step is good if it gains this share of what the model foresaw. */
const GOOD_SHARE = 0.25;
/** Taken off the bound, relative to the size of its terms: far more than rounding can add. */
const ROUNDING_MARGIN = 1e-13;

/** Improves the prices of one partition by a proximal bundle method. The blocks are its first groups. */
export class PriceAscent {
  /** The trial prices as workers read them. */
  readonly demandPrices: Float64Array;
  readonly openingPrices: Float64Array;
  /** At the trial prices: the best value that each block is known to reach. */
  readonly knownValues: Float64Array;
  /** The best prices so far. */
  private readonly centre: Float64Array;
  private readonly trial: Float64Array;
  private readonly rhs: Float64Array;
  private readonly bundle: NativeBundle;
  private reach = REACH.first;
  private foreseen?: number;

  /** There is no coupling if each block has all the lines. */
  constructor(
    private readonly partition: Partition,
    private readonly coupling: Coupling | undefined,
    private readonly start: PriceGuess,
  ) {
    const { demands, owner, blocks, openings } = partition;
    [this.centre, this.trial] = [start.prices.slice(), start.prices.slice()];
    this.rhs = start.prices.map((_, row) => Number(owner[row] === SHARED));
    for (const row of coupling?.resourceRows ?? []) this.rhs[demands.count + row] = -1;
    const lower = start.prices.map((_, row) => (row < demands.count ? -Infinity : 0));
    const upper = start.prices.map((_, row) =>
      row < demands.count ? demands.price[row] * demands.quantity[row] : Infinity,
    );
    const setGroups = coupling?.setGroups ?? [];
    this.knownValues = new Float64Array(blocks.length + setGroups.length);
    this.bundle = new (addon().Bundle)(this.rhs, lower, upper, this.knownValues.length);
    setGroups.forEach((sets, group) => {
      for (const set of sets) {
        const rows = Int32Array.from(coupling?.sets[set].rows ?? [], (row) => demands.count + row);
        this.bundle.add(blocks.length + group, 0, rows, new Float64Array(rows.length).fill(1), true);
      }
    });
    this.demandPrices = sharedArray(demands.count);
    this.openingPrices = sharedArray(openings.plant.lines.length * openings.plant.periods);
    this.publish();
  }

  get guess(): PriceGuess {
    return { prices: this.centre, sizes: this.start.sizes };
  }

  add(block: number, { cost, demands, shares, opened }: Omit<BlockColumn, 'value'>): void {
    const { blocks, demands: all } = this.partition;
    const terms = opened.flatMap((index) => {
      const { line, period } = blocks[block].shifts[index];
      return this.coupling?.terms[line][period] ?? [];
    });
    const [rows, values] = [
      new Int32Array(demands.length + terms.length),
      new Float64Array(demands.length + terms.length),
    ];
    rows.set(demands);
    values.set(shares);
    terms.forEach(([row, amount], index) => {
      rows[demands.length + index] = all.count + row;
      values[demands.length + index] = -amount;
    });
    this.bundle.add(block, cost, rows, values, false);
  }

  /** The Lagrangian bound at the trial prices, given a bound on each block's value. */
  boundFrom(blockBounds: Float64Array): number {
    const { blocks, openings } = this.partition;
    const terms = [openings.pinnedCost, ...blockBounds, ...this.knownValues.subarray(blocks.length)];
    this.trial.forEach((price, row) => terms.push(price * this.rhs[row]));
    return sumBy(terms, (term) => term - ROUNDING_MARGIN * Math.abs(term));
  }

  /** Call when every block is solved at the trial prices. Returns what better prices could gain nearby, and the bound they could give. */
  step(effortLimit: number): { gain: number; ceiling: number; effort: number } {
    const { bundle, centre, trial, knownValues, foreseen } = this;
    const [atCentre, atTrial] = [centre, trial].map((prices) => bundle.evaluate(prices, knownValues));
    if (foreseen !== undefined) {
      const share = (atTrial - atCentre) / Math.abs(foreseen - atCentre);
      const factor =
        share > GOOD_SHARE ? REACH.afterGood : share > 0 ? REACH.afterFair : share < -1 ? REACH.afterBad : 1;
      this.reach = Math.min(REACH.most, this.reach * factor);
    }
    if (atTrial > atCentre) centre.set(trial);
    const reaches = this.start.sizes.map((size, row) => (this.reach * (size + Math.abs(centre[row]))) / 2);
    const { ceiling, effort } = bundle.step(centre, reaches, 1000 * effortLimit, trial);
    this.foreseen = this.publish();
    const { pinnedCost } = this.partition.openings;
    return { gain: ceiling - Math.max(atCentre, atTrial), ceiling: ceiling + pinnedCost, effort: effort / 1000 };
  }

  dispose(): void {
    this.bundle.dispose();
  }

  /** Returns the model's value at the trial prices. */
  private publish(): number {
    const { demands, owner, openings } = this.partition;
    const { trial } = this;
    for (let demand = 0; demand < demands.count; demand++)
      this.demandPrices[demand] =
        owner[demand] === SHARED ? trial[demand] / demands.quantity[demand] : demands.price[demand];
    this.coupling?.terms.forEach((byPeriod, line) =>
      byPeriod.forEach((terms, period) => {
        this.openingPrices[line * openings.plant.periods + period] = sumBy(
          terms,
          ([row, amount]) => amount * trial[demands.count + row],
        );
      }),
    );
    return this.bundle.evaluate(trial, this.knownValues);
  }
}
