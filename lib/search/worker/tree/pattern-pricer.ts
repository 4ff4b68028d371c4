import { DECOMPOSITION, TREE } from '../../shared/tuning';
import type { PatternTable } from '../tables/pattern-table';

const LOW_BITS = 7;

/** Scans one line's table for the cheapest pattern, given a price on each opening. */
export class PatternPricer {
  /** By bit, the opening cost included. */
  readonly prices: Float64Array;
  /** The cheapest patterns of the last scan and their values, in rising order. Unused places hold Infinity. */
  readonly shortlist: Int32Array;
  readonly values: Float64Array;
  /** Patterns that the node allows. */
  count = 0;

  // A pattern's price is the sum of a low and a high half, each listed over the undecided bits only.
  private readonly low = new Half();
  private readonly high = new Half();

  constructor(readonly table: PatternTable) {
    this.prices = new Float64Array(table.choices.length);
    this.shortlist = new Int32Array(Math.max(TREE.shortlist.least, TREE.shortlist.share * table.lower.length));
    this.values = new Float64Array(this.shortlist.length);
  }

  /** Call after changing the prices. */
  restrict(open: number, closed: number): void {
    const undecided = (this.table.lower.length - 1) & ~open & ~closed;
    let lowBits = undecided;
    for (let bits = 0, rest = undecided; rest; rest &= rest - 1) if (++bits > LOW_BITS) lowBits ^= rest & -rest;
    this.low.list(lowBits, 0, 0, this.prices);
    this.high.list(undecided ^ lowBits, open, this.priceOf(open), this.prices);
    this.count = this.low.size * this.high.size;
  }

  priceOf(pattern: number): number {
    let price = 0;
    for (let bit = 0; pattern >> bit; bit++) if ((pattern >> bit) & 1) price += this.prices[bit];
    return price;
  }

  /** Lists the cheapest patterns below the limit. */
  scan(limit: number): void {
    const { lower } = this.table;
    const { patterns, prices, size } = this.low;
    this.values.fill(Infinity);
    for (let outer = 0; outer < this.high.size; outer++) {
      const highPattern = this.high.patterns[outer];
      const highPrice = this.high.prices[outer];
      // No pattern of this row costs less than the one with all its low bits open.
      if (lower[highPattern | patterns[size - 1]] + highPrice >= limit) continue;
      for (let inner = 0; inner < size; inner++) {
        const value = lower[highPattern | patterns[inner]] + prices[inner] + highPrice;
        if (value < limit) limit = Math.min(limit, this.insert(highPattern | patterns[inner], value));
      }
    }
  }

  /** Returns the value now in last place. */
  private insert(pattern: number, value: number): number {
    const { shortlist, values } = this;
    let place = values.length - 1;
    for (; place > 0 && values[place - 1] > value; place--) {
      shortlist[place] = shortlist[place - 1];
      values[place] = values[place - 1];
    }
    shortlist[place] = pattern;
    values[place] = value;
    return values[values.length - 1];
  }
}

class Half {
  readonly patterns = new Int32Array(1 << (DECOMPOSITION.mostPatternBits - LOW_BITS));
  readonly prices = new Float64Array(this.patterns.length);
  size = 0;

  list(bits: number, firstPattern: number, firstPrice: number, priceByBit: Float64Array): void {
    this.patterns[0] = firstPattern;
    this.prices[0] = firstPrice;
    this.size = 1;
    for (let bit = 0; bits >> bit; bit++) {
      if (!((bits >> bit) & 1)) continue;
      for (let index = 0; index < this.size; index++) {
        this.patterns[this.size + index] = this.patterns[index] | (1 << bit);
        this.prices[this.size + index] = this.prices[index] + priceByBit[bit];
      }
      this.size *= 2;
    }
  }
}
