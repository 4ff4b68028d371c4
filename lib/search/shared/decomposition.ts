// The one place that decides how a plant is taken apart.
import {
  hasBatches,
  hasChangeovers,
  horizonOf,
  type Plant,
  type PlantProduct,
  productsByLine,
  type Span,
} from '../../problem/plant';
import { largest, minBy, range, sumBy, times } from '../../support/collections';
import type { Openings } from './openings';
import type { Shape } from './partition';
import { tableBytes } from './table-layout';
import { DECOMPOSITION } from './tuning';

/** With `tables`, lines stand alone, and a table lists each one's patterns of openings. */
export type Decomposition = { kind: 'tables'; memory: SharedArrayBuffer[] } | ({ kind: 'hierarchy' } & HierarchyShapes);

export interface HierarchyShapes {
  /** Ever larger blocks, which share demand at a price. */
  levels: Shape[];
  /** The whole plant as one block, unless that is too large. */
  whole?: Shape;
  /** Whether the whole plant is worth trying from the start. */
  isSmall: boolean;
}

export function decompose(openings: Openings): Decomposition {
  if (!fitsTables(openings)) return { kind: 'hierarchy', ...hierarchyOf(openings) };
  return { kind: 'tables', memory: openings.choices.map((choices) => new SharedArrayBuffer(tableBytes(choices))) };
}

/** Whether a block's LP is far from its plans, since it makes parts of batches or of running orders. */
export const isLumpy = (plant: Plant): boolean => hasBatches(plant) || hasChangeovers(plant);

export interface SchedulesUse {
  /** Whether their bound may stay above the blocks' for good. Otherwise it is only the earlier one. */
  mayOutdoBlocks: boolean;
  branches: boolean;
}

/** Nothing where the blocks give as good a bound as soon. Tables branch on openings already, and list all running orders. */
export function schedulesUseOf(openings: Openings, hasTables: boolean): SchedulesUse | undefined {
  const { plant } = openings;
  const lots = possibleLots(plant);
  const hasSlowTable =
    hasBatches(plant) || productsByLine(plant).some(({ length }) => length > DECOMPOSITION.manyProducts);
  const isUseful = hasTables ? hasSlowTable : isLumpy(plant) || !isSmall(openings);
  if (!isUseful || lots > DECOMPOSITION.mostScheduledLots) return undefined;
  const isStronger = !hasTables && isLumpy(plant);
  return {
    mayOutdoBlocks: isStronger && !isSmall(openings),
    branches: isStronger && lots <= DECOMPOSITION.mostLotsToBranch,
  };
}

/** By the rows that a block's LP is likely to need. */
export const fitsKernel = (products: readonly PlantProduct[], shifts: number): boolean =>
  2 * shifts + sumBy(products, ({ stock }) => 1 + stock.length) <= DECOMPOSITION.mostKernelRows;

function fitsTables(openings: Openings): boolean {
  const { plant, choices, scarce } = openings;
  const whole = horizonOf(plant);
  const families = largest(plant.lines.map(({ changeovers }) => changeovers?.between.length ?? 0));
  const isSlow = hasBatches(plant) || families >= DECOMPOSITION.families.ofSlowLine;
  const mostBits = isSlow
    ? DECOMPOSITION.mostBitsIfSlow
    : isSmall(openings)
      ? DECOMPOSITION.mostBitsIfSmall
      : DECOMPOSITION.mostPatternBits;
  const mostShifts = isSmall(openings) ? DECOMPOSITION.longLine : DECOMPOSITION.mostTableShifts;
  const fitsTable = (products: number[], line: number): boolean => {
    const shifts = openings.shiftsOf(line, whole).length;
    const isShort = choices[line].length <= mostBits && shifts <= mostShifts;
    return isShort && fitsKernel(productsAt(plant, products), shifts);
  };
  return (
    families <= DECOMPOSITION.families.most &&
    plant.products.every(({ routes }) => routes.length === 1) &&
    productsByLine(plant).every(fitsTable) &&
    sumBy(choices, tableBytes) <= DECOMPOSITION.mostTableBytes &&
    plant.lines.length + sumBy(scarce, ({ length }) => length) <= DECOMPOSITION.mostMasterRows
  );
}

export const possibleLots = ({ periods, products }: Plant): number =>
  periods * sumBy(products, ({ routes }) => routes.length);

const isSmall = ({ plant }: Openings): boolean => possibleLots(plant) <= DECOMPOSITION.fewLots;

const productsAt = (plant: Plant, indices: Iterable<number>): PlantProduct[] =>
  Array.from(indices, (index) => plant.products[index]);

/** Single shifts first. Then windows that double, with lines that share most products together. Then teams that double, and at last the whole plant. */
function hierarchyOf(openings: Openings): HierarchyShapes {
  const { plant } = openings;
  const makes = productsByLine(plant);
  const lines = range(makes.length).filter((line) => makes[line].length > 0);
  const whole = horizonOf(plant);
  const shifts = makes.map((_, line) => openings.shiftsOf(line, whole));
  const working = [...new Set([0, ...lines.flatMap((line) => shifts[line].map(({ period }) => period))])].sort(
    (a, b) => a - b,
  );
  const small = isSmall(openings);

  const overlapping = overlappingTeams(lines, makes);
  const levels: Shape[] = [{ windows: windowsOf(plant, working, 1), teams: lines.map((line) => [line]) }];
  for (let length = DECOMPOSITION.week; length < working.length; length *= small ? Infinity : 2)
    levels.push({ windows: windowsOf(plant, working, length), teams: overlapping, poolsIdenticalLines: true });
  for (let teams = overlapping, before = Infinity; !small && teams.length < before; teams = paired(teams, makes)) {
    levels.push({ windows: [whole], teams, poolsIdenticalLines: true });
    before = teams.length;
  }
  const top = { windows: [whole], teams: [lines] };

  const blocksOf = ({ windows, teams }: Shape): number => windows.length * teams.length;
  const fits = ({ windows, teams }: Shape): boolean =>
    teams.every((team) => {
      const lots = sumBy(team, (line) => makes[line].length * shifts[line].length) / windows.length;
      // Many of the rows that tie setups to openings bind too.
      return fitsKernel(productsAt(plant, new Set(team.flatMap((line) => makes[line]))), lots / 4);
    });
  const isStep = (shape: Shape, level: number): boolean =>
    blocksOf(shape) > 1 && blocksOf(shape) < blocksOf(levels[level - 1]) && fits(shape);
  return {
    levels: levels.filter((shape, level) => level === 0 || isStep(shape, level)),
    whole: fits(top) ? top : undefined,
    isSmall: small,
  };
}

/** Halves the working periods until none has more than `longest`, cutting at a pause such as a weekend where there is one. */
function windowsOf(plant: Plant, working: readonly number[], longest: number): Span[] {
  const count = working.length;
  if (count <= longest) return [{ first: working[0], last: working[count - 1] }];
  const pauseBefore = (index: number): number => plant.days[working[index]] - plant.days[working[index - 1]];
  const nearMiddle = range(count).filter((index) => index > 0 && Math.abs(index - count / 2) <= count / 4);
  const cut = minBy(nearMiddle, (index) => Math.abs(index - count / 2) / count - pauseBefore(index)) ?? 1;
  return [working.slice(0, cut), working.slice(cut)].flatMap((part) => windowsOf(plant, part, longest));
}

function productsInCommon(one: readonly number[], other: readonly number[]): number {
  const own = new Set(one);
  return new Set(other.filter((product) => own.has(product))).size;
}

/** Joins lines that share most of the products that the smaller one makes. */
function overlappingTeams(lines: number[], makes: number[][]): number[][] {
  let teams: number[][] = [];
  for (const line of lines) {
    const isMate = (other: number): boolean =>
      2 * productsInCommon(makes[line], makes[other]) > Math.min(makes[line].length, makes[other].length);
    const joined = teams.filter((team) => team.some(isMate));
    teams = [...teams.filter((team) => !joined.includes(team)), [...joined.flat(), line].sort((a, b) => a - b)];
  }
  return teams;
}

/** Joins teams two by two, first those with the most products in common. One that shares none stays alone. */
function paired(teams: number[][], makes: number[][]): number[][] {
  const products = teams.map((team) => team.flatMap((line) => makes[line]));
  const pairs = products.flatMap((own, one) =>
    times(one, (other) => ({ one, other, common: productsInCommon(own, products[other]) })),
  );
  const alone = new Set(teams);
  const joined: number[][] = [];
  for (const { one, other } of pairs.filter(({ common }) => common > 0).sort((a, b) => b.common - a.common)) {
    const pair = [teams[one], teams[other]];
    if (!pair.every((team) => alone.has(team))) continue;
    for (const team of pair) alone.delete(team);
    joined.push(pair.flat().sort((a, b) => a - b));
  }
  return [...joined, ...alone];
}
