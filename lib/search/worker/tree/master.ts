import { addon, type NativeMasterLp } from '../../../milp/addon';
import { Random } from '../../../support/random';
import type { Coupling } from '../../shared/coupling';
import type { SharedMeter } from '../../shared/shared-meter';
import { allows, type TreeNode } from '../../shared/tree-node';
import { DECOMPOSITION, TREE } from '../../shared/tuning';
import type { PatternTable } from '../tables/pattern-table';

export interface WeightedPattern {
  line: number;
  pattern: number;
  weight: number;
}

// One integer names any column: a pattern from 0 up; below 0, the unit columns and then the sets.
const patternKey = (line: number, pattern: number): number => (line << DECOMPOSITION.mostPatternBits) | pattern;
const lineOf = (key: number): number => key >> DECOMPOSITION.mostPatternBits;
const patternOf = (key: number): number => key & ((1 << DECOMPOSITION.mostPatternBits) - 1);

/** The restricted master LP of one node: a pattern for each line, at the cost of its bound in the table. */
export class Master {
  readonly duals: Float64Array;
  private readonly native: NativeMasterLp = new (addon().MasterLp)();
  private readonly rows: number;
  private readonly rhs: Float64Array;
  private readonly basis: Int32Array;
  private readonly values: Float64Array;
  private readonly entryRows: Int32Array;
  private readonly entryValues: Float64Array;
  private entries = 0;

  // By column.
  private keys: number[] = [];
  private costs: number[] = [];
  private readonly present = new Set<number>();

  constructor(
    private readonly tables: readonly PatternTable[],
    private readonly coupling: Coupling,
    private readonly meter: SharedMeter,
  ) {
    this.rows = coupling.rhs.length;
    // The master is very degenerate. Bounds use the true right-hand side, so this cannot spoil them.
    const random = new Random(0);
    this.rhs = Float64Array.from(coupling.rhs, (limit, row) =>
      row < tables.length ? limit : limit + 1e-7 * (1 + random.next()),
    );
    [this.duals, this.values, this.entryValues] = [0, 1, 2].map(() => new Float64Array(this.rows));
    [this.basis, this.entryRows] = [0, 1].map(() => new Int32Array(this.rows));
  }

  load(node: TreeNode): void {
    // Leaving a line unplanned costs more than a whole known plan, many times over.
    const unitCosts = this.rhs.map((_, row) => (row < this.tables.length ? 100 * this.meter.bestCost : 0));
    this.native.reset(this.rhs, unitCosts, this.meter.bestCost);
    this.keys = Array.from(unitCosts, (_, row) => ~row);
    this.costs = Array.from(unitCosts);
    this.present.clear();
    const isAllowed = (key: number): boolean => key < 0 || allows(node, lineOf(key), patternOf(key));
    const basis = node.basis.map((key) => (key < 0 && ~key < this.rows ? ~key : this.add(key, isAllowed(key))));
    for (const key of node.spare) if (isAllowed(key)) this.add(key, true);
    this.native.setBasis(basis);
    this.meter.spend(4 * this.rows);
  }

  /** Returns whether the column is new. */
  addPattern(line: number, pattern: number): boolean {
    return this.add(patternKey(line, pattern), true) >= 0;
  }

  addSet(set: number): boolean {
    return this.add(~(this.rows + set), true) >= 0;
  }

  /** Solves with the tables' bounds as they are now. */
  solve(): void {
    for (let column = this.rows; column < this.keys.length; column++) {
      const cost = this.costOf(this.keys[column]);
      if (cost === this.costs[column]) continue;
      this.costs[column] = cost;
      this.native.setCost(column, cost);
    }

    const iterations = this.native.solve(this.duals, this.basis, this.values);
    this.meter.count(0, iterations, ((iterations + 5) * this.rows) / 30);
  }

  /** The patterns that the LP uses, heaviest first. */
  support(leastWeight: number): WeightedPattern[] {
    const support: WeightedPattern[] = [];
    this.basis.forEach((column, row) => {
      const key = this.keys[column];
      const weight = this.values[row];
      if (key >= 0 && weight > leastWeight) support.push({ line: lineOf(key), pattern: patternOf(key), weight });
    });
    return support.sort((a, b) => b.weight - a.weight);
  }

  /** The basis and the most promising other columns, for a later node to start from. */
  warmStart(): Pick<TreeNode, 'basis' | 'spare'> {
    const isBasic = new Set(this.basis);
    const others: { key: number; reducedCost: number }[] = [];
    for (let column = this.rows; column < this.keys.length; column++) {
      if (isBasic.has(column)) continue;
      let reducedCost = this.costs[column];
      this.listEntries(this.keys[column]);
      for (let entry = 0; entry < this.entries; entry++)
        reducedCost -= this.entryValues[entry] * this.duals[this.entryRows[entry]];
      others.push({ key: this.keys[column], reducedCost });
    }
    others.sort((a, b) => a.reducedCost - b.reducedCost);
    return {
      basis: this.basis.map((column) => this.keys[column]),
      spare: new Int32Array(others.slice(0, TREE.sparePerRow * this.rows).map(({ key }) => key)),
    };
  }

  private costOf(key: number): number {
    if (key < 0) return 0;
    return this.tables[lineOf(key)].boundWithOpenings(patternOf(key));
  }

  private add(key: number, isAllowed: boolean): number {
    if (this.present.has(key)) return -1;
    this.present.add(key);
    this.listEntries(key);
    const cost = this.costOf(key);
    this.native.addColumn(cost, this.entries, this.entryRows, this.entryValues, isAllowed);
    this.costs.push(cost);
    return this.keys.push(key) - 1;
  }

  private listEntries(key: number): void {
    this.entries = 0;
    if (key < 0) {
      const { rows, periodRow } = this.coupling.sets[~key - this.rows];
      for (const row of rows) this.addEntry(row, -1);
      return this.addEntry(periodRow, 1);
    }
    const line = lineOf(key);
    const { choices } = this.tables[line];
    this.addEntry(line, 1);
    for (let bit = 0; bit < choices.length; bit++)
      if ((key >> bit) & 1) for (const term of this.coupling.terms[line][choices[bit]]) this.addEntry(term[0], term[1]);
  }

  private addEntry(row: number, value: number): void {
    this.entryRows[this.entries] = row;
    this.entryValues[this.entries++] = value;
  }
}
