// Heuristics that anneal the setups themselves. They can take any plant.
import type { Cooling } from '../../../milp/addon';
import type { Flow } from '../../../plan/flows';
import { setupsOf } from '../../../plan/setups';
import { hasBatches, horizonOf, productsByLine } from '../../../problem/plant';
import { range, sumBy } from '../../../support/collections';
import { isLumpy } from '../../shared/decomposition';
import type { Shift } from '../../shared/openings';
import { ANNEALING, DECOMPOSITION } from '../../shared/tuning';
import { costPerLot } from '../../shared/yardsticks';
import type { WorkerContext } from '../worker-context';
import type { Heuristic } from './heuristic';

/** `scale` is a lot's mean cost. */
export const coolingOf = (scale: number, heat: number, moves: number, effort = Infinity, kicks = false): Cooling => ({
  from: heat * scale,
  warm: ANNEALING.heat.afterKicks * scale,
  to: (heat > 0 && heat <= ANNEALING.cool ? ANNEALING.heat.lastIfCool : ANNEALING.heat.last) * scale,
  kickHeight: kicks ? ANNEALING.heat.ofKick * scale : 0,
  moves,
  effort,
});

export const allShifts = (
  { plant, openings }: WorkerContext,
  lines = range(plant.lines.length),
  span = horizonOf(plant),
): Shift[] => lines.flatMap((line) => openings.shiftsOf(line, span));

/** Anneals a plan that falls short, with ever dearer shortfalls, until all demand is met. */
export function repairByAnnealing(
  context: WorkerContext,
  flows: readonly Flow[],
  style: keyof typeof ANNEALING.repairRuns,
  care = 1,
): void {
  const { movesPerChoice, heat } = ANNEALING.repairRuns[style];
  const { plant, plan, meter } = context;
  const makes = productsByLine(plant);
  const shifts = allShifts(context).filter(({ line }) => makes[line].length > 0);
  const choices = sumBy(shifts, ({ line }) => makes[line].length);
  const moves = care * movesPerChoice * Math.max(ANNEALING.repair.fewestChoices, choices);
  let start = flows;
  for (
    let run = 0;
    run === 0 || (run < ANNEALING.repair.mostRuns && meter.bestCost === Infinity && !meter.isCancelled);
    run++
  ) {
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
  /** How long it goes on, in usual turns. */
  turns: number;
}

const clamp = (value: number, { fewest, most }: { fewest: number; most: number }): number =>
  Math.min(most, Math.max(fewest, value));

/** Heats and cools one region after another. */
function annealRegions(context: WorkerContext, style: RegionStyle, turn: number): void {
  const effort = style.turns * turn;
  const { plant, plan, meter, openings } = context;
  const makes = productsByLine(plant);
  const deadline = meter.effort + effort;
  const kicks = style.kicks && openings.choices.some(({ length }) => length > 0);
  const lotsPerShift = (setupsOf(plant, plan.flows).size || 1) / (allShifts(context).length || 1);
  const scale = costPerLot(plant, plan.flows);
  const movesInTurn = effort / ANNEALING.effortPerMove;
  const lots = clamp(movesInTurn / style.movesPerLot.fewest, style.lots);
  let fellShort = false;
  plan.rework((annealer) => {
    for (let lastRun = 0; meter.effort + lastRun / 2 < deadline && !meter.isStopped && !fellShort;) {
      const region = pickRegion(context, makes, lots / lotsPerShift);
      const before = meter.effort;
      const moves = style.movesPerLot.most * lotsPerShift * region.length;
      annealer.anneal(region, coolingOf(scale, style.heat, moves, effort, kicks));
      meter.spend(100 + region.length);
      lastRun = meter.effort - before;
      fellShort = !annealer.meetsDemand;
    }
  });
  if (fellShort) plan.sharpenPenalty();
}

/** Whether tables give good openings at once. Batches and changeovers slow them down. */
export const hasQuickTables = ({ hasTables, plant }: WorkerContext): boolean => hasTables && !isLumpy(plant);

/** With such tables, the kernel schedules a line better too, unless it has very many products. */
export const outdoesKernel = (context: WorkerContext): boolean =>
  !hasQuickTables(context) || productsByLine(context.plant).some(({ length }) => length > DECOMPOSITION.manyProducts);

/** Quick and cool: it mends what is plainly wrong. */
export const tidyLots: Heuristic = {
  name: 'tidy-lots',
  appliesTo: outdoesKernel,
  improve: (context, { effort }) => annealRegions(context, ANNEALING.tidy, effort),
};

/** Whole batches freeze late, and a plan of them loses more by heat than it finds again. */
export const polishBatches: Heuristic = {
  name: 'polish-batches',
  appliesTo: ({ plant }) => hasBatches(plant),
  improve: (context, { effort }) => annealRegions(context, ANNEALING.polishBatches, effort),
};

/** Hot, and over the whole plant: the quickest way out of a poor first plan. */
export const meltPlan: Heuristic = {
  name: 'melt-plan',
  appliesTo: (context) =>
    !hasQuickTables(context) && setupsOf(context.plant, context.plan.flows).size <= ANNEALING.melt.mostLots,
  improve(context, { effort }) {
    const { plant, plan } = context;
    const length = Math.max(effort, ANNEALING.melt.effortPerLot * setupsOf(plant, plan.flows).size);
    const cooling = coolingOf(costPerLot(plant, plan.flows), ANNEALING.melt.heat, Infinity, length);
    plan.rework((annealer) => annealer.anneal(allShifts(context), cooling));
  },
};

/** One slow run beats many short ones at finding openings, so this takes long turns. */
export const rebuildRegion: Heuristic = {
  name: 'rebuild-region',
  appliesTo: outdoesKernel,
  improve: (context, { effort }) => annealRegions(context, ANNEALING.rebuild, effort),
};

const busyLinesOf = (makes: number[][]): number[] => range(makes.length).filter((line) => makes[line].length > 0);

/** Tied by their products where possible. */
export function pickLines({ plant, random }: WorkerContext, wanted: number, makes = productsByLine(plant)): number[] {
  const busy = busyLinesOf(makes);
  const lines = new Set([random.pick(busy)]);
  while (lines.size < Math.min(busy.length, wanted)) {
    const product = plant.products[random.pick(makes[random.pick([...lines])])];
    lines.add(random.next() < 0.9 ? random.pick(product.routes).line : random.pick(busy));
  }
  return [...lines];
}

/** Some lines over a window of time. */
function pickRegion(context: WorkerContext, makes: number[][], shifts: number): Shift[] {
  const { plant, random } = context;
  const shiftsPerLine = allShifts(context, [random.pick(busyLinesOf(makes))]).length || 1;
  const fewest = shifts / shiftsPerLine;
  const most = shifts / Math.min(4, shiftsPerLine);
  const lines = pickLines(context, Math.round(fewest * (most / fewest) ** random.next()), makes);
  const length = Math.min(plant.periods, Math.ceil((plant.periods * shifts) / (lines.length * shiftsPerLine)));
  const overhang = Math.floor(length / 4);
  const first = Math.max(
    0,
    Math.min(plant.periods - length, random.between(-overhang, plant.periods - length + overhang)),
  );
  return allShifts(context, lines, { first, last: first + length - 1 });
}
