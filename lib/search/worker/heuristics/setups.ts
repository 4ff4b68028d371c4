// Heuristics that anneal the setups themselves. They can take any plant.
import type { Cooling } from '../../../milp/addon';
import type { Flow } from '../../../plan/flows';
import { setupsOf } from '../../../plan/setups';
import { hasBatches, hasChangeovers, horizonOf, productsByLine } from '../../../problem/plant';
import { range, sumBy } from '../../../support/collections';
import type { Shift } from '../../shared/openings';
import { costPerLot } from '../../shared/yardsticks';
import type { Workshop } from '../workshop';
import type { Heuristic } from './heuristic';

const REPAIR = { mostRuns: 4, fewestChoices: 100 };
/** A cold repair changes only what pays at once, and so keeps most of an earlier plan. */
const REPAIR_RUNS = { warm: { movesPerChoice: 2, heat: 0.1 }, cold: { movesPerChoice: 10, heat: 0 } };
const MELT = { heat: 0.4, effortPerLot: 3000, mostLots: 2500 };
const MANY_PRODUCTS = 25;
const EFFORT_PER_MOVE = 3;
/** A heat that leaves a good plan's openings, and most of its batches, where they are. */
export const COOL = 0.06;

/** Temperatures are shares of `scale`, a lot's mean cost. Openings freeze at about 0.1 of it, and setups at 0.015. */
export const coolingOf = (scale: number, heat: number, moves: number, effort = Infinity, kicks = false): Cooling => ({
  from: heat * scale,
  warm: 0.08 * scale,
  to: (heat > 0 && heat <= COOL ? 0.0075 : 0.015) * scale,
  kickHeight: kicks ? 2.5 * scale : 0,
  moves,
  effort,
});

export const allShifts = (
  { plant, openings }: Workshop,
  lines = range(plant.lines.length),
  span = horizonOf(plant),
): Shift[] => lines.flatMap((line) => openings.shiftsOf(line, span));

/** Anneals a plan that falls short, with ever dearer shortfalls, until all demand is met. */
export function repairByAnnealing(
  workshop: Workshop,
  flows: readonly Flow[],
  style: keyof typeof REPAIR_RUNS,
  care = 1,
): void {
  const { movesPerChoice, heat } = REPAIR_RUNS[style];
  const { plant, plan, meter } = workshop;
  const makes = productsByLine(plant);
  const shifts = allShifts(workshop).filter(({ line }) => makes[line].length > 0);
  const choices = sumBy(shifts, ({ line }) => makes[line].length);
  const moves = care * movesPerChoice * Math.max(REPAIR.fewestChoices, choices);
  let start = flows;
  for (let run = 0; run === 0 || (run < REPAIR.mostRuns && meter.bestCost === Infinity && !meter.isCancelled); run++) {
    const cooling = coolingOf(heat && costPerLot(plant, start), heat, moves);
    if (run > 0) plan.sharpenPenalty();
    plan.rework((annealer) => {
      annealer.anneal(shifts, cooling);
      start = annealer.flows();
    }, start);
  }
}

interface RegionStyle {
  /** How many a region has: more as turns get longer. */
  lots: { fewest: number; most: number };
  movesPerLot: { fewest: number; most: number };
  heat: number;
  /** Whether it moves whole shifts, and lets their lots settle before it judges. */
  kicks: boolean;
}

const clamp = (value: number, { fewest, most }: { fewest: number; most: number }): number =>
  Math.min(most, Math.max(fewest, value));

/** Heats and cools one region after another. */
function annealRegions(workshop: Workshop, style: RegionStyle, effort: number): void {
  const { plant, plan, meter, openings } = workshop;
  const makes = productsByLine(plant);
  const deadline = meter.effort + effort;
  const kicks = style.kicks && openings.choices.some(({ length }) => length > 0);
  const lotsPerShift = (setupsOf(plant, plan.flows).size || 1) / (allShifts(workshop).length || 1);
  const [scale, movesInTurn] = [costPerLot(plant, plan.flows), effort / EFFORT_PER_MOVE];
  const lots = clamp(movesInTurn / style.movesPerLot.fewest, style.lots);
  let fellShort = false;
  plan.rework((annealer) => {
    for (let lastRun = 0; meter.effort + lastRun / 2 < deadline && !meter.isStopped && !fellShort;) {
      const [region, before] = [pickRegion(workshop, makes, lots / lotsPerShift), meter.effort];
      const moves = style.movesPerLot.most * lotsPerShift * region.length;
      annealer.anneal(region, coolingOf(scale, style.heat, moves, effort, kicks));
      meter.spend(100 + region.length);
      [lastRun, fellShort] = [meter.effort - before, !annealer.meetsDemand];
    }
  });
  if (fellShort) plan.sharpenPenalty();
}

/** Whether tables give good openings at once. Batches and changeovers slow them down. */
export const hasQuickTables = ({ hasTables, plant }: Workshop): boolean =>
  hasTables && !hasBatches(plant) && !hasChangeovers(plant);

/** With such tables, the kernel schedules a line better too, unless it has very many products. */
const outdoesKernel = (workshop: Workshop): boolean =>
  !hasQuickTables(workshop) || productsByLine(workshop.plant).some(({ length }) => length > MANY_PRODUCTS);

/** Quick and cool: it mends what is plainly wrong. */
export const tidyLots: Heuristic = {
  name: 'tidy-lots',
  weight: 1,
  appliesTo: outdoesKernel,
  improve: (workshop, { effort }) =>
    annealRegions(
      workshop,
      { lots: { fewest: 50, most: 50 }, movesPerLot: { fewest: 150, most: 150 }, heat: 0.12, kicks: false },
      effort / 2,
    ),
};

/** Whole batches freeze late, and a plan of them loses more by heat than it finds again. */
export const polishBatches: Heuristic = {
  name: 'polish-batches',
  weight: 4,
  appliesTo: ({ plant, hasTables }) => !hasTables && hasBatches(plant),
  improve: (workshop, { effort }) =>
    annealRegions(
      workshop,
      { lots: { fewest: 40, most: 120 }, movesPerLot: { fewest: 1500, most: 3000 }, heat: COOL, kicks: false },
      effort,
    ),
};

/** Hot, and over the whole plant: the quickest way out of a poor first plan. */
export const meltPlan: Heuristic = {
  name: 'melt-plan',
  weight: 0.2,
  appliesTo: (workshop) =>
    !hasQuickTables(workshop) && setupsOf(workshop.plant, workshop.plan.flows).size <= MELT.mostLots,
  improve(workshop, { effort }) {
    const { plant, plan } = workshop;
    const length = Math.max(effort, MELT.effortPerLot * setupsOf(plant, plan.flows).size);
    const cooling = coolingOf(costPerLot(plant, plan.flows), MELT.heat, Infinity, length);
    plan.rework((annealer) => annealer.anneal(allShifts(workshop), cooling));
  },
};

/** One slow run beats many short ones at finding openings, so this takes long turns. */
export const rebuildRegion: Heuristic = {
  name: 'rebuild-region',
  weight: 4,
  appliesTo: outdoesKernel,
  improve: (workshop, { effort }) =>
    annealRegions(
      workshop,
      { lots: { fewest: 60, most: 400 }, movesPerLot: { fewest: 1500, most: 12_000 }, heat: 0.28, kicks: true },
      1.5 * effort,
    ),
};

/** Some lines, tied by their products where possible, over a window of time. */
function pickRegion(workshop: Workshop, makes: number[][], shifts: number): Shift[] {
  const { plant, random } = workshop;
  const busy = range(makes.length).filter((line) => makes[line].length > 0);
  const shiftsPerLine = allShifts(workshop, [random.pick(busy)]).length || 1;
  const [fewest, most] = [shifts / shiftsPerLine, shifts / Math.min(4, shiftsPerLine)];
  const wanted = Math.min(busy.length, Math.round(fewest * (most / fewest) ** random.next()));
  const lines = new Set([random.pick(busy)]);
  while (lines.size < wanted) {
    const product = plant.products[random.pick(makes[random.pick([...lines])])];
    lines.add(random.next() < 0.9 ? random.pick(product.routes).line : random.pick(busy));
  }
  const length = Math.min(plant.periods, Math.ceil((plant.periods * shifts) / (lines.size * shiftsPerLine)));
  const overhang = Math.floor(length / 4);
  const first = Math.max(
    0,
    Math.min(plant.periods - length, random.between(-overhang, plant.periods - length + overhang)),
  );
  return allShifts(workshop, [...lines], { first, last: first + length - 1 });
}
