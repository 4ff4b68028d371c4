import { type Plant, productsByLine, type Span } from '../../problem/plant';
import { unusedStockCost } from '../../problem/rules';
import { stockExpiry, firstDayOfLot, lotExpiry } from '../../problem/timing';
import { groupBy, sumBy } from '../../support/collections';
import type { Openings, Shift } from './openings';
import { type Demands, stockOf } from './demands';

/** How a plant is cut into blocks: one for each team of lines in each window of periods. */
export interface Shape {
  windows: Span[];
  teams: number[][];
  /** Whether identical lines count as one, with the time of all that are open. That is a relaxation, but has no symmetry. */
  poolsIdenticalLines?: boolean;
}

/** Some shifts, solved together. */
export interface Block {
  index: number;
  /** By line and then period. */
  shifts: Shift[];
  /** All that its lines make. */
  products: number[];
  /** The products whose free stock it uses. */
  stocked: Set<number>;
  poolsIdenticalLines?: boolean;
}

export const SHARED = -1;
const NOBODY = -2;

/** What all the product's stock would cost if none were used. Using it earns that back. */
export const stockCost = (plant: Plant, product: number): number =>
  sumBy(
    plant.products[product].stock,
    (stockEntry) => stockEntry.quantity * unusedStockCost(plant, plant.products[product], stockEntry),
  );

/** The plant's shifts dealt out to blocks, and which of those could serve each demand. */
export class Partition {
  readonly blocks: Block[];
  /** By demand: the only block that could serve it, or SHARED. */
  readonly owner: Int32Array;

  constructor(
    readonly openings: Openings,
    readonly demands: Demands,
    { windows, teams, poolsIdenticalLines }: Shape,
  ) {
    const { plant } = openings;
    const makes = productsByLine(plant);
    const hasHome = new Set<number>();
    this.owner = new Int32Array(demands.count).fill(NOBODY);
    // A team has a block in the first window even with no shift there, as the home of its products' stock.
    const groups = windows.flatMap((window, position) =>
      teams
        .map((lines) => ({ lines, shifts: lines.flatMap((line) => openings.shiftsOf(line, window)) }))
        .filter(({ shifts }) => position === 0 || shifts.length > 0),
    );
    this.blocks = groups.map(({ lines, shifts }, index) => {
      const products = [...new Set(lines.flatMap((line) => makes[line]))];
      const isHome = (product: number): boolean =>
        !hasHome.has(product) && lines.includes(plant.products[product].routes[0].line);
      const stocked = new Set(products.filter(isHome));
      for (const product of stocked) hasHome.add(product);
      return { index, shifts, products, stocked, poolsIdenticalLines };
    });
    for (const block of this.blocks) this.claimDemands(block);
    // A product's home pays for the demand that nobody can serve.
    for (const { index, stocked } of this.blocks)
      for (const product of stocked)
        for (let demand = demands.start[product]; demand < demands.start[product + 1]; demand++)
          if (this.owner[demand] === NOBODY) this.owner[demand] = index;
  }

  private claimDemands({ index, shifts, products, stocked }: Block): void {
    const { demands, owner } = this;
    const { plant } = this.openings;
    const byLine = groupBy(shifts, ({ line }) => line);
    for (const productIndex of products) {
      const product = plant.products[productIndex];
      const periods = product.routes.flatMap(({ line }) => byLine.get(line) ?? []).map(({ period }) => period);
      const [first, last] = periods.length
        ? [firstDayOfLot(plant, product, Math.min(...periods)), lotExpiry(plant, product, Math.max(...periods))]
        : [0, -1];
      const stock = stocked.has(productIndex) ? stockOf(plant, product).free : [];
      const stockLasts = Math.max(-1, ...stock.map((stockEntry) => stockExpiry(plant, stockEntry)));
      for (let demand = demands.start[productIndex]; demand < demands.start[productIndex + 1]; demand++) {
        const day = demands.day[demand];
        if (day <= stockLasts || (day >= first && day <= last))
          owner[demand] = owner[demand] === NOBODY ? index : SHARED;
      }
    }
  }
}
