import { lotChoice, ShiftWriter } from '../../../formulation/shifts';
import type { NativeBlock } from '../../../milp/addon';
import { lotKey } from '../../../plan/setups';
import { unusedStockCost } from '../../../problem/rules';
import { lotTiming, stockTiming, type Timing } from '../../../problem/timing';
import { getOrAdd, groupBy, sumBy } from '../../../support/collections';
import { stockOf } from '../../shared/demands';
import type { Openings, Shift } from '../../shared/openings';
import { type Block, stockCost } from '../../shared/partition';
import { roughCost } from '../../shared/yardsticks';
import { toNativeTimings } from '../native-timings';
import { BlockBuilder } from './block-builder';
import { addOpeningRows } from './opening-rows';
import { OrderRows } from './order-rows';
import { BatchCounts, type LotBatches } from './batch-counts';
import { interchangeableShifts } from './identical-lines';

export interface BlockLot {
  key: number;
  product: number;
  period: number;
  batches?: LotBatches;
}

export interface BlockModel {
  native: NativeBlock;
  /** By the column of its setup. */
  lots: Map<number, BlockLot>;
  orders: OrderRows['shifts'];
}

/** With `given` openings, every query must say which shifts are open. Otherwise the kernel chooses them. */
export function buildBlockModel(openings: Openings, block: Block, choice: 'free' | 'given'): BlockModel {
  const { plant } = openings;
  const builder = new BlockBuilder();
  const orders = new OrderRows(plant, builder);
  const writer = new ShiftWriter(plant, builder, 'tight', (shift) => orders.write(shift));
  const products = block.products.map((index) => plant.products[index]);
  const share = new Set(block.shifts.map(({ period }) => period)).size / plant.periods;
  const roughBlockCost = share * sumBy(products, (product) => roughCost(plant, product)) || 1;
  const choices = block.shifts.filter(({ line, period }) => !openings.certain[line][period]);
  const pools = block.poolsIdenticalLines
    ? interchangeableShifts(
        plant,
        choices.filter(({ line }) => !plant.lines[line].changeovers),
      )
    : [];
  const helpersOf = new Map(pools.map(([first, ...helpers]) => [first, helpers]));
  const helpers = new Set([...helpersOf.values()].flat());
  const working = block.shifts.filter((shift) => !helpers.has(shift));
  const byLine = groupBy(working, ({ line }) => line);
  const lots: { product: number; day: number; timing: Timing; setup: number; served: number }[] = [];
  const stockEntries: { product: number; timing: Timing; drawn: number }[] = [];
  const lotOfColumn = new Map<number, BlockLot>();

  block.products.forEach((index, position) => {
    const product = plant.products[index];
    const possible = product.routes.flatMap((route) =>
      (byLine.get(route.line) ?? []).flatMap(({ period }) => lotChoice(plant, index, route, period) ?? []),
    );
    const batchCounts = new BatchCounts(builder, roughBlockCost);
    for (const lot of possible.sort((a, b) => a.made - b.made)) {
      const setup = writer.addSetup(lot);
      const served = builder.continuous(['served'], lot.route.unitCost);
      const batches = batchCounts.add(lot, writer.addQuantity(lot, setup, [served], 1));
      lots.push({
        product: position,
        day: plant.days[lot.made],
        timing: lotTiming(plant, product, lot.made),
        setup,
        served,
      });
      lotOfColumn.set(setup, {
        key: lotKey(plant, index, lot.route.line, lot.made),
        product: index,
        period: lot.made,
        batches,
      });
    }
    batchCounts.finish(index);
    for (const stockEntry of block.stocked.has(index) ? stockOf(plant, product).free : []) {
      const drawn = builder.continuous(['drawn'], -unusedStockCost(plant, product, stockEntry));
      builder.atMost(['stock', stockEntries.length], [[drawn, 1]], stockEntry.quantity);
      stockEntries.push({ product: position, timing: stockTiming(plant, product, stockEntry), drawn });
    }
  });
  const columns = new Map<Shift, number>();
  const columnOf = (shift: Shift): number =>
    getOrAdd(columns, shift, () => {
      const opening = choice === 'free' && openings.certain[shift.line][shift.period] ? 'open' : choice;
      return writer.addShift(shift.line, shift.period, opening, helpersOf.get(shift)?.map(columnOf));
    });
  block.shifts.forEach(columnOf);
  if (choice === 'free')
    addOpeningRows(
      builder,
      openings,
      choices.map((shift) => ({ ...shift, column: columnOf(shift) })),
    );

  const list = <T>(items: readonly T[], field: keyof T): Int32Array =>
    Int32Array.from(items, (item) => item[field] as number);
  const native = {
    ...builder.buildBlock(),
    choiceSets: orders.choiceSets,
    openings: Int32Array.from(block.shifts, columnOf),
    costScale: 1e-3 * roughBlockCost,
    baseCost: sumBy([...block.stocked], (product) => stockCost(plant, product)),
    plantProduct: Int32Array.from(block.products),
    lotTimings: toNativeTimings(lots.map(({ timing }) => timing)),
    stockTimings: toNativeTimings(stockEntries.map(({ timing }) => timing)),
    lotProduct: list(lots, 'product'),
    lotDay: list(lots, 'day'),
    lotSetup: list(lots, 'setup'),
    lotServed: list(lots, 'served'),
    stockProduct: list(stockEntries, 'product'),
    stockDrawn: list(stockEntries, 'drawn'),
  };
  return { native, lots: lotOfColumn, orders: orders.shifts };
}
