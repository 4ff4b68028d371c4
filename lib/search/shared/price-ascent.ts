import { addon, type BundleColumn, type NativeBundle } from '../../milp/addon';
import { sharedArray, sumBy } from '../../support/collections';
import type { Coupling } from './coupling';
import type { Openings, Shift } from './openings';
import { PRICES } from './tuning';

/** The rows that tie a relaxation's parts together, before the coupling's. The last two limit their prices. */
export type OwnRows = Record<'rhs' | 'lower' | 'upper', Float64Array>;

/** A price for each own row and then for each coupling row, and how far each may well be from its best. */
export interface PriceGuess {
  prices: Float64Array;
  sizes: Float64Array;
}

/** With each opening at its price, lines need not heed each other's resources: their costs and the offset give a bound. */
export interface ResourcePrices {
  /** By line and period. */
  byShift: Float64Array;
  offset: number;
}

/** Taken off the bound, relative to the size of its terms: far more than rounding can add. */
const ROUNDING_MARGIN = 1e-13;

const safeSum = (terms: number[]): number => sumBy(terms, (term) => term - ROUNDING_MARGIN * Math.abs(term));

/** Improves the prices of a Lagrangian relaxation by a proximal bundle method. Its parts are the first groups. */
export class PriceAscent {
  /** Those to be tried next. */
  readonly prices: Float64Array;
  /** By line and period, in shared memory. */
  readonly openingPrices: Float64Array;
  /** At those prices: the best value that each part is known to reach. */
  readonly knownValues: Float64Array;
  /** The best prices so far. */
  private readonly centre: Float64Array;
  private readonly rhs: Float64Array;
  private readonly ownRows: number;
  private readonly bundle: NativeBundle;
  private reach = PRICES.reach.first;
  private foreseen?: number;
  private isRestricted = false;

  /** There is no coupling if each part has all the lines. */
  constructor(
    private readonly openings: Openings,
    own: OwnRows,
    private readonly parts: number,
    private readonly coupling: Coupling | undefined,
    private readonly start: PriceGuess,
  ) {
    this.ownRows = own.rhs.length;
    this.centre = start.prices.slice();
    this.prices = start.prices.slice();
    const extended = (values: Float64Array, value: number): Float64Array =>
      start.prices.map((_, row) => values[row] ?? value);
    this.rhs = extended(own.rhs, 0);
    for (const row of coupling?.resourceRows ?? []) this.rhs[this.ownRows + row] = -1;
    const setGroups = coupling?.setGroups ?? [];
    this.knownValues = new Float64Array(parts + setGroups.length);
    this.bundle = new (addon().Bundle)(
      this.rhs,
      extended(own.lower, 0),
      extended(own.upper, Infinity),
      this.knownValues.length,
    );
    setGroups.forEach((sets, group) => {
      for (const set of sets) {
        const rows = Int32Array.from(coupling?.sets[set].rows ?? [], (row) => this.ownRows + row);
        this.bundle.add(parts + group, 0, rows, new Float64Array(rows.length).fill(1), true);
      }
    });
    this.openingPrices = sharedArray(openings.plant.lines.length * openings.plant.periods);
    this.publish();
  }

  get guess(): PriceGuess {
    return { prices: this.centre, sizes: this.start.sizes };
  }

  /** The best so far. */
  get resourcePrices(): ResourcePrices {
    const { centre, ownRows } = this;
    const values = new Float64Array(this.knownValues.length);
    this.bundle.evaluate(centre, values);
    const byShift = new Float64Array(this.openingPrices.length);
    this.priceOpenings(centre, byShift);
    const byRow = centre.map((price, row) => price * this.rhs[row]).subarray(ownRows);
    return { byShift, offset: safeSum([...values.subarray(this.parts), ...byRow]) };
  }

  /** A solution of one part: its cost, what it puts into the own rows, and the shifts that it opens. */
  add(part: number, cost: number, ownRows: Int32Array, ownValues: Float64Array, opened: readonly Shift[]): void {
    const terms = opened.flatMap(({ line, period }) => this.coupling?.terms[line][period] ?? []);
    const rows = new Int32Array(ownRows.length + terms.length);
    const values = new Float64Array(rows.length);
    rows.set(ownRows);
    values.set(ownValues);
    terms.forEach(([row, amount], index) => {
      rows[ownRows.length + index] = this.ownRows + row;
      values[ownRows.length + index] = -amount;
    });
    this.bundle.add(part, cost, rows, values, false);
  }

  /** Those that the last step mixed. */
  columnsOf(part: number): BundleColumn[] {
    return this.bundle.columnsOf(part);
  }

  /** Restricts a part to some of the solutions in its mix. */
  keep(part: number, isKept: (column: BundleColumn) => boolean): void {
    const kept = this.columnsOf(part).filter(isKept);
    this.bundle.keep(
      part,
      Int32Array.from(kept, ({ index }) => index),
    );
    this.isRestricted = true;
  }

  /** Forgets every solution that has an entry in this row. */
  dropColumnsIn(row: number): void {
    this.bundle.dropColumnsIn(row);
    this.isRestricted = true;
  }

  /** Call after restrictions, before the parts are solved again. */
  resume(): void {
    if (!this.isRestricted) return;
    this.isRestricted = false;
    this.foreseen = undefined;
    this.publish();
  }

  /** The Lagrangian bound at the prices, given a bound on each part's value. */
  boundFrom(partBounds: Float64Array): number {
    const terms = [this.openings.pinnedCost, ...partBounds, ...this.knownValues.subarray(this.parts)];
    this.prices.forEach((price, row) => terms.push(price * this.rhs[row]));
    return safeSum(terms);
  }

  /** Call when every part is solved at the prices. Returns what better prices could gain nearby, and the bound they could give. */
  step(effortLimit: number): { gain: number; ceiling: number; effort: number } {
    const { bundle, centre, prices: trial, knownValues, foreseen } = this;
    const [atCentre, atTrial] = [centre, trial].map((prices) => bundle.evaluate(prices, knownValues));
    if (foreseen !== undefined) {
      const share = (atTrial - atCentre) / Math.abs(foreseen - atCentre);
      const factor =
        share > PRICES.goodShare
          ? PRICES.reach.afterGood
          : share > 0
            ? PRICES.reach.afterFair
            : share < -1
              ? PRICES.reach.afterBad
              : 1;
      this.reach = Math.min(PRICES.reach.most, this.reach * factor);
    }
    if (atTrial > atCentre) centre.set(trial);
    const reaches = this.start.sizes.map((size, row) => (this.reach * (size + Math.abs(centre[row]))) / 2);
    const { ceiling, effort } = bundle.step(centre, reaches, 1000 * effortLimit, trial);
    this.foreseen = this.publish();
    const { pinnedCost } = this.openings;
    return { gain: ceiling - Math.max(atCentre, atTrial), ceiling: ceiling + pinnedCost, effort: effort / 1000 };
  }

  dispose(): void {
    this.bundle.dispose();
  }

  /** Returns the model's value at the prices. */
  private publish(): number {
    this.priceOpenings(this.prices, this.openingPrices);
    return this.bundle.evaluate(this.prices, this.knownValues);
  }

  private priceOpenings(prices: Float64Array, byShift: Float64Array): void {
    const { periods } = this.openings.plant;
    this.coupling?.terms.forEach((byPeriod, line) =>
      byPeriod.forEach((terms, period) => {
        byShift[line * periods + period] = sumBy(terms, ([row, amount]) => amount * prices[this.ownRows + row]);
      }),
    );
  }
}
