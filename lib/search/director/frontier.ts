import { minBy } from '../../support/collections';
import { DIRECTOR } from '../shared/tuning';

/** What is left of a node after work on it, and the least bound of whatever was closed. */
interface Outcome<Node> {
  nodes: Node[];
  closedAt: number;
}

/** The open nodes of the tree, and the bound that they and the closed ones prove together. */
export class Frontier<Node extends { bound: number }> {
  /** Sorted by falling bound. */
  private readonly waiting: Node[];
  private readonly overflow: Node[] = [];
  private readonly taken = new Set<Node>();
  /** The least bound of the nodes that are closed. */
  closedAt = Infinity;

  constructor(root: Node) {
    this.waiting = [root];
  }

  get bound(): number {
    const held = [...this.taken, ...this.overflow, ...this.waiting.slice(-1)];
    return held.reduce((least, { bound }) => Math.min(least, bound), this.closedAt);
  }

  get isExhausted(): boolean {
    return !this.hasWaiting && this.taken.size === 0;
  }

  get hasWaiting(): boolean {
    return this.waiting.length + this.overflow.length > 0;
  }

  /** The node with the least bound, unless that reaches the cutoff. */
  take(cutoff: number): Node | undefined {
    if (this.waiting.length && this.waiting[0].bound >= cutoff) {
      const useless = this.waiting.splice(0, this.positionOf(cutoff));
      this.closedAt = Math.min(this.closedAt, useless.at(-1)!.bound);
    }
    const node = this.overflow.pop() ?? this.waiting.pop();
    if (node) this.taken.add(node);
    return node;
  }

  /** The node in hand that holds the bound down, for an idle thread to help with. */
  get bottleneck(): Node | undefined {
    return minBy(this.taken, ({ bound }) => bound);
  }

  /** A helper's result counts only for its bound: the node's owner decides how it is split. */
  lift(node: Node, { nodes, closedAt }: Outcome<Node>): void {
    node.bound = Math.max(node.bound, Math.min(closedAt, ...nodes.map(({ bound }) => bound)));
  }

  replace(node: Node, { nodes, closedAt }: Outcome<Node>): void {
    this.taken.delete(node);
    this.closedAt = Math.min(this.closedAt, Math.max(closedAt, node.bound));
    for (const child of nodes) {
      child.bound = Math.max(child.bound, node.bound);
      if (this.waiting.length >= DIRECTOR.mostWaitingNodes) this.overflow.push(child);
      else this.waiting.splice(this.positionOf(child.bound), 0, child);
    }
  }

  /** How many waiting nodes have at least this bound. */
  private positionOf(bound: number): number {
    let low = 0;
    let high = this.waiting.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.waiting[middle].bound >= bound) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
