// Good schedules for lines that are too hard to solve outright: fix-and-optimize on the kernel.
import { range } from '../../support/collections';
import type { Random } from '../../support/random';
import { FREE, type KnownSchedule, type LineSolver } from './line-solver';

const NODES_PER_STEP = 300;
/** How far from a changed opening a neighbouring pattern's setups are reconsidered. */
const REPAIR_REACH = 3;

const freeing = (
  solver: LineSolver,
  setups: Uint8Array,
  isFree: (product: number, period: number) => boolean,
): Uint8Array =>
  setups.map((setup, index) => (isFree(Math.floor(index / solver.periods), index % solver.periods) ? FREE : setup));

/** Some schedule for the pattern, if one turns up quickly; by repair if a similar pattern has one. */
export function firstSchedule(solver: LineSolver, open: Uint8Array, similar?: Uint8Array): KnownSchedule | undefined {
  const neighbour = similar && !solver.best(open) && solver.best(similar);
  if (neighbour) {
    const changed = range(solver.periods).filter((period) => open[period] !== similar[period]);
    const isNear = range(solver.periods).map((period) =>
      changed.some((other) => Math.abs(other - period) <= REPAIR_REACH),
    );
    solver.search(
      open,
      Infinity,
      NODES_PER_STEP,
      freeing(solver, neighbour.setups, (_, period) => isNear[period]),
    );
  }
  const dive = solver.products * solver.periods;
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
  const slots = range(solver.periods).filter((period) => open[period]);
  // The number of free setups adapts, so that about half of the steps finish.
  let size = 45;
  for (let idle = 0; idle < patience && !isStopped(); idle++) {
    const schedule = solver.best(open);
    if (!schedule || schedule.isOptimal) return;
    const fewest = Math.min(slots.length, Math.max(2, Math.round(size / solver.products)));
    const width =
      random.next() < 0.5
        ? fewest
        : random.between(fewest, Math.min(slots.length, Math.max(fewest, Math.round(size / 3))));
    const first = Math.max(0, Math.min(slots.length - width, random.between(-1, slots.length - width + 1)));
    const products = new Set(random.shuffled(range(solver.products)).slice(0, Math.ceil(size / width)));
    const isWhole = width === slots.length && products.size === solver.products;
    const isFree = (product: number, period: number): boolean =>
      products.has(product) && period >= slots[first] && period <= slots[first + width - 1];
    const answer = solver.search(
      open,
      Infinity,
      NODES_PER_STEP,
      isWhole ? undefined : freeing(solver, schedule.setups, isFree),
    );
    size = Math.max(8, size * (answer.finished ? 1.1 : 0.85));
    if (solver.best(open)!.cost < schedule.cost * (1 - 1e-7)) idle = -1;
  }
}
