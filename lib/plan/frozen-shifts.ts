// An earlier plan's first days as firm lots and pins, as far as today's plant can still run them.
import type { ReleaseReason } from '../language/en/holding';
import { insertionsOf } from '../problem/changeovers';
import { type Plant, routeFinder, routeOn, toPlant } from '../problem/plant';
import { timeLimit } from '../problem/rules';
import { exceeds } from '../problem/tolerance';
import type { Problem } from '../problem/types';
import { groupBy, indexById, minBy, range, sumBy } from '../support/collections';
import type { EarlierPlan } from './earlier-plan';
import type { Lot } from './types';
import { runsOf, timeTolerance } from './usage';

export interface FrozenShift {
  line: string;
  period: number;
  open: boolean;
  /** In running order, with any firm lots that the problem has there. */
  lots: Lot[];
}

export interface Release extends Pick<FrozenShift, 'line' | 'period'> {
  why: ReleaseReason;
}

export interface Freeze {
  /** By period. */
  frozen: FrozenShift[];
  released: Release[];
}

/** The shifts of the first periods, but for those that break a rule by themselves or with the others of their day. */
export function freezeFirst(problem: Problem, { plan, newPeriods }: EarlierPlan, periods: number): Freeze {
  const plant = toPlant(problem);
  const judge = new ShiftJudge(plant);
  const lotsByPeriod = groupBy(plan.lots, ({ period }) => period);
  const openingsByPeriod = groupBy(plan.openings, ({ period }) => period);
  const days = range(Math.min(periods, plant.periods))
    .filter((period) => !newPeriods.includes(period))
    .map((period) => {
      const lots = groupBy(lotsByPeriod.get(period) ?? [], ({ line }) => line);
      const open = new Set([...lots.keys(), ...(openingsByPeriod.get(period) ?? []).map(({ line }) => line)]);
      const lines = new Set([...plant.lines.map(({ id }) => id), ...open]);
      return judge.day(
        Array.from(lines, (line) => ({ line, period, open: open.has(line), lots: lots.get(line) ?? [] })),
      );
    });
  return { frozen: days.flatMap(({ frozen }) => frozen), released: days.flatMap(({ released }) => released) };
}

class ShiftJudge {
  private readonly lines: Map<string, number>;
  private readonly products: Map<string, number>;
  private readonly routeOf: ReturnType<typeof routeFinder>;

  constructor(private readonly plant: Plant) {
    this.lines = indexById(plant.lines);
    this.products = indexById(plant.products);
    this.routeOf = routeFinder(plant);
  }

  /** They are all of one period. */
  day(shifts: readonly FrozenShift[]): Freeze {
    const freeze: Freeze = { frozen: [], released: [] };
    const release = ({ line, period }: FrozenShift, why: ReleaseReason): void =>
      void freeze.released.push({ line, period, why });
    for (const earlier of shifts) {
      const clash = this.clashOf(earlier);
      const shift = clash ? earlier : this.withFirmLots(this.withoutBarredLots(earlier));
      const why = clash ?? this.excessOf(shift);
      if (why) release(shift, why);
      else freeze.frozen.push(shift);
    }
    for (const resource of range(this.plant.resources.length))
      for (let shift; (shift = this.firstToGiveWay(freeze.frozen, resource));) {
        freeze.frozen.splice(freeze.frozen.indexOf(shift), 1);
        release(shift, { kind: 'resource', resource: this.plant.resources[resource].id });
      }
    return freeze;
  }

  /** With what the problem itself says of the shift. */
  private clashOf({ line: id, period, open, lots }: FrozenShift): ReleaseReason | undefined {
    const line = this.lines.get(id);
    if (line === undefined) return { kind: 'no line' };
    const { opening, capacity, firmOnly } = this.plant.lines[line];
    if (!open) return opening[period] === 'open' ? { kind: 'must open' } : undefined;
    if (opening[period] === 'closed') return { kind: capacity[period] === 0 ? 'shut' : 'pinned closed' };
    const stray = lots.find(
      ({ product }) => !this.products.has(product) || !routeOn(this.plant.products[this.products.get(product)!], line),
    );
    if (stray) return { kind: 'no route', product: stray.product };
    return firmOnly[period] && lots.some((lot) => !(period in this.routeOf(lot).firm))
      ? { kind: 'firm only' }
      : undefined;
  }

  /** A shift that loses all its lots closes, if it may. */
  private withoutBarredLots(shift: FrozenShift): FrozenShift {
    const { line, period } = shift;
    const lots = shift.lots.filter((lot) => !this.routeOf(lot).barred[period]);
    if (lots.length === shift.lots.length) return shift;
    return {
      ...shift,
      lots,
      open: lots.length > 0 || this.plant.lines[this.lines.get(line)!].opening[period] === 'open',
    };
  }

  /** The problem's own firm lots keep their size, and go where their changeovers are shortest. */
  private withFirmLots(shift: FrozenShift): FrozenShift {
    const { period } = shift;
    const line = this.lines.get(shift.line)!;
    const lots = shift.lots.toSorted((a, b) => (a.position ?? 0) - (b.position ?? 0));
    for (const product of shift.open ? this.plant.products : []) {
      const route = routeOn(product, line);
      const quantity = route?.firm[period];
      if (quantity === undefined) continue;
      const lot = { product: product.id, line: shift.line, period, quantity, serves: [] };
      const same = lots.findIndex((other) => other.product === product.id);
      const families = lots.map((other) => this.routeOf(other).family);
      const detours = insertionsOf(this.plant.lines[line].changeovers, families, route!.family);
      if (same >= 0) lots[same] = lot;
      else
        lots.splice(
          minBy(range(detours.length), (place) => detours[place].time)!,
          0,
          lot,
        );
    }
    return { ...shift, lots: lots.map((lot, position) => ({ ...lot, position })) };
  }

  private excessOf(shift: FrozenShift): ReleaseReason | undefined {
    const line = this.plant.lines[this.lines.get(shift.line)!];
    if (shift.lots.length > line.maxProducts) return { kind: 'setups', most: line.maxProducts };
    const time = this.timeOf(shift);
    const limit = timeLimit(line, shift.period);
    return exceeds(time, limit, timeTolerance(this.plant, shift.lots)) ? { kind: 'time', time, limit } : undefined;
  }

  private timeOf({ lots }: FrozenShift): number {
    return lots.length > 0 ? runsOf(this.plant, lots)[0].time : 0;
  }

  /** If the open shifts lack the resource: the one with the least work of those that free enough, or else the hungriest. */
  private firstToGiveWay(shifts: readonly FrozenShift[], resource: number): FrozenShift | undefined {
    if (shifts.length === 0) return undefined;
    const [{ period }] = shifts;
    const { lines, resources } = this.plant;
    const useOf = ({ line }: FrozenShift): number => lines[this.lines.get(line)!].uses[resource];
    const holders = shifts.filter(
      (shift) => shift.open && useOf(shift) > 0 && lines[this.lines.get(shift.line)!].opening[period] === 'free',
    );
    const pinned = sumBy(lines, ({ opening, uses }) => (opening[period] === 'open' ? uses[resource] : 0));
    const lack = pinned + sumBy(holders, useOf) - resources[resource].limit[period];
    if (lack <= 0) return undefined;
    const enough = holders.filter((shift) => useOf(shift) >= lack);
    return minBy(enough, (shift) => this.timeOf(shift)) ?? minBy(holders, (shift) => -useOf(shift));
  }
}

export function withFrozenShifts(problem: Problem, shifts: readonly FrozenShift[]): Problem {
  const byLine = groupBy(shifts, ({ line }) => line);
  const byProduct = groupBy(
    shifts.flatMap(({ lots }) => lots),
    ({ product }) => product,
  );
  const isFrozen = (line: string, period: number): boolean =>
    byLine.get(line)?.some((shift) => shift.period === period) ?? false;
  return {
    ...problem,
    lines: problem.lines.map((line) => {
      const pins = byLine.get(line.id)?.map(({ period, open }) => ({ period, open, firmOnly: true }));
      const others = line.pinned?.filter(({ period }) => !isFrozen(line.id, period)) ?? [];
      return pins ? { ...line, pinned: [...pins, ...others] } : line;
    }),
    products: problem.products.map((product) => {
      const lots = byProduct.get(product.id)?.map(({ line, period, quantity }) => ({ line, period, quantity }));
      const isAmong = (firm: { line: string; period: number }): boolean =>
        lots!.some(({ line, period }) => line === firm.line && period === firm.period);
      return lots
        ? { ...product, firmLots: [...lots, ...(product.firmLots ?? []).filter((firm) => !isAmong(firm))] }
        : product;
    }),
  };
}
