import type { PatternTable } from '../line/pattern-table';
import type { Meter } from '../meter';
import type { Coupling } from './coupling';
import type { Master } from './master';
import type { Decisions } from './node';
import { PatternPricer } from './pattern-pricer';

/** Pattern LPs solved for one line before the master gets to update its prices. */
const RELAXATIONS_PER_ROUND = Number(process.env.RPR ?? 4);

/** Grows the master until no pattern or set would improve it, proving a bound on the way. */
export class ColumnGeneration {
  readonly pricers: PatternPricer[];
  /** The Lagrangian bound at the prices that the pricers hold now. */
  pricedBound = 0;

  constructor(
    tables: readonly PatternTable[],
    private readonly coupling: Coupling,
    private readonly master: Master,
    private readonly meter: Meter,
  ) {
    this.pricers = tables.map((table) => new PatternPricer(table));
  }

  /** One LP solve and one pricing. Returns whether the master or a table changed. */
  round(decisions: Decisions): boolean {
    const { master, coupling } = this;
    master.solve();
    // The bound holds for any prices of at least 0, so it does not rest on the LP being right.
    const rowPrices = master.duals.map((dual) => Math.max(0, -dual));
    const tolerance = 1e-9 * this.meter.bestCost;
    let [charged, refund, changed] = [0, 0, false];

    this.pricers.forEach((pricer, line) => {
      pricer.table.choices.forEach((period, bit) => {
        let price = pricer.table.openingCost;
        for (const term of coupling.terms[line][period]) price += term[1] * rowPrices[term[0]];
        pricer.prices[bit] = price;
      });
      pricer.restrict(decisions.open[line], decisions.closed[line]);
      changed = this.pricePatterns(pricer, line, master.duals[line] - tolerance) || changed;
      charged += pricer.value;
    });

    for (const row of coupling.resourceRows) refund += rowPrices[row];
    for (const group of coupling.setGroups) {
      let [best, most] = [group[0], -1];
      for (const set of group) {
        let value = 0;
        for (const row of coupling.sets[set].rows) value += rowPrices[row];
        if (value > most) [best, most] = [set, value];
      }
      refund += most;
      if (most > rowPrices[coupling.sets[best].periodRow] + tolerance) changed = master.addSet(best) || changed;
    }
    this.pricedBound = charged - refund - 1e-13 * (charged + refund);
    return changed;
  }

  /** Bounds patterns lazily: only one that looks worth adding gets its LP solved. */
  private pricePatterns(pricer: PatternPricer, line: number, threshold: number): boolean {
    const { table } = pricer;
    for (let relaxed = 0; ; relaxed++) {
      pricer.scan();
      this.meter.effort += pricer.count / 800;
      const pattern = pricer.cheapest;
      if (pricer.value >= threshold) return relaxed > 0;
      if (table.isRelaxed(pattern)) return this.master.addPattern(line, pattern) || relaxed > 0;
      if (relaxed === RELAXATIONS_PER_ROUND) return true;
      const needed = threshold - pricer.priceOf(pattern);
      table.relax(pattern, needed);
      if (table.lower[pattern] < needed) this.master.addPattern(line, pattern);
    }
  }
}
