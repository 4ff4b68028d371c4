import { modelSize } from '../formulation/model';
import type { Flow } from '../plan/flows';
import { LEAST_GAP } from '../plan/types';
import type { Hand, Incumbent } from './protocol';
import type { Search } from './search';
import { Frontier } from './tree/frontier';
import { rootNode, type TreeNode } from './tree/node';

const E = (n: string, d: number): number => Number(process.env[n] ?? d);
/** Heuristics get this share of the effort once they have stopped finding anything. */
const IDLE_HEURISTIC_SHARE = E('IHS', 0.05);
/** With the default gap or less, the search goes this much further to close the gap altogether. */
const OVERTIME = { upToGap: 1e-4, share: 0.25, effort: 200_000 };
/** Larger models never get past their root LP, and take the memory of a whole machine. */
const MOST_COLUMNS_WORTH_TRYING = 300_000;

/** Keeps every thread busy, sharing the effort between finding plans and proving bounds. */
export class Scheduler {
  private readonly frontier?: Frontier;
  private readonly knownTo = new Map<Hand, Incumbent>();
  private readonly effort = { total: 0, heuristics: 0, sinceGain: 0, whenGapMet: Infinity };
  private heuristicsRunning = 0;
  private constructions = 0;
  private isClimbing: boolean;
  private hasTriedWhole = false;
  private isOver = false;

  constructor(
    private readonly search: Search,
    hasTables: boolean,
    private readonly hint?: Flow[],
  ) {
    this.frontier = hasTables ? new Frontier(rootNode(search.plant.lines.length)) : undefined;
    this.isClimbing = !hasTables;
  }

  /** Returns when the gap is met, a limit is reached, or the tree is finished. */
  async run(): Promise<void> {
    await Promise.all(
      this.search.hands.map(async (hand, index) => {
        while (!this.isOver) {
          await this.work(hand, index);
          if (!this.isOver && this.isFinished()) this.finish();
        }
      }),
    );
  }

  private isFinished(): boolean {
    const { search, effort } = this;
    if (search.meter.isStopped || search.gap <= LEAST_GAP || this.frontier?.isExhausted) return true;
    if (!search.isWithinGap) return false;
    effort.whenGapMet = Math.min(effort.whenGapMet, effort.total);
    const mayGoOn = this.frontier && search.settings.gap <= OVERTIME.upToGap;
    return !mayGoOn || effort.total > effort.whenGapMet * (1 + OVERTIME.share) + OVERTIME.effort;
  }

  private finish(): void {
    this.isOver = true;
    if (this.search.isWithinGap) this.search.interrupt();
  }

  private work(hand: Hand, index: number): Promise<unknown> {
    const { search, frontier } = this;
    if (this.constructions === 0) return this.improve(hand);
    if (frontier) {
      const node = this.areHeuristicsDue() ? undefined : frontier.take(search.meter.cutoff);
      if (node) return this.expand(hand, frontier, node);
      search.noteBound(frontier.bound);
      return frontier.isExhausted ? Promise.resolve() : this.improve(hand);
    }
    // The last thread keeps the state of the Lagrangian ascent.
    if (index < search.hands.length - 1) return this.improve(hand);
    if (this.isClimbing) return this.areHeuristicsDue() ? this.improve(hand) : this.climb(hand);
    if (this.hasTriedWhole || !this.haveHeuristicsStalled() || modelSize(search.plant) > MOST_COLUMNS_WORTH_TRYING) return this.improve(hand);
    this.hasTriedWhole = true;
    return search.solveWhole('tight', hand, 1);
  }

  /** Heuristics get half of the effort while they pay, and less the longer they do not. */
  private areHeuristicsDue(): boolean {
    const { total, heuristics, sinceGain } = this.effort;
    const share = Math.max(IDLE_HEURISTIC_SHARE, 0.5 * (1 - (2 * sinceGain) / heuristics));
    return heuristics <= share * total && this.heuristicsRunning < Math.ceil(share * this.search.hands.length);
  }

  private haveHeuristicsStalled(): boolean {
    return this.effort.sinceGain > Math.max(0.5 * this.effort.heuristics, 20 * modelSize(this.search.plant));
  }

  private async improve(hand: Hand): Promise<void> {
    const { search, effort } = this;
    const before = search.incumbent!;
    this.heuristicsRunning++;
    const isNew = this.knownTo.get(hand) !== before;
    if (this.constructions > 0) this.knownTo.set(hand, before);
    const { effort: spent } = await (this.constructions++ === 0 ? hand.run('construct', 0, this.hint) : hand.run('improve', isNew ? before.flows : undefined));
    this.heuristicsRunning--;
    effort.total += spent;
    effort.heuristics += spent;
    // A gain counts if it closes a fair part of the gap.
    const hasPaid = before.cost - search.incumbent!.cost > 0.005 * (before.cost - search.bound);
    effort.sinceGain = hasPaid ? 0 : effort.sinceGain + spent;
    if (process.env.TRACE) console.error('improve', (spent / 1000).toFixed(0), before.cost, search.incumbent!.cost, search.bound.toFixed(0), performance.now().toFixed(0));
  }

  private async expand(hand: Hand, frontier: Frontier, node: TreeNode): Promise<void> {
    const { output, effort } = await hand.run('expand', node);
    frontier.replace(node, output);
    this.effort.total += effort;
    this.search.noteBound(frontier.bound);
    if (process.env.TRACE) (globalThis as any).masterNodes = ((globalThis as any).masterNodes ?? 0) + 1;
    if (process.env.TRACE === '2') console.error('node', (effort / 1000).toFixed(0), node.bound.toFixed(0), output.nodes.map((n) => n.bound.toFixed(0)), node.allowance);
  }

  private async climb(hand: Hand): Promise<void> {
    const { output, effort } = await hand.run('climb');
    this.isClimbing = output;
    this.effort.total += effort;
    if (process.env.TRACE) console.error('climb', this.search.bound);
  }
}
