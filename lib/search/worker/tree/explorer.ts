import { range } from '../../../support/collections';
import type { Random } from '../../../support/random';
import { Coupling } from '../../shared/coupling';
import type { Openings } from '../../shared/openings';
import type { SharedMeter } from '../../shared/shared-meter';
import type { Expansion, TreeNode } from '../../shared/tree-node';
import { TREE } from '../../shared/tuning';
import type { PatternTable, Refinement } from '../tables/pattern-table';
import { Branching, type Choice, fractionalChoices } from './branching';
import { ColumnGeneration } from './column-generation';
import { Master, type WeightedPattern } from './master';

/** Works on one node at a time of the branch-and-price tree over line openings. */
export class Explorer {
  private readonly master: Master;
  private readonly columns: ColumnGeneration;
  private readonly branching: Branching;

  constructor(
    private readonly tables: readonly PatternTable[],
    openings: Openings,
    private readonly meter: SharedMeter,
    random: Random,
    /** Turns one pattern per line into a plan, if it beats the best. */
    private readonly realise: (patterns: number[]) => Promise<void>,
  ) {
    const coupling = new Coupling(openings, TREE.mostRowsWithSets);
    this.master = new Master(tables, coupling, meter);
    this.columns = new ColumnGeneration(tables, coupling, this.master, meter, random.shuffled(range(tables.length)));
    this.branching = new Branching(openings, this.columns.pricers);
  }

  async expand(node: TreeNode): Promise<Expansion> {
    const { master, meter } = this;
    const deadline = meter.effort + TREE.effortPerVisit;
    const isOverdue = (): boolean => meter.effort > deadline || meter.isStopped;
    const again = (changes?: Partial<TreeNode>): Expansion => ({
      nodes: [{ ...node, ...master.warmStart(), ...changes }],
      closedAt: Infinity,
    });
    meter.count(1, 0, 0);
    master.load(node);

    for (let failedClosings = 0; ;) {
      const changed = this.columns.round(node);
      node.bound = Math.max(node.bound, this.columns.pricedBound);
      if (node.bound >= meter.cutoff) return { nodes: [], closedAt: node.bound };
      if (meter.isStopped || (changed && isOverdue())) return again();
      if (changed) continue;

      const support = master.support(failedClosings < 2 ? TREE.noiseWeight : 1e-9);
      const candidates = fractionalChoices(this.tables, support);
      if (isOverdue() && candidates.length) return this.split(node, candidates);
      const outcomes = this.refine(support, node, candidates.length ? TREE.leastWeightToRefine : 0, isOverdue);
      if (outcomes.has('raised')) continue;
      if (candidates.length) return this.split(node, candidates);

      if (outcomes.has('busy')) return { ...again(), isHeldUp: true };
      if (outcomes.has('too hard'))
        return { ...again({ allowance: 2 * node.allowance }), guide: this.heaviestPatterns() };

      // Every line has one pattern at its exact cost, so this plan should close the node.
      if (support.length === this.tables.length) await this.realise(this.heaviestPatterns());
      // If it does not, look again, and at weights that passed for noise, before giving the node up.
      if (++failedClosings > TREE.mostFailedClosings) return { nodes: [], closedAt: node.bound };
    }
  }

  /** Lightly used patterns are left alone: branching mostly removes them sooner than refining would. */
  private refine(
    support: readonly WeightedPattern[],
    node: TreeNode,
    leastWeight: number,
    isOverdue: () => boolean,
  ): Set<Refinement> {
    const outcomes = new Set<Refinement>();
    const enough = 1.001 * (this.meter.cutoff - node.bound);
    for (const { line, pattern, weight } of support) {
      if (weight < leastWeight || (outcomes.has('raised') && isOverdue())) break;
      outcomes.add(this.tables[line].refine(pattern, enough, node.allowance));
    }
    return outcomes;
  }

  private split(node: TreeNode, candidates: readonly Choice[]): Expansion {
    const choice = this.branching.choose(candidates, this.meter.cutoff - node.bound);
    const warmStart = this.master.warmStart();
    const children = [true, false].flatMap((isOpen) => this.branching.decide(node, choice, isOpen) ?? []);
    return {
      nodes: children.map((decisions) => ({ ...node, ...decisions, ...warmStart })),
      closedAt: Infinity,
      guide: this.heaviestPatterns(),
    };
  }

  private heaviestPatterns(): number[] {
    const patterns = this.tables.map(() => 0);
    for (const { line, pattern } of this.master.support(0).reverse()) patterns[line] = pattern;
    return patterns;
  }
}
