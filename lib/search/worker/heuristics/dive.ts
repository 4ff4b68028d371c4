// Rounds the relaxation by schedules step by step: first the openings, then the products. Its prices follow each step.
import type { Setup } from '../../../plan/setups';
import { hasBatches, type Plant } from '../../../problem/plant';
import { range, sum } from '../../../support/collections';
import type { Random } from '../../../support/random';
import { isLumpy, possibleLots } from '../../shared/decomposition';
import { Openings, type Shift } from '../../shared/openings';
import { ANNEALING, DIVE } from '../../shared/tuning';
import { costPerLot } from '../../shared/yardsticks';
import { ScheduleRelaxation } from '../schedules/schedule-relaxation';
import { subplantOf } from '../subplant';
import type { WorkerContext } from '../worker-context';
import type { Heuristic } from './heuristic';
import { allShifts, coolingOf, pickLines } from './setups';

/** Those that the mix opens most go first, and only one of a line's undecided shifts at a time. */
function fixOpenings(openings: Openings, random: Random, relaxation: ScheduleRelaxation): void {
  const free = new Set(openings.freeShifts);
  const room = openings.room.map((left) => [...left]);
  const perStep = Math.ceil(free.size / DIVE.steps.openings);
  while (free.size > 0 && relaxation.isAlive) {
    const shareOf = (shift: Shift): number => relaxation.openingOf(shift) + DIVE.opening.noise * (random.next() - 0.5);
    const ranked = Array.from(free, (shift) => ({ shift, share: shareOf(shift) })).sort((a, b) => b.share - a.share);
    const lines: number[] = [];
    for (const { shift, share } of ranked) {
      if (lines.length === perStep) break;
      if (lines.includes(shift.line) && Math.min(share, 1 - share) > DIVE.opening.undecided) continue;
      const isOpen = share > DIVE.opening.from && openings.fits(shift.line, room[shift.period]);
      if (isOpen) openings.take(shift.line, room[shift.period]);
      relaxation.fixOpening(shift, isOpen);
      lines.push(shift.line);
      free.delete(shift);
    }
    relaxation.settle(DIVE.rounds.perOpeningStep);
  }
}

/** Those that take much time, and whose schedule is clearest, go first. Nothing unless every product gets one. */
function fixProducts(plant: Plant, relaxation: ScheduleRelaxation): Setup[] | undefined {
  const free = new Set(range(plant.products.length));
  const perStep = Math.ceil(free.size / DIVE.steps.products);
  const times = plant.products.map(({ demand, routes }) => sum(demand) * routes[0].unitTime);
  const setups: Setup[] = [];
  for (let step = 0; free.size > 0 && relaxation.isAlive && step < 3 * DIVE.steps.products; step++) {
    const claimOf = (product: number): number => times[product] * (relaxation.heaviestOf(product)?.weight ?? 0);
    const ranked = Array.from(free, (product) => ({ product, claim: claimOf(product) })).sort(
      (a, b) => b.claim - a.claim,
    );
    for (const { product } of ranked.slice(0, perStep)) {
      const schedule = relaxation.heaviestOf(product);
      if (!schedule) continue;
      setups.push(...relaxation.fixProduct(product, schedule));
      free.delete(product);
    }
    for (const product of free) relaxation.narrow(product);
    if (free.size > 0) relaxation.settle(DIVE.rounds.perProductStep);
  }
  return free.size === 0 ? setups : undefined;
}

function roundedSetups({ meter, random }: WorkerContext, openings: Openings, count: number): Setup[] | undefined {
  const relaxation = new ScheduleRelaxation(openings, meter);
  // Where the openings leave no choice, only other prices lead to another plan.
  relaxation.settle((1 + (count % 4)) * DIVE.rounds.first);
  fixOpenings(openings, random, relaxation);
  relaxation.settle(DIVE.rounds.between);
  const setups = fixProducts(openings.plant, relaxation);
  relaxation.dispose();
  return setups;
}

function settle(context: WorkerContext, setups: Setup[], shifts: Shift[], moves: number): void {
  const { plant, plan } = context;
  const cooling = coolingOf(costPerLot(plant, plan.flows), ANNEALING.cool, moves);
  plan.reworkUntilMet((annealer) => {
    annealer.adopt(setups);
    annealer.anneal(shifts, cooling);
  });
}

/** Tables list every running order, but are slow to count batches. */
const paysToDive = (plant: Plant, hasTables: boolean): boolean => (hasTables ? hasBatches(plant) : isLumpy(plant));

export const dive: Heuristic = {
  name: 'dive',
  appliesTo: ({ plant, hasTables }) => paysToDive(plant, hasTables) && possibleLots(plant) <= DIVE.mostLots,
  improve(context, { effort, count }) {
    const setups = roundedSetups(context, context.openings, count);
    if (!setups) return;
    const moves = Math.max(
      DIVE.settling.fewestMovesPerLot * setups.length,
      (DIVE.settling.turns * effort) / ANNEALING.effortPerMove,
    );
    settle(context, setups, allShifts(context), moves);
  },
};

/** A whole plan from a dive is better on some lines and worse on others. This keeps the better ones. */
export const diveOnLines: Heuristic = {
  name: 'dive-on-lines',
  appliesTo: ({ plant, hasTables }) =>
    paysToDive(plant, hasTables) &&
    plant.lines.length > 1 &&
    possibleLots(plant) <= (DIVE.mostLots * plant.lines.length) / DIVE.mostLines,
  improve(context, { count }) {
    const { plant, plan, random, meter } = context;
    const lines = pickLines(context, random.between(1, DIVE.mostLines));
    const subplant = subplantOf(plant, plan.flows, lines);
    const share = lines.length / plant.lines.length;
    const setups = roundedSetups(
      { ...context, meter: meter.scoped(share * plan.cost) },
      new Openings(subplant.plant),
      count,
    );
    if (setups) settle(context, subplant.merge(setups), allShifts(context, lines), DIVE.movesPerLot * setups.length);
  },
};
