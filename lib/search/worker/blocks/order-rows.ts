// A shift's running order in a block: the kernel picks one from the line's list, and rows tie it to the setups.
import type { OrderedShift, OrderWriter } from '../../../formulation/shifts';
import type { NativeChoiceSet } from '../../../milp/addon';
import type { MilpBuilder, Term } from '../../../milp/builder';
import type { Change } from '../../../problem/changeovers';
import { type Plant, routeOn } from '../../../problem/plant';
import { getOrAdd, groupBy, largest, range, sumBy } from '../../../support/collections';
import { countsEachLot, familiesOf, listOrders, mayReturn, type Turn } from './running-orders';

/** A line's orders as the kernel's options. The parts of each are 1, its time, its cost, which families it has, and their turns. */
interface OrderTable {
  orders: Turn[];
  amounts: Float64Array;
  /** The families that have a part for their turns, since those are not just 1 or 0. */
  returning: number[];
}

const tables = new WeakMap<object, OrderTable | undefined>();

function tableOf(plant: Plant, { line, changeovers }: OrderedShift): OrderTable | undefined {
  if (tables.has(changeovers)) return tables.get(changeovers);
  const byFamily = groupBy(
    plant.products.flatMap((product) => routeOn(product, line) ?? []),
    ({ family }) => family,
  );
  const products = changeovers.between.map((_, family) => byFamily.get(family)?.length ?? 0);
  const orders = listOrders(changeovers, products, plant.lines[line].maxProducts);
  const families = range(products.length);
  const returning = families.filter((family) => products[family] > 1 && mayReturn(changeovers, family));
  const partsOf = ({ time, cost, turns }: Turn): number[] => [
    1,
    time,
    cost,
    ...families.map((family) => Math.min(1, turns[family])),
    ...returning.map((family) => turns[family]),
  ];
  const table = orders && { orders, returning, amounts: Float64Array.from(orders.flatMap(partsOf)) };
  tables.set(changeovers, table);
  return table;
}

const each = (lots: readonly { column: number }[], coefficient: number): Term[] =>
  lots.map(({ column }) => [column, coefficient]);

export class OrderRows {
  readonly choiceSets: NativeChoiceSet[] = [];
  /** The shifts that have a choice set, by the column of its choice. */
  readonly shifts = new Map<number, { line: number; period: number; familiesOf(choice: number): number[] }>();

  constructor(
    private readonly plant: Plant,
    private readonly builder: MilpBuilder,
  ) {}

  write(shift: OrderedShift): ReturnType<OrderWriter> {
    const table = tableOf(this.plant, shift);
    return table ? this.addChoiceSet(shift, table) : this.addEstimate(shift);
  }

  private addChoiceSet(
    { line, period, changeovers, open, setups }: OrderedShift,
    table: OrderTable,
  ): ReturnType<OrderWriter> {
    const { builder } = this;
    const { orders, amounts, returning } = table;
    const part = (cost = 0): number => builder.continuous(['part'], cost);
    const any = part();
    const time = part();
    const cost = part(1);
    const used = changeovers.between.map(() => part());
    const turns = returning.map(() => part());
    builder.atMostIn(
      { rule: ['order', line], period, isLazy: true },
      [
        [any, 1],
        [open, -1],
      ],
      0,
    );
    const byFamily = groupBy(setups, ({ family }) => family);
    used.forEach((isUsed, family) => {
      const lots = byFamily.get(family) ?? [];
      const count = turns[returning.indexOf(family)] ?? isUsed;
      for (const { product, column } of lots)
        builder.atMostIn(
          { rule: ['turn', line, product], period, isLazy: true },
          [
            [column, 1],
            [isUsed, -1],
          ],
          0,
        );
      // Any other family can be left out of an order at no loss.
      if (changeovers.isBridge[family])
        builder.atMostIn({ rule: ['bridge', line, family], period, isLazy: true }, [[count, 1], ...each(lots, -1)], 0);
      if (countsEachLot(changeovers, family) && lots.length > 1)
        builder.atMostIn({ rule: ['turns', line, family], period, isLazy: true }, [[count, -1], ...each(lots, 1)], 0);
    });
    const choice = builder.whole(['choice', line, period], 0, orders.length - 1);
    this.choiceSets.push({ choice, parts: Int32Array.from([any, time, cost, ...used, ...turns]), amounts });
    this.shifts.set(choice, { line, period, familiesOf: (index) => familiesOf(orders[index]) });
    return { time: [[time, 1]], mostTime: orders[orders.length - 1].time };
  }

  /** A relaxation: each family but one is entered by the cheapest way in. */
  private addEstimate({ line, period, changeovers: { between }, open, setups }: OrderedShift): ReturnType<OrderWriter> {
    const { builder } = this;
    const entered = new Map<number, number>();
    for (const [family, lots] of groupBy(setups, ({ family }) => family)) {
      const isUsed = getOrAdd(entered, family, () =>
        lots.length > 1 ? builder.continuous(['used'], 0, 1) : lots[0].column,
      );
      for (const { product, column } of lots)
        if (column !== isUsed)
          builder.atMostIn(
            { rule: ['turn', line, product], period, isLazy: true },
            [
              [column, 1],
              [isUsed, -1],
            ],
            0,
          );
    }
    const estimate = (field: keyof Change, price: number): [column: number, most: number] => {
      const terms = Array.from(entered, ([to, column]): Term => {
        const ways = [...entered.keys()].filter((from) => from !== to).map((from) => between[from][to][field]);
        return [column, ways.length > 0 ? Math.min(...ways) : 0];
      });
      const most = sumBy(terms, ([, amount]) => amount);
      const total = builder.continuous([field], price, most);
      builder.atMostIn(
        { rule: [`least ${field}`, line], period },
        [...terms, [open, -largest(terms.map(([, amount]) => amount))], [total, -1]],
        0,
      );
      return [total, most];
    };
    estimate('cost', 1);
    const [time, mostTime] = estimate('time', 0);
    return { time: [[time, 1]], mostTime };
  }
}
