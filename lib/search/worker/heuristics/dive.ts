// Rounds the relaxation by schedules step by step: first the openings, then the products. Its prices follow each step.
import type { Setup } from '../../../plan/setups';
import { range, sum } from '../../../support/collections';
import { possibleLots, suitsSchedules } from '../../shared/decomposition';
import type { Shift } from '../../shared/openings';
import { costPerLot } from '../../shared/yardsticks';
import { ScheduleRelaxation } from '../schedules/schedule-relaxation';
import type { Workshop } from '../workshop';
import type { Heuristic } from './heuristic';
import { allShifts, COOL, coolingOf } from './setups';

/** A dive takes some two hundred rounds, which on a larger plant is too long for one turn. */
const MOST_LOTS = 12_000;
const ROUNDS = { first: 25, perOpeningStep: 5, between: 10, perProductStep: 4 };
const STEPS = { openings: 25, products: 16 };
/** A shift opens from this share on: the mix has more choice than any plan, and so makes do with fewer shifts. */
const OPENING = { from: 0.3, noise: 0.1, undecided: 0.1 };
const SETTLING = { fewestMovesPerLot: 300, turns: 2, effortPerMove: 3 };

/** Those that the mix opens most go first, and only one of a line's undecided shifts at a time. */
function fixOpenings({ openings, random }: Workshop, relaxation: ScheduleRelaxation): void {
  const free = new Set(openings.freeShifts);
  const room = openings.room.map((left) => [...left]);
  const perStep = Math.ceil(free.size / STEPS.openings);
  while (free.size > 0 && relaxation.isAlive) {
    const shareOf = (shift: Shift): number => relaxation.openingOf(shift) + OPENING.noise * (random.next() - 0.5);
    const ranked = Array.from(free, (shift) => ({ shift, share: shareOf(shift) })).sort((a, b) => b.share - a.share);
    const lines: number[] = [];
    for (const { shift, share } of ranked) {
      if (lines.length === perStep) break;
      if (lines.includes(shift.line) && Math.min(share, 1 - share) > OPENING.undecided) continue;
      const isOpen = share > OPENING.from && openings.fits(shift.line, room[shift.period]);
      if (isOpen) openings.take(shift.line, room[shift.period]);
      relaxation.fixOpening(shift, isOpen);
      lines.push(shift.line);
      free.delete(shift);
    }
    relaxation.settle(ROUNDS.perOpeningStep);
  }
}

/** Those that take much time, and whose schedule is clearest, go first. Nothing unless every product gets one. */
function fixProducts({ plant }: Workshop, relaxation: ScheduleRelaxation): Setup[] | undefined {
  const free = new Set(range(plant.products.length));
  const perStep = Math.ceil(free.size / STEPS.products);
  const times = plant.products.map(({ demand, routes }) => sum(demand) * routes[0].unitTime);
  const setups: Setup[] = [];
  for (let step = 0; free.size > 0 && relaxation.isAlive && step < 3 * STEPS.products; step++) {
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
    if (free.size > 0) relaxation.settle(ROUNDS.perProductStep);
  }
  return free.size === 0 ? setups : undefined;
}

function roundedSetups(workshop: Workshop, care: number): Setup[] | undefined {
  const relaxation = new ScheduleRelaxation(workshop.openings, workshop.meter);
  relaxation.settle(care * ROUNDS.first);
  fixOpenings(workshop, relaxation);
  relaxation.settle(ROUNDS.between);
  const setups = fixProducts(workshop, relaxation);
  relaxation.dispose();
  return setups;
}

export const dive: Heuristic = {
  name: 'dive',
  weight: 4,
  appliesTo: ({ plant, hasTables }) =>
    !hasTables && suitsSchedules(plant, hasTables) && possibleLots(plant) <= MOST_LOTS,
  improve(workshop, { effort, count }) {
    const { plant, plan } = workshop;
    // Where the openings leave no choice, only other prices lead to another plan.
    const setups = roundedSetups(workshop, 1 + (count % 4));
    if (!setups) return;
    const moves = Math.max(
      SETTLING.fewestMovesPerLot * setups.length,
      (SETTLING.turns * effort) / SETTLING.effortPerMove,
    );
    const cooling = coolingOf(costPerLot(plant, plan.flows), COOL, moves);
    plan.reworkUntilMet((annealer) => {
      annealer.adopt(setups);
      annealer.anneal(allShifts(workshop), cooling);
    });
  },
};
