import type { NativeDemands } from '../../../milp/addon';
import type { Setup, Setups } from '../../../plan/setups';
import { horizonOf } from '../../../problem/plant';
import { range } from '../../../support/collections';
import { Demands } from '../../shared/demands';
import type { Openings } from '../../shared/openings';
import { type Block, Partition } from '../../shared/partition';
import type { SharedMeter } from '../../shared/shared-meter';
import { TABLES } from '../../shared/tuning';
import type { BlockLot } from '../blocks/block-model';
import { BlockSolver, type Choices, choicesOf } from '../blocks/block-solver';

/** Its cost leaves out opening costs. */
export interface LineSchedule {
  cost: number;
  choices: Choices;
  isOptimal?: boolean;
}

export interface LineAnswer {
  bound: number;
  /** Whether the search ran to its end, so that nothing cheaper than the schedule or cutoff exists. */
  finished: boolean;
  nodes: number;
}

/** Setups and batches to keep as a schedule has them, all but those that are free. */
export interface Neighbourhood {
  schedule: Pick<LineSchedule, 'choices'>;
  isFree(lot: BlockLot): boolean;
}

/** One line's block, with the best schedule seen for each pattern. A pattern is `open`, by the block's shifts. */
export class LineSolver {
  /** Of the shifts. */
  readonly periods: number[];
  readonly products: number[];
  private readonly solver: BlockSolver;
  private readonly schedules = new Map<string, LineSchedule>();
  private readonly openingDecisions: Int32Array;

  constructor(openings: Openings, block: Block, demands: Omit<NativeDemands, 'block'>, meter: SharedMeter) {
    this.solver = new BlockSolver(openings, block, 'given', meter);
    this.solver.setPrices(demands);
    this.periods = block.shifts.map(({ period }) => period);
    this.products = block.products;
    this.openingDecisions = Int32Array.from([...this.solver.openingColumns].flatMap((column) => [column, 0, 0]));
  }

  fillUncapacitatedBounds(choices: readonly number[], bounds: Float64Array): void {
    this.solver.fillUncapacitatedBounds(choices, bounds);
  }

  /** The LP bound, or a smaller one that already reaches the cutoff. */
  relax(open: Uint8Array, cutoff: number): number {
    return this.solver.relax(this.decisionsFor(open), cutoff);
  }

  /** Branch and bound for a schedule below the cutoff. In a neighbourhood, the bound holds only for that. */
  search(open: Uint8Array, cutoff: number, nodeLimit: number, neighbourhood?: Neighbourhood): LineAnswer {
    const known = this.best(open);
    if (known?.isOptimal) return { bound: known.cost * (1 - 1e-8), finished: true, nodes: 0 };
    const { solutions, rest, closedAt, nodes } = this.solver.search({
      decisions: neighbourhood ? this.decisionsIn(open, neighbourhood) : this.decisionsFor(open),
      cutoff: Math.min(cutoff, known ? known.cost * (1 - 1e-9) : Infinity),
      nodeLimit,
    });
    const found = solutions.at(-1);
    if (found) this.remember(open, { cost: found.cost, choices: choicesOf(found) });
    const bound = Math.min(closedAt, ...rest.map(({ bound }) => bound));
    const best = this.best(open);
    if (best && !neighbourhood && bound >= best.cost * (1 - 1e-8)) best.isOptimal = true;
    return { bound, finished: rest.length === 0, nodes };
  }

  /** Learns a schedule from a plan. */
  adopt(open: Uint8Array, setups: Setups): void {
    this.search(open, Infinity, TABLES.nodesToAdopt, {
      schedule: { choices: this.solver.choicesFor(setups) },
      isFree: () => false,
    });
  }

  best(open: Uint8Array): LineSchedule | undefined {
    return this.schedules.get(open.join(''));
  }

  setupsOf({ choices }: LineSchedule): Setup[] {
    return this.solver.setupsOf(choices);
  }

  dispose(): void {
    this.solver.dispose();
  }

  private remember(open: Uint8Array, schedule: LineSchedule): void {
    if (this.schedules.size >= TABLES.mostSchedulesKept)
      for (const oldest of this.schedules.keys()) if (this.schedules.delete(oldest)) break;
    this.schedules.set(open.join(''), schedule);
  }

  private decisionsFor(open: Uint8Array): Int32Array {
    const decisions = this.openingDecisions;
    for (let shift = 0; shift < open.length; shift++) decisions[3 * shift + 1] = decisions[3 * shift + 2] = open[shift];
    return decisions;
  }

  private decisionsIn(open: Uint8Array, { schedule, isFree }: Neighbourhood): Int32Array {
    const decisions = [...this.decisionsFor(open)];
    const keep = (column: number): number =>
      decisions.push(column, schedule.choices.get(column) ?? 0, schedule.choices.get(column) ?? 0);
    for (const [column, lot] of this.solver.lots) {
      if (isFree(lot)) continue;
      keep(column);
      if (lot.batches) keep(lot.batches.cumulative);
    }
    return Int32Array.from(decisions);
  }
}

/** A solver for each line over the whole horizon. Every product must have one route. */
export function wholeLines(openings: Openings, meter: SharedMeter): LineSolver[] {
  const { plant } = openings;
  const demands = new Demands(plant);
  const shape = { windows: [horizonOf(plant)], teams: range(plant.lines.length).map((line) => [line]) };
  const { blocks, owner } = new Partition(openings, demands, shape);
  return blocks.map((block) => new LineSolver(openings, block, { ...demands, owner }, meter));
}
