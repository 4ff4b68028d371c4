import { sizeLots } from '../../formulation/solution';
import type { LineSchedule } from '../../milp/addon';
import type { Engine } from '../../milp/types';
import { type Flow, type Grid, gridOf, isLotFlow, lotKey, toPlan } from '../../plan/flows';
import { type Plant, productsByLine } from '../../problem/plant';
import { groupBy, sum, sumBy } from '../../support/collections';
import type { Meter } from '../meter';
import { Openings } from '../openings';
import { kernelRows, roughPlantCost, toLineData } from './line-data';
import { LineSolver } from './line-solver';
import { PatternTable } from './pattern-table';

/** A plant in which every product has one route, taken apart into its lines. */
export class ByLine {
  readonly openings: Openings;
  /** None for a line without products. */
  readonly solvers: (LineSolver | undefined)[];
  private readonly products: number[][];
  private readonly sized = new WeakMap<LineSchedule, Flow[]>();

  constructor(
    readonly plant: Plant,
    readonly meter: Meter,
    private readonly engine: Engine,
  ) {
    this.openings = new Openings(plant);
    this.products = productsByLine(plant);
    const plantCost = roughPlantCost(plant);
    this.solvers = this.products.map((indices, line) => {
      const products = indices.map((product) => plant.products[product]);
      if (products.length === 0) return undefined;
      return new LineSolver(
        toLineData(plant, line, products, plantCost),
        kernelRows(plant.lines[line], products),
        meter,
      );
    });
  }

  table(line: number, base: Uint8Array, choices: readonly number[], memory?: SharedArrayBuffer): PatternTable {
    return new PatternTable(this.solvers[line], base, choices, this.plant.lines[line].openingCost, memory);
  }

  openingCost(grid: Grid): number {
    return sumBy(this.plant.lines, ({ openingCost }, line) => openingCost * sum(grid[line]));
  }

  /** The cost of the grid with the best schedules known; Infinity if a line has none. */
  costOf(grid: Grid): number {
    return (
      this.openingCost(grid) +
      sumBy(this.solvers, (solver, line) => (solver ? (solver.best(grid[line])?.cost ?? Infinity) : 0))
    );
  }

  /** Learns the schedules of a plan found elsewhere, and returns its grid. */
  adopt(flows: readonly Flow[]): Grid {
    const grid = gridOf(this.plant, flows).map((open, line) =>
      open.map((isOpen, period) => isOpen | this.openings.certain[line][period]),
    );
    const byLine = groupBy(flows, ({ product }) => this.plant.products[product].routes[0].line);
    this.solvers.forEach((solver, line) => {
      if (!solver) return;
      const own = byLine.get(line) ?? [];
      const position = new Map(this.products[line].map((product, index) => [product, index]));
      const local = own.map((flow): Flow => ({
        ...flow,
        product: position.get(flow.product)!,
        ...(isLotFlow(flow) && { line: 0 }),
      }));
      const { cost } = toPlan(this.linePlant(line), local);
      const schedule = { cost: cost.total, setups: new Uint8Array(solver.products * solver.periods) };
      for (const flow of local) if (isLotFlow(flow)) schedule.setups[flow.product * solver.periods + flow.made] = 1;
      this.sized.set(schedule, own);
      solver.remember(grid[line], schedule);
    });
    return grid;
  }

  /** The plan made of each line's best schedule for the grid. Every line must have one. */
  async flowsOf(grid: Grid): Promise<Flow[] | undefined> {
    const byLine: Flow[][] = [];
    for (const [line, solver] of this.solvers.entries()) {
      if (!solver) continue;
      const schedule = solver.best(grid[line])!;
      const flows = this.sized.get(schedule) ?? (await this.size(line, schedule));
      if (!flows) return undefined;
      this.sized.set(schedule, flows);
      byLine.push(flows);
    }
    return byLine.flat();
  }

  dispose(): void {
    for (const solver of this.solvers) solver?.dispose();
  }

  private async size(line: number, { setups }: LineSchedule): Promise<Flow[] | undefined> {
    const plant = this.linePlant(line);
    const keys = new Set<number>();
    setups.forEach(
      (isOn, index) => isOn && keys.add(lotKey(plant, Math.floor(index / plant.periods), 0, index % plant.periods)),
    );
    const { flows, iterations } = await sizeLots(plant, keys, this.engine);
    this.meter.count(0, iterations, 30 * keys.size);
    return flows?.map((flow) => ({
      ...flow,
      product: this.products[line][flow.product],
      ...(isLotFlow(flow) && { line }),
    }));
  }

  /** The line alone, without resources or opening costs. */
  private linePlant(line: number): Plant {
    return {
      ...this.plant,
      resources: [],
      lines: [{ ...this.plant.lines[line], uses: [], openingCost: 0 }],
      products: this.products[line].map((index) => {
        const product = this.plant.products[index];
        return { ...product, routes: [{ ...product.routes[0], line: 0 }] };
      }),
    };
  }
}
