// The plant as one MILP. Equation numbers are the paper's; docs/model.md has them in full.
import { MilpBuilder, type NamedMilp, type Term } from '../milp/builder';
import { normalise, unitFor } from '../milp/scaling';
import { type Flow, lotKey } from '../plan/flows';
import type { Plant, PlantRoute } from '../problem/plant';
import { canMake, excessCost, reachOfLot, stockHoldingCost, timingCost, unusedStockCost } from '../problem/rules';
import { largest, sum, sumBy, times } from '../support/collections';
import { refuse } from '../support/errors';
import { formatNumber } from '../support/text';

/** `paper` is equations 1 to 11. `tight` has the same plans and a far stronger LP relaxation. */
export type ModelKind = 'paper' | 'tight';

export interface ModelOptions {
  kind: ModelKind;
  /** Narrows the model: lots that are `off` get no columns at all. */
  setupRule?: (product: number, line: number, period: number) => 'on' | 'off' | 'free';
  /** Setups that a line may still add in a period, where that is fewer than its maxProducts. */
  setupsLeft?: (line: number, period: number) => number;
  /** For a file: named, and in the plant's own units. */
  forExport?: boolean;
}

export interface Model extends NamedMilp {
  /** What one unit of the objective is worth. */
  costUnit: number;
  /** What one unit of each column stands for. */
  flowColumns: Map<number, Flow>;
  /** By lotKey. */
  setupColumns: Map<number, number>;
  /** By line and period; -1 where the line is closed. */
  openingColumns: number[][];
}

const MOST_COLUMNS = 2_000_000;
/** A capacity this many times what could be used would let fractions of a setup pass as none. */
const ABSURD_SURPLUS = 1000;

/** For a limit that other rows enforce anyway: six digits, which fit any file format. */
function roundedUp(limit: number): number {
  const nearest = Number(limit.toPrecision(6));
  return nearest >= limit ? nearest : Number((limit * (1 + 1e-5)).toPrecision(6));
}

/** An upper limit on the whole model's quantity columns. */
export const modelSize = (plant: Plant): number =>
  plant.periods *
  sumBy(
    plant.products,
    ({ routes, shelfLife, maxDelay }) => routes.length * Math.min(plant.periods, shelfLife + maxDelay + 1),
  );

export function refuseOversizedModel(plant: Plant): void {
  if (modelSize(plant) <= MOST_COLUMNS) return;
  refuse(
    'problem',
    `as one MILP it has up to ${formatNumber(modelSize(plant))} columns, but the limit is ${formatNumber(MOST_COLUMNS)}`,
  );
}

export const buildModel = (plant: Plant, options: ModelOptions): Model => new ModelWriter(plant, options).write();

/** What the lots of one line and period have put into its rows. */
interface ShiftTerms {
  time: Term[];
  setups: number[];
  mostTime: number;
}

class ModelWriter {
  private readonly builder: MilpBuilder;
  private readonly flowColumns = new Map<number, Flow>();
  private readonly setupColumns = new Map<number, number>();
  private readonly shifts: ShiftTerms[][];

  constructor(
    private readonly plant: Plant,
    private readonly options: ModelOptions,
  ) {
    this.builder = new MilpBuilder(options.forExport);
    this.shifts = plant.lines.map(() => times(plant.periods, () => ({ time: [], setups: [], mostTime: 0 })));
  }

  write(): Model {
    const { plant, builder, flowColumns, setupColumns } = this;
    plant.products.forEach((_, product) => this.addProduct(product));
    const openingColumns = this.shifts.map((shifts, line) => shifts.map((_, period) => this.addShift(line, period)));
    plant.resources.forEach(({ available }, resource) =>
      available.forEach((limit, period) => {
        const terms = plant.lines.map(({ uses }, line): Term => [openingColumns[line][period], uses[resource]]);
        const held = terms.filter(([column, amount]) => column >= 0 && amount > 0);
        if (held.length) builder.atMost(['resource', resource, period], held, limit); // (7)
      }),
    );
    const named = builder.build();
    const costUnit = this.options.forExport ? 1 : normalise(named.milp);
    return { ...named, costUnit, flowColumns, setupColumns, openingColumns };
  }

  private addProduct(index: number): void {
    const { plant, builder } = this;
    const product = plant.products[index];
    const unit = this.options.forExport ? 1 : unitFor(largest(product.demand));
    const supplies = product.demand.map((): Term[] => []);
    const supply = (column: number, flow: Flow): Term => {
      this.flowColumns.set(column, flow);
      supplies[flow.due].push([column, 1]);
      return [column, 1];
    };

    for (const route of product.routes)
      for (let period = 0; period < plant.periods; period++) this.addLot(index, route, period, unit, supply);

    const dues = product.demand.flatMap((demand, due) => (demand > 0 ? [due] : []));
    product.stock.forEach((stock, batch) => {
      const draws = dues
        .filter((due) => due <= stock.lastPeriod)
        .map((due) => {
          const column = builder.continuous(['draw', index, batch, due], stockHoldingCost(plant, product, due) * unit);
          return supply(column, { source: 'stock', product: index, batch, due, quantity: unit });
        });
      const unused = builder.continuous(['unused', index, batch], unusedStockCost(plant, product, stock) * unit);
      builder.exactly(['stock', index, batch], [...draws, [unused, 1]], stock.quantity / unit);
    });
    for (const due of dues) {
      if (product.shortageCost < Infinity) {
        const column = builder.continuous(['short', index, due], product.shortageCost * unit);
        supply(column, { source: 'shortage', product: index, due, quantity: unit });
      }
      builder.exactly(['demand', index, due], supplies[due], product.demand[due] / unit); // (3)
    }
  }

  private addLot(
    index: number,
    route: PlantRoute,
    made: number,
    unit: number,
    supply: (column: number, flow: Flow) => Term,
  ): void {
    const { plant, builder, options } = this;
    const { line } = route;
    const rule = options.setupRule?.(index, line, made) ?? 'free';
    if (rule === 'off' || !canMake(plant, route, made)) return;
    const product = plant.products[index];
    const [first, last] = reachOfLot(plant, product, made); // (8)
    const reachable = sum(product.demand.slice(first, last + 1));
    if (reachable === 0) return;

    const lot = [line, index, made];
    const shift = this.shifts[line][made];
    const setup = builder.binary(['setup', ...lot], route.setupCost, rule === 'on');
    this.setupColumns.set(lotKey(plant, index, line, made), setup);
    shift.setups.push(setup);
    shift.time.push([setup, route.setupTime]);
    shift.mostTime += route.setupTime + route.unitTime * (reachable + route.minLot);

    const served: Term[] = [];
    for (let due = first; due <= last; due++) {
      if (product.demand[due] === 0) continue;
      const column = builder.continuous(
        ['make', ...lot, due],
        (route.unitCost + timingCost(plant, product, made, due)) * unit,
      ); // (2)
      served.push(supply(column, { source: 'lot', product: index, line, made, due, quantity: unit }));
      shift.time.push([column, route.unitTime * unit]);
      if (options.kind === 'tight' && rule === 'free')
        builder.atMost(
          ['link', ...lot, due],
          [
            [column, 1],
            [setup, -product.demand[due] / unit],
          ],
          0,
        ); // (12)
    }
    if (options.kind === 'paper') {
      const mostUnits = Math.min(plant.lines[line].capacity[made] / route.unitTime, ABSURD_SURPLUS * reachable);
      const limit = options.forExport ? roundedUp(mostUnits) : mostUnits / unit;
      builder.atMost(['link', ...lot], [...served, [setup, -limit]], 0); // (5)
    }
    if (route.minLot > 0) {
      const excess = builder.continuous(['surplus', ...lot], excessCost(plant, product, route, made) * unit);
      shift.time.push([excess, route.unitTime * unit]);
      const madeTerms = served.map(([column]): Term => [column, -1]);
      builder.atMost(['minlot', ...lot], [[setup, route.minLot / unit], [excess, -1], ...madeTerms], 0);
    }
  }

  /** Returns the opening's column. */
  private addShift(line: number, period: number): number {
    const { builder, options } = this;
    const { capacity, opening, openingCost, maxProducts } = this.plant.lines[line];
    const { time, setups, mostTime } = this.shifts[line][period];
    if (setups.length === 0 && opening[period] !== 'open') return -1;
    const open = builder.binary(['open', line, period], openingCost, opening[period] === 'open');
    if (setups.length === 0) return open;

    const mostSetups = Math.min(options.setupsLeft?.(line, period) ?? maxProducts, setups.length);
    builder.atMost(['count', line, period], [...setups.map((setup): Term => [setup, 1]), [open, -mostSetups]], 0); // (6)
    if (options.kind === 'paper') {
      builder.atMost(['time', line, period], time, Math.min(capacity[period], ABSURD_SURPLUS * mostTime)); // (4)
      return open;
    }
    builder.atMost(['time', line, period], [...time, [open, -Math.min(capacity[period], mostTime)]], 0);
    if (opening[period] === 'free')
      setups.forEach((setup, index) =>
        builder.atMost(
          ['needs', line, period, index],
          [
            [setup, 1],
            [open, -1],
          ],
          0,
        ),
      );
    return open;
  }
}
