import type { BlockSolution } from '../../../milp/addon';
import { getOrAdd } from '../../../support/collections';
import { Partition } from '../../shared/partition';
import type { BlockColumn, PricingAnswer, PricingJob, PricingRequest } from '../../shared/protocol';
import { BLOCKS } from '../../shared/tuning';
import type { WorkerContext } from '../worker-context';
import { BlockSolver, choicesOf } from './block-solver';

interface KnownLevel {
  partition: Partition;
  solvers: Map<number, BlockSolver>;
  lots: number;
}

/** Solves the hierarchy's blocks at the prices that the directing thread sets. */
export class BlockPricer {
  private readonly levels = new Map<number, KnownLevel>();
  /** A block that pays a penalty still gives a bound, and a column. */
  private readonly mustMeetNone: Uint8Array;

  constructor(private readonly context: WorkerContext) {
    this.mustMeetNone = new Uint8Array(context.demands().count);
  }

  async price(request: PricingRequest): Promise<PricingAnswer[]> {
    const { openings, demands, meter } = this.context;
    this.dispose(request.lowestLevel);
    const level = getOrAdd(this.levels, request.level, () => ({
      partition: new Partition(openings, demands(), request.shape),
      solvers: new Map(),
      lots: 0,
    }));
    const answers: PricingAnswer[] = [];
    for (const job of request.jobs) {
      if (meter.isCancelled) break;
      const before = meter.effort;
      const solver =
        level.solvers.get(job.block) ?? new BlockSolver(openings, level.partition.blocks[job.block], 'free', meter);
      const answer = await this.solve(solver, level.partition, request, job);
      answers.push({ ...answer, effort: meter.effort - before });
      if (level.solvers.has(job.block)) continue;
      level.lots += solver.lots.size + BLOCKS.kept.overhead;
      if (level.lots <= BLOCKS.kept.mostLots) level.solvers.set(job.block, solver);
      else solver.dispose();
    }
    return answers;
  }

  dispose(belowLevel = Infinity): void {
    for (const [level, { solvers }] of this.levels) {
      if (level >= belowLevel) continue;
      for (const solver of solvers.values()) solver.dispose();
      this.levels.delete(level);
    }
  }

  private async solve(
    solver: BlockSolver,
    { blocks, owner }: Partition,
    { demandPrices, openingPrices }: PricingRequest,
    { decisions, toBeat, tolerance, effortLimit }: PricingJob,
  ): Promise<Omit<PricingAnswer, 'effort'>> {
    const { plant, openings, demands, plan } = this.context;
    const { shifts } = solver.block;
    const prices = shifts.map(({ line, period }) => openingPrices[line * plant.periods + period]);
    const sharedPrice = solver.setPrices(
      { ...demands(), price: demandPrices, mustMeet: this.mustMeetNone, owner },
      Float64Array.from(shifts, ({ line, period }, shift) =>
        openings.certain[line][period] ? 0 : plant.lines[line].openingCost + prices[shift],
      ),
    );
    const { solutions, rest, closedAt } = solver.search({
      decisions,
      cutoff: toBeat + sharedPrice - tolerance,
      tolerance,
      effortLimit,
    });
    const best = solutions.at(-1);
    if (best && blocks.length === 1)
      await plan.propose(solver.setupsOf(choicesOf(best)), best.cost + openings.pinnedCost);

    const toColumn = ({ cost, priceLeft, columns, demands, shares }: BlockSolution): BlockColumn => {
      const opened = [...shifts.keys()].filter((shift) => columns.includes(solver.openingColumns[shift]));
      return {
        cost: opened.reduce((left, shift) => left - prices[shift], cost - priceLeft),
        value: cost - sharedPrice,
        demands,
        shares,
        opened,
      };
    };
    return {
      columns: solutions.map(toColumn),
      rest: rest.map(({ decisions, bound }) => ({ decisions, bound: bound - sharedPrice })),
      closedAt: closedAt - sharedPrice,
    };
  }
}
