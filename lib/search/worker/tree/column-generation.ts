import type { Coupling } from '../../shared/coupling';
import type { SharedMeter } from '../../shared/shared-meter';
import type { Decisions } from '../../shared/tree-node';
import { TREE } from '../../shared/tuning';
import type { PatternTable } from '../tables/pattern-table';
import type { Master } from './master';
import { PatternPricer } from './pattern-pricer';

/** Grows the master until no pattern or set would improve it, proving a bound on the way. */
export class ColumnGeneration {
  readonly pricers: PatternPricer[];
  /** The Lagrangian bound at the prices that the pricers hold now. */
  pricedBound = 0;

  constructor(
    tables: readonly PatternTable[],
    private readonly coupling: Coupling,
    private readonly master: Master,
    private readonly meter: SharedMeter,
    /** Threads that share a node take the lines in different orders, and so find each other's bounds. */
    private readonly lineOrder: readonly number[],
  ) {
    this.pricers = tables.map((table) => new PatternPricer(table));
  }

  /** One LP solve and one pricing. Returns whether the master or a table changed. */
  round(decisions: Decisions): boolean {
    const { master, coupling } = this;
    master.solve();
    // The bound holds for any prices of at least 0, so it does not rest on the LP being right.
    const rowPrices = master.duals.map((dual) => Math.max(0, -dual));
    const tolerance = (1e-8 * this.meter.bestCost) / this.pricers.length;
    let charged = coupling.fixedCost;
    let refund = 0;
    let changed = false;

    for (const line of this.lineOrder) {
      const pricer = this.pricers[line];
      pricer.table.choices.forEach((period, bit) => {
        let price = pricer.table.openingCost;
        for (const term of coupling.terms[line][period]) price += term[1] * rowPrices[term[0]];
        pricer.prices[bit] = price;
      });
      pricer.restrict(decisions.open[line], decisions.closed[line]);
      const threshold = master.duals[line] - tolerance;
      const { least, hasChanged } = this.pricePatterns(pricer, line, threshold);
      charged += least;
      changed ||= hasChanged;
    }

    for (const row of coupling.resourceRows) refund += rowPrices[row];
    for (const group of coupling.setGroups) {
      let best = group[0];
      let most = -1;
      for (const set of group) {
        let value = 0;
        for (const row of coupling.sets[set].rows) value += rowPrices[row];
        if (value > most) {
          best = set;
          most = value;
        }
      }
      refund += most;
      if (most > rowPrices[coupling.sets[best].periodRow] + tolerance) changed = master.addSet(best) || changed;
    }
    this.pricedBound = charged - refund - 1e-13 * (charged + refund);
    return changed;
  }

  /**
   * Bounds patterns lazily: only one that looks worth adding gets its LP solved. `least` is at most
   * the value of every allowed pattern.
   */
  private pricePatterns(
    pricer: PatternPricer,
    line: number,
    threshold: number,
  ): { least: number; hasChanged: boolean } {
    const { table, shortlist, values } = pricer;
    pricer.scan(threshold);
    this.meter.spend(pricer.count / 1000);
    let least = Math.min(threshold, values.at(-1)!);
    let toBeat = threshold;
    let added = 0;
    let hasRelaxed = false;
    for (let place = 0; place < shortlist.length && values[place] < Infinity; place++) {
      const pattern = shortlist[place];
      const price = pricer.priceOf(pattern);
      if (!table.isRelaxed(pattern) && table.lower[pattern] + price < toBeat) {
        table.relax(pattern, toBeat - price);
        hasRelaxed = true;
      }
      const value = table.lower[pattern] + price;
      if (value < threshold && table.isRelaxed(pattern)) {
        if ((added < TREE.mostNewPatterns || value < toBeat) && this.master.addPattern(line, pattern)) added++;
        toBeat = Math.min(toBeat, value);
      }
      least = Math.min(least, value);
    }
    return { least, hasChanged: hasRelaxed || added > 0 };
  }
}
