import { minBy, sumBy } from '../../support/collections';
import type { ScheduleNode, ScheduleRoots, WorkerHandle } from '../shared/protocol';
import type { SharedMeter } from '../shared/shared-meter';
import { Frontier } from './frontier';

interface Tree {
  frontier: Frontier<ScheduleNode>;
  effort: number;
}

/** A node with no opening left to branch on keeps its bound, and once that is the least, its tree can add nothing. */
const canRise = ({ frontier }: Tree): boolean => frontier.bound < frontier.closedAt;

/**
 * A tree over openings for each group of lines that shares no product with the others. What the trees gain adds up,
 * where one tree for all would have to try every mix of their branches.
 */
export class ScheduleTrees {
  private readonly trees: Tree[];
  private readonly offset: number;

  constructor(
    { nodes, offset }: ScheduleRoots,
    private readonly meter: SharedMeter,
  ) {
    this.trees = nodes.map((node) => ({ frontier: new Frontier(node), effort: 0 }));
    this.offset = offset;
  }

  get bound(): number {
    return this.boundWithout(undefined);
  }

  get canRise(): boolean {
    return this.trees.some(canRise);
  }

  /** Resolves to the effort, or to nothing if no node is waiting. */
  async split(worker: WorkerHandle): Promise<number | undefined> {
    const ready = this.trees.filter((tree) => canRise(tree) && tree.frontier.hasWaiting);
    const tree = minBy(ready, ({ effort }) => effort);
    if (!tree) return undefined;
    const elsewhere = this.boundWithout(tree);
    const node = tree.frontier.take(this.meter.cutoff - elsewhere);
    if (!node) return undefined;
    const { output, effort } = await worker.run('splitSchedules', node, elsewhere);
    tree.frontier.replace(node, output);
    tree.effort += effort;
    return effort;
  }

  private boundWithout(leftOut: Tree | undefined): number {
    return this.offset + sumBy(this.trees, (tree) => (tree === leftOut ? 0 : tree.frontier.bound));
  }
}
