// The rules of lots and shifts, for the whole model and for blocks alike. Equation numbers are the paper's.
import type { MilpBuilder, Term } from '../milp/builder';
import type { Plant, PlantRoute } from '../problem/plant';
import { canMake, excessCost, reachOfLot } from '../problem/rules';
import { getOrAdd, sum } from '../support/collections';

/** `paper` is equations 1 to 11. `tight` has the same plans and a far stronger LP relaxation. */
export type ModelKind = 'paper' | 'tight';

/** A capacity this many times what could be used would let fractions of a setup pass as none. */
export const ABSURD_SURPLUS = 1000;

/** A lot that could be made. */
export interface LotChoice {
  product: number;
  route: PlantRoute;
  made: number;
  /** All the demand that it could serve. */
  reachable: number;
}

/** Nothing if the lot does not fit, or could serve no demand. */
export function lotChoice(plant: Plant, product: number, route: PlantRoute, made: number): LotChoice | undefined {
  if (!canMake(plant, route, made)) return undefined;
  const [first, last] = reachOfLot(plant, plant.products[product], made); // (8)
  const reachable = sum(plant.products[product].demand.slice(first, last + 1));
  return reachable > 0 ? { product, route, made, reachable } : undefined;
}

/** What the lots of one shift have put into its rows. */
interface ShiftTerms {
  time: Term[];
  setups: { product: number; column: number }[];
  mostTime: number;
}

/** Writes each lot, and then each shift. */
export class ShiftWriter {
  private readonly shifts = new Map<number, ShiftTerms>();

  constructor(
    private readonly plant: Plant,
    private readonly builder: MilpBuilder,
    private readonly kind: ModelKind,
  ) {}

  /** Returns the setup's column. */
  addSetup({ product, route, made, reachable }: LotChoice, isFixedOn = false): number {
    const column = this.builder.binary(['setup', route.line, product, made], route.setupCost, isFixedOn);
    const shift = this.termsOf(route.line, made);
    shift.setups.push({ product, column });
    shift.time.push([column, route.setupTime]);
    shift.mostTime += route.setupTime + route.unitTime * (reachable + route.minLot);
    return column;
  }

  /** The `served` columns add up to what the lot delivers, in lots of `unit`. */
  addQuantity({ product, route, made }: LotChoice, setup: number, served: readonly number[], unit: number): void {
    const { plant, builder } = this;
    const { time } = this.termsOf(route.line, made);
    for (const column of served) time.push([column, route.unitTime * unit]);
    if (route.minLot === 0) return;
    const lot = [route.line, product, made];
    const cost = excessCost(plant, plant.products[product], route, made) * unit;
    const excess = builder.continuous(['surplus', ...lot], cost, route.minLot / unit);
    time.push([excess, route.unitTime * unit]);
    const madeTerms = served.map((column): Term => [column, -1]);
    builder.atMost(['minlot', ...lot], [[setup, route.minLot / unit], [excess, -1], ...madeTerms], 0);
  }

  hasLots(line: number, period: number): boolean {
    return this.termsOf(line, period).setups.length > 0;
  }

  /**
   * Returns the opening's column. One that is `given` will be fixed before any solve, and needs fewer rows.
   * Each of the `helpers` is the opening of a like shift, which lends this one its time and its setups.
   */
  addShift(line: number, period: number, opening: 'open' | 'free' | 'given', helpers: readonly number[] = []): number {
    const { builder } = this;
    const { capacity, openingCost, maxProducts } = this.plant.lines[line];
    const { time, setups, mostTime } = this.termsOf(line, period);
    const open = builder.binary(['open', line, period], openingCost, opening === 'open');
    if (setups.length === 0) return open;

    const supply = (amount: number): Term[] => [open, ...helpers].map((column) => [column, -amount]);
    const count = setups.map(({ column }): Term => [column, 1]);
    builder.atMost(['count', line, period], [...count, ...supply(Math.min(maxProducts, setups.length))], 0); // (6)
    if (this.kind === 'paper') {
      builder.atMost(['time', line, period], time, Math.min(capacity[period], ABSURD_SURPLUS * mostTime)); // (4)
      return open;
    }
    builder.atMost(['time', line, period], [...time, ...supply(Math.min(capacity[period], mostTime))], 0);
    if (opening !== 'free') return open;
    const opened: Term = [open, -1];
    for (const { product, column } of setups)
      builder.atMost(['needs', line, product, period], [[column, 1], opened], 0);
    return open;
  }

  private termsOf(line: number, period: number): ShiftTerms {
    return getOrAdd(this.shifts, line * this.plant.periods + period, () => ({ time: [], setups: [], mostTime: 0 }));
  }
}
