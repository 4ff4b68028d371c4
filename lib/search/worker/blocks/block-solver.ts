import {
  addon,
  type BlockAnswer,
  type BlockSolution,
  type NativeBlockSolver,
  type NativeDemands,
} from '../../../milp/addon';
import { alongFamilies } from '../../../formulation/solution';
import { lotKey, type Setup, type Setups, shiftKey } from '../../../plan/setups';
import type { Plant } from '../../../problem/plant';
import { groupBy } from '../../../support/collections';
import type { Openings } from '../../shared/openings';
import type { Block } from '../../shared/partition';
import type { SharedMeter } from '../../shared/shared-meter';
import { BLOCKS } from '../../shared/tuning';
import { type BlockLot, type BlockModel, buildBlockModel } from './block-model';

export interface BlockQuery {
  decisions: Int32Array;
  /** Only solutions cheaper than this are of interest, and only those that beat the last by the tolerance. */
  cutoff: number;
  tolerance?: number;
  nodeLimit?: number;
  effortLimit?: number;
}

/** A solution's integer columns that are not 0, with their values. */
export type Choices = ReadonlyMap<number, number>;

export const choicesOf = ({ columns, values }: BlockSolution): Choices =>
  new Map(Array.from(columns, (column, at) => [column, values[at]]));

/** One block on the native kernel. */
export class BlockSolver {
  /** By the column of its setup. */
  readonly lots: ReadonlyMap<number, BlockLot>;
  /** The column of each shift's opening. */
  readonly openingColumns: Int32Array;
  private readonly plant: Plant;
  private readonly orders: BlockModel['orders'];
  private readonly native: NativeBlockSolver;
  private readonly relaxed = new Float64Array(3);

  constructor(
    openings: Openings,
    readonly block: Block,
    choice: 'free' | 'given',
    private readonly meter: SharedMeter,
  ) {
    const { native, lots, orders } = buildBlockModel(openings, block, choice);
    this.native = new (addon().BlockSolver)(native);
    this.plant = openings.plant;
    this.lots = lots;
    this.orders = orders;
    this.openingColumns = native.openings;
    meter.spend(200 + 10 * lots.size);
  }

  /** Comes before any search. Returns the price of the shared demands that the block's costs include. */
  setPrices(demands: Omit<NativeDemands, 'block'>, openingCosts = new Float64Array(this.block.shifts.length)): number {
    this.meter.spend(50 + this.lots.size / 10);
    return this.native.setPrices({ ...demands, block: this.block.index }, openingCosts);
  }

  search({ decisions, cutoff, tolerance = 0, nodeLimit = Infinity, effortLimit = Infinity }: BlockQuery): BlockAnswer {
    const { meter } = this;
    const nodesLeft = meter.bestCost < Infinity ? Math.max(1, meter.nodesLeft) : Infinity;
    const answer = this.native.solve(
      decisions,
      cutoff,
      tolerance,
      Math.min(nodeLimit, nodesLeft),
      1000 * effortLimit,
      meter.stopFlag,
    );
    meter.count(answer.nodes, answer.iterations, 3 * BLOCKS.effortPerCall + answer.effort / 1000);
    return answer;
  }

  /** The LP bound, or a smaller one that already reaches the cutoff. */
  relax(decisions: Int32Array, cutoff: number): number {
    const { relaxed, meter } = this;
    this.native.relax(decisions, cutoff, meter.stopFlag, relaxed);
    meter.count(0, relaxed[1], BLOCKS.effortPerCall + relaxed[2] / 1000);
    return relaxed[0];
  }

  /** Bit k of an index into `bounds` opens the shift choices[k]; all others are open. */
  fillUncapacitatedBounds(choices: readonly number[], bounds: Float64Array): void {
    const allOpen = new Uint8Array(this.block.shifts.length).fill(1);
    this.meter.spend(this.native.fillUncapacitatedBounds(allOpen, Int32Array.from(choices), bounds) / 3000);
  }

  setupsOf(choices: Choices): Setup[] {
    const { plant } = this;
    const valueOf = (column = -1): number => choices.get(column) ?? 0;
    const setups = [...choices.keys()].flatMap((column): Setup[] => {
      const { key, batches } = this.lots.get(column) ?? {};
      return key === undefined
        ? []
        : [[key, batches && batches.size * (valueOf(batches.cumulative) - valueOf(batches.earlier))]];
    });
    const runs = groupBy(setups, ([key]) => shiftKey(plant, key));
    for (const [column, { line, period, familiesOf }] of this.orders) {
      const shift = shiftKey(plant, lotKey(plant, 0, line, period));
      runs.set(shift, alongFamilies(plant, runs.get(shift) ?? [], familiesOf(valueOf(column))));
    }
    return [...runs.values()].flat();
  }

  /** All but the running orders. */
  choicesFor(setups: Setups): Choices {
    const choices = new Map<number, number>();
    for (const [column, { key, batches }] of this.lots) {
      if (setups.has(key)) choices.set(column, 1);
      if (batches)
        choices.set(
          batches.cumulative,
          (choices.get(batches.earlier ?? -1) ?? 0) + Math.round((setups.get(key) ?? 0) / batches.size),
        );
    }
    return choices;
  }

  dispose(): void {
    this.native.dispose();
  }
}
