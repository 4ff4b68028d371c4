// The plant as one MILP. Equation numbers are the paper's; docs/model.md has them in full.
import { MilpBuilder, type NamedMilp, type Term } from '../milp/builder';
import { normalise, unitFor } from '../milp/scaling';
import { type Flow, lotKey } from '../plan/flows';
import type { Plant, PlantRoute } from '../problem/plant';
import { reachOfLot, stockHoldingCost, timingCost, unusedStockCost } from '../problem/rules';
import { largest, sumBy } from '../support/collections';
import { refuse } from '../support/errors';
import { formatNumber } from '../support/text';
import { ABSURD_SURPLUS, lotChoice, type ModelKind, ShiftWriter } from './shifts';

export type { ModelKind };

export interface ModelOptions {
  kind: ModelKind;
  /** Narrows the model: lots that are `off` get no columns at all. */
  setupRule?: (product: number, line: number, period: number) => 'on' | 'off' | 'free';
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

class ModelWriter {
  private readonly builder: MilpBuilder;
  private readonly flowColumns = new Map<number, Flow>();
  private readonly setupColumns = new Map<number, number>();
  private readonly shifts: ShiftWriter;

  constructor(
    private readonly plant: Plant,
    private readonly options: ModelOptions,
  ) {
    this.builder = new MilpBuilder(options.forExport);
    this.shifts = new ShiftWriter(plant, this.builder, options.kind);
  }

  write(): Model {
    const { plant, builder, flowColumns, setupColumns } = this;
    plant.products.forEach((_, product) => this.addProduct(product));
    const openingColumns = plant.lines.map(({ opening }, line) =>
      opening.map((state, period) => {
        if (state === 'open') return this.shifts.addShift(line, period, state);
        return this.shifts.hasLots(line, period) ? this.shifts.addShift(line, period, 'free') : -1;
      }),
    );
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
    const choice = rule !== 'off' && lotChoice(plant, index, route, made);
    if (!choice) return;
    const product = plant.products[index];
    const lot = [line, index, made];
    const setup = this.shifts.addSetup(choice, rule === 'on');
    this.setupColumns.set(lotKey(plant, index, line, made), setup);

    const served: Term[] = [];
    const [first, last] = reachOfLot(plant, product, made);
    for (let due = first; due <= last; due++) {
      if (product.demand[due] === 0) continue;
      const cost = (route.unitCost + timingCost(plant, product, made, due)) * unit; // (2)
      const column = builder.continuous(['make', ...lot, due], cost);
      served.push(supply(column, { source: 'lot', product: index, line, made, due, quantity: unit }));
      if (options.kind === 'tight' && rule === 'free')
        builder.atMost(['link', ...lot, due], [served.at(-1)!, [setup, -product.demand[due] / unit]], 0); // (12)
    }
    if (options.kind === 'paper') {
      const mostUnits = Math.min(plant.lines[line].capacity[made] / route.unitTime, ABSURD_SURPLUS * choice.reachable);
      const limit = options.forExport ? roundedUp(mostUnits) : mostUnits / unit;
      builder.atMost(['link', ...lot], [...served, [setup, -limit]], 0); // (5)
    }
    this.shifts.addQuantity(
      choice,
      setup,
      served.map(([column]) => column),
      unit,
    );
  }
}
