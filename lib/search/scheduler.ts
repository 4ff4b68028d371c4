import { modelSize } from '../formulation/model';
import type { Flow } from '../plan/flows';
import { LEAST_GAP } from '../plan/types';
import { Ledger } from './ledger';
import type { Hand, Incumbent } from './protocol';
import type { Search } from './search';
import { Frontier } from './tree/frontier';
import { rootNode } from './tree/node';

/** The share of effort that heuristics get: `early` at least at first, fading over about `fade` of effort. */
const HEURISTIC_SHARE = { least: 0.05, most: 0.75, early: 0.3, fade: 2_000_000 };
/** With the default gap or less, the search goes this much further to close the gap altogether. */
const OVERTIME = { upToGap: 1e-4, share: 0.25, effort: 200_000 };
/** Larger models never get past their root LP, and take the memory of a whole machine. */
const MOST_COLUMNS_WORTH_TRYING = 300_000;

/** Keeps every thread busy, sharing the effort between finding plans and proving bounds by what each has lately gained. */
export class Scheduler {
  private readonly frontier?: Frontier;
  private readonly heuristics = new Ledger();
  private readonly proof = new Ledger();
  private readonly knownTo = new Map<Hand, Incumbent>();
  private guide?: number[];
  private heuristicsRunning = 0;
  private effortWhenGapMet = Infinity;
  private isClimbing: boolean;
  private hasTriedWhole = false;
  private isOver = false;

  /** `construction` is still to run if the first plan came without it. */
  constructor(
    private readonly search: Search,
    hasTables: boolean,
    private construction?: { hint?: Flow[] },
  ) {
    this.frontier = hasTables ? new Frontier(rootNode(search.plant.lines.length)) : undefined;
    this.isClimbing = !hasTables;
  }

  /** Returns when the gap is met, a limit is reached, or the tree is finished. */
  async run(): Promise<void> {
    const { hands } = this.search;
    await Promise.all(
      hands.map(async (hand) => {
        while (!this.isOver) {
          await this.work(hand, hand === hands.at(-1));
          this.isOver ||= this.isFinished();
        }
        if (this.search.isWithinGap) this.search.interrupt();
      }),
    );
  }

  private get effort(): number {
    return this.heuristics.effort + this.proof.effort;
  }

  private isFinished(): boolean {
    const { search } = this;
    if (search.meter.isStopped || search.gap <= LEAST_GAP || this.frontier?.isExhausted) return true;
    if (!search.isWithinGap) return false;
    this.effortWhenGapMet = Math.min(this.effortWhenGapMet, this.effort);
    const mayGoOn = this.frontier && search.settings.gap <= OVERTIME.upToGap;
    return !mayGoOn || this.effort > this.effortWhenGapMet * (1 + OVERTIME.share) + OVERTIME.effort;
  }

  /** Without a tree, one thread does the proving: it holds the state of the Lagrangian ascent. */
  private work(hand: Hand, isProver: boolean): Promise<unknown> {
    const { search, frontier } = this;
    if (this.construction) return this.improve(hand);
    if (frontier) return this.guide && this.areHeuristicsDue() ? this.improve(hand) : this.explore(hand, frontier);
    if (!isProver) return this.improve(hand);
    if (!this.hasTriedWhole && this.isWholeModelDue()) {
      this.hasTriedWhole = true;
      return search.solveWhole({ kind: 'tight', threads: 1 }, hand);
    }
    return this.isClimbing && !this.areHeuristicsDue() ? this.climb(hand) : this.improve(hand);
  }

  private areHeuristicsDue(): boolean {
    const { heuristics, proof, effort } = this;
    const { least, most, early, fade } = HEURISTIC_SHARE;
    const earned = heuristics.rate / (heuristics.rate + proof.rate) || 0;
    const share = Math.min(most, Math.max(least + early / (1 + effort / fade), earned));
    return heuristics.effort <= share * effort && this.heuristicsRunning < Math.ceil(share * this.search.hands.length);
  }

  /** Once heuristics and bounds have stalled, only the whole model can close the gap. */
  private isWholeModelDue(): boolean {
    const { search, heuristics, proof } = this;
    const size = modelSize(search.plant);
    const hasStalled = ({ effort, recentGain }: Ledger): boolean =>
      effort > 200 * size && recentGain < 0.02 * (search.incumbent!.cost - search.bound);
    return size <= MOST_COLUMNS_WORTH_TRYING && hasStalled(heuristics) && (!this.isClimbing || hasStalled(proof));
  }

  private async improve(hand: Hand): Promise<void> {
    const { search, construction } = this;
    const before = search.incumbent!;
    const news = this.knownTo.get(hand) === before ? undefined : before.flows;
    if (!construction) this.knownTo.set(hand, before);
    this.construction = undefined;
    this.heuristicsRunning++;
    const { effort } = await (construction
      ? hand.run('construct', 0, construction.hint)
      : hand.run('improve', news, this.guide));
    this.heuristicsRunning--;
    if (!construction) this.heuristics.book(effort, before.cost - search.incumbent!.cost);
  }

  /** With no node waiting, the thread helps with the one that holds the bound down. */
  private async explore(hand: Hand, frontier: Frontier): Promise<void> {
    const own = frontier.take(this.search.meter.cutoff);
    const node = own ?? frontier.bottleneck;
    if (!node) return this.prove(0, frontier.bound);
    const { output, effort } = await hand.run('expand', node);
    if (own) frontier.replace(node, output);
    else frontier.lift(node, output);
    this.guide = output.guide ?? this.guide;
    this.prove(effort, frontier.bound);
    const isOfNoUse = output.isHeldUp || (!own && output.nodes.length === 0);
    if (isOfNoUse && !this.isOver && !this.isFinished()) await this.improve(hand);
  }

  private async climb(hand: Hand): Promise<void> {
    const { output, effort } = await hand.run('climb');
    this.isClimbing = !output.hasConverged;
    this.prove(effort, output.bound);
  }

  private prove(effort: number, bound: number): void {
    const before = this.search.bound;
    this.search.noteBound(bound);
    this.proof.book(effort, this.search.bound - before);
  }
}
