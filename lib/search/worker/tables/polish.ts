// Good schedules for lines that are too hard to solve outright: fix-and-optimize on the kernel.
import type { Random } from '../../../support/random';
import { TABLES } from '../../shared/tuning';
import type { BlockLot } from '../blocks/block-model';
import type { LineSchedule, LineSolver } from './line-solver';

/** Some schedule for the pattern, if one turns up quickly; by repair if a similar pattern has one. */
export function firstSchedule(solver: LineSolver, open: Uint8Array, similar?: Uint8Array): LineSchedule | undefined {
  const schedule = similar && solver.best(similar);
  if (schedule) {
    const changed = [...open.keys()].filter((shift) => open[shift] !== similar[shift]);
    const near = new Set(
      solver.periods.filter((_, shift) => changed.some((other) => Math.abs(other - shift) <= TABLES.repairReach)),
    );
    solver.search(open, Infinity, TABLES.nodesPerPolishStep, { schedule, isFree: ({ period }) => near.has(period) });
  }
  const dive = solver.products.length * open.length + 1;
  for (const nodeLimit of [dive, 20 * dive]) if (!solver.best(open)) solver.search(open, Infinity, nodeLimit);
  return solver.best(open);
}

/** Frees a few periods, or a few products, at a time. Stops after `patience` steps without a gain. */
export function polish(
  solver: LineSolver,
  open: Uint8Array,
  patience: number,
  random: Random,
  isStopped: () => boolean,
): void {
  const slots = solver.periods.filter((_, shift) => open[shift]);
  // The number of free setups adapts, so that about half of the steps finish.
  let size = 45;
  for (let idle = 0; idle < patience && !isStopped(); idle++) {
    const schedule = solver.best(open);
    if (!schedule || schedule.isOptimal) return;
    const fewest = Math.min(slots.length, Math.max(2, Math.round(size / solver.products.length)));
    const width =
      random.next() < 0.5
        ? fewest
        : random.between(fewest, Math.min(slots.length, Math.max(fewest, Math.round(size / 3))));
    const first = Math.max(0, Math.min(slots.length - width, random.between(-1, slots.length - width + 1)));
    const products = new Set(random.shuffled(solver.products).slice(0, Math.ceil(size / width)));
    const isWhole = width === slots.length && products.size === solver.products.length;
    const isFree = ({ product, period }: BlockLot): boolean =>
      products.has(product) && period >= slots[first] && period <= slots[first + width - 1];
    const answer = solver.search(open, Infinity, TABLES.nodesPerPolishStep, isWhole ? undefined : { schedule, isFree });
    size = Math.max(8, size * (answer.finished ? 1.1 : 0.85));
    if ((solver.best(open) ?? schedule).cost < schedule.cost * (1 - 1e-7)) idle = -1;
  }
}
