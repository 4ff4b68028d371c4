import { indexById, range, times } from '../support/collections';
import { risingDays } from './calendar';
import type { PerPeriod, Problem } from './types';

/**
 * A problem in dense form: references are indices, every default is filled in, and "no limit" or
 * "not allowed" is Infinity. It shares no memory with the problem that it came from.
 */
export interface Plant {
  name?: string;
  periods: number;
  periodLabels: string[];
  /** By period, from 0: the clock by which goods age. It counts calendar days, or else periods. */
  days: number[];
  resources: { id: string; available: number[] }[];
  lines: PlantLine[];
  products: PlantProduct[];
}

/** A run of periods, inclusive at both ends. */
export interface Span {
  first: number;
  last: number;
}

/** A shut period counts as closed. */
export type Opening = 'open' | 'closed' | 'free';

export interface PlantLine {
  id: string;
  capacity: number[];
  openingCost: number;
  maxProducts: number;
  /** By resource. */
  uses: number[];
  opening: Opening[];
}

export interface PlantRoute {
  line: number;
  unitTime: number;
  setupTime: number;
  setupCost: number;
  minLot: number;
  unitCost: number;
}

export interface PlantBatch {
  quantity: number;
  lastPeriod: number;
}

export interface PlantProduct {
  id: string;
  name?: string;
  demand: number[];
  routes: PlantRoute[];
  holdingCost: number;
  backlogCost: number;
  shelfLife: number;
  /** 0 if the product may never be late. */
  maxDelay: number;
  shortageCost: number;
  /** Only in relaxations: by period, what leaving a unit unmet costs, in place of `shortageCost`. */
  demandPrices?: number[];
  stock: PlantBatch[];
  wasteCost: number;
}

export const periodLabelsOf = ({ periods }: Pick<Problem, 'periods'>): string[] =>
  typeof periods === 'number' ? times(periods, (period) => String(period + 1)) : [...periods];

/** The problem must come from parseProblem. */
export function toPlant(problem: Problem): Plant {
  const periodLabels = periodLabelsOf(problem);
  const spread = (value: PerPeriod): number[] => (Array.isArray(value) ? [...value] : periodLabels.map(() => value));
  const resources = (problem.resources ?? []).map(({ id, available }) => ({ id, available: spread(available) }));
  const days = problem.calendarDays ? risingDays(periodLabels)! : range(periodLabels.length);
  const lineIndex = indexById(problem.lines);
  return {
    name: problem.name,
    periods: periodLabels.length,
    periodLabels,
    days: days.map((day) => day - days[0]),
    resources,
    lines: problem.lines.map(({ id, openingCost = 0, maxProducts = Infinity, uses = {}, pinned = [], ...line }) => {
      const capacity = spread(line.capacity);
      const opening = capacity.map((time): Opening => (time > 0 ? 'free' : 'closed'));
      for (const { period, open } of pinned) opening[period] = open ? 'open' : 'closed';
      const amounts = resources.map((resource) => (Object.hasOwn(uses, resource.id) ? uses[resource.id] : 0));
      return { id, capacity, openingCost, maxProducts, uses: amounts, opening };
    }),
    products: problem.products.map((product) => ({
      id: product.id,
      name: product.name,
      demand: [...product.demand],
      routes: product.routes.map(({ line, unitTime = 1, setupTime = 0, setupCost = 0, minLot = 0, unitCost = 0 }) => ({
        line: lineIndex.get(line)!,
        unitTime,
        setupTime,
        setupCost,
        minLot,
        unitCost,
      })),
      holdingCost: product.holdingCost ?? 0,
      backlogCost: product.backlogCost ?? 0,
      shelfLife: product.shelfLife ?? Infinity,
      maxDelay: product.backlogCost === undefined ? 0 : (product.maxDelay ?? Infinity),
      shortageCost: product.shortageCost ?? Infinity,
      stock: (product.stock ?? []).map(({ quantity, lastPeriod = Infinity }) => ({ quantity, lastPeriod })),
      wasteCost: product.wasteCost ?? 0,
    })),
  };
}

/** A product as people know it. */
export const productLabel = ({ id, name }: { id: string; name?: string }): string => (name ? `${id} (${name})` : id);

export const horizonOf = ({ periods }: Plant): Span => ({ first: 0, last: periods - 1 });

export const routeOn = (product: PlantProduct, line: number): PlantRoute | undefined =>
  product.routes.find((route) => route.line === line);

/** The indices of the products that each line can make. */
export function productsByLine(plant: Plant): number[][] {
  const byLine = plant.lines.map((): number[] => []);
  plant.products.forEach(({ routes }, product) => routes.forEach(({ line }) => byLine[line].push(product)));
  return byLine;
}
