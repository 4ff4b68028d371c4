import type { PatternTable, Refinement } from '../line/pattern-table';
import type { Meter } from '../meter';
import type { Openings } from '../openings';
import { Branching, fractionalChoices } from './branching';
import { ColumnGeneration } from './column-generation';
import { Coupling } from './coupling';
import { Master, type WeightedPattern } from './master';
import type { Expansion, TreeNode } from './node';

/** After this much effort a node is split or handed back, so that other threads and tasks get their turn. */
const EFFORT_PER_VISIT = Number(process.env.EPV ?? 200_000);
const MINW = Number(process.env.MINW ?? 0);

/** Works on one node at a time of the branch-and-price tree over line openings. */
export class Explorer {
  private readonly master: Master;
  private readonly columns: ColumnGeneration;
  private readonly branching: Branching;

  constructor(
    private readonly tables: readonly PatternTable[],
    openings: Openings,
    private readonly meter: Meter,
    /** Turns one pattern per line into a plan, if it beats the best. */
    private readonly realise: (patterns: number[]) => Promise<void>,
  ) {
    const coupling = new Coupling(openings);
    this.master = new Master(tables, coupling, meter);
    this.columns = new ColumnGeneration(tables, coupling, this.master, meter);
    this.branching = new Branching(openings, this.master, this.columns.pricers);
  }

  async expand(node: TreeNode): Promise<Expansion> {
    const { master, meter } = this;
    const deadline = meter.effort + EFFORT_PER_VISIT;
    const isOverdue = (): boolean => meter.effort > deadline || meter.isStopped;
    const again = (): Expansion => ({ nodes: [{ ...node, ...master.warmStart() }], closedAt: Infinity });
    meter.count(1, 0, 0);
    master.load(node);

    for (;;) {
      const changed = this.columns.round(node);
      node.bound = Math.max(node.bound, this.columns.pricedBound);
      if (node.bound >= meter.cutoff) return { nodes: [], closedAt: node.bound };
      if (changed && isOverdue()) return again();
      if (changed) continue;

      const support = master.support();
      const candidates = fractionalChoices(this.tables, support);
      if (isOverdue() && candidates.length) return this.split(node, support);
      const outcomes = this.refine(support, meter.cutoff - node.bound, node.allowance, isOverdue);
      if (outcomes.has('raised')) continue;
      if (candidates.length) return this.split(node, support);

      if (outcomes.has('busy')) Atomics.wait(meter.stopFlag, 0, 0, 2);
      else if (outcomes.has('too hard')) node.allowance *= 2;
      if (outcomes.has('busy') || outcomes.has('too hard')) return again();

      // Every line has one pattern at its exact cost, so this plan is the node's best.
      const patterns = this.tables.map((_, line) => support.find((used) => used.line === line)?.pattern);
      if (patterns.every((pattern) => pattern !== undefined)) await this.realise(patterns);
      // Another thread may have lifted a bound since the last round.
      if (!this.columns.round(node) && master.support().every(({ line, pattern }) => patterns[line] === pattern))
        return { nodes: [], closedAt: Math.max(node.bound, this.columns.pricedBound) };
    }
  }

  private refine(support: readonly WeightedPattern[], gap: number, allowance: number, isOverdue: () => boolean): Set<Refinement> {
    const outcomes = new Set<Refinement>();
    for (const { line, pattern, weight } of support) {
      if (outcomes.has('raised') && (isOverdue() || weight < MINW)) break;
      if (weight < MINW && support.length > this.tables.length) break;
      outcomes.add(this.tables[line].refine(pattern, 1.001 * gap, allowance));
    }
    return outcomes;
  }

  private split(node: TreeNode, support: readonly WeightedPattern[]): Expansion {
    const choice = this.branching.choose(node, fractionalChoices(this.tables, support), node.bound, this.meter.cutoff);
    const warmStart = this.master.warmStart();
    const children = [true, false].flatMap((isOpen) => this.branching.decide(node, choice, isOpen) ?? []);
    return { nodes: children.map((decisions) => ({ ...node, ...decisions, ...warmStart })), closedAt: Infinity };
  }
}
