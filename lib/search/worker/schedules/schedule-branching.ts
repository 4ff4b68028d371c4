// One node of a tree over openings, bounded by the relaxation by schedules.
import { minBy } from '../../../support/collections';
import type { Shift } from '../../shared/openings';
import type { ScheduleNode, ScheduleSplit } from '../../shared/protocol';
import { SCHEDULES } from '../../shared/tuning';
import type { Workshop } from '../workshop';
import { ScheduleRelaxation } from './schedule-relaxation';

export function splitNode({ openings, meter }: Workshop, node: ScheduleNode): ScheduleSplit {
  const relaxation = new ScheduleRelaxation(openings, meter, node.prices);
  const { state } = relaxation;
  const room = openings.room.map((left) => [...left]);
  for (const { isOpen, ...shift } of node.fixed) {
    relaxation.fixOpening(shift, isOpen);
    if (isOpen) openings.take(shift.line, room[shift.period]);
  }
  const isFixed = ({ line, period }: Shift): boolean =>
    node.fixed.some((one) => one.line === line && one.period === period);
  const free = openings.freeShifts.filter((shift) => !isFixed(shift));
  const doubtOf = (shift: Shift): number => 0.5 - Math.abs(relaxation.openingOf(shift) - 0.5);
  const boundOf = (): number => Math.max(node.bound, state.bound);

  for (let round = 0; round < SCHEDULES.roundsPerNode.most && relaxation.isAlive && boundOf() < meter.cutoff; round++) {
    if (
      round >= SCHEDULES.roundsPerNode.fewest &&
      state.ceiling - boundOf() <= SCHEDULES.leastNodePotential * (meter.cutoff - boundOf())
    )
      break;
    relaxation.raise(0);
  }
  meter.count(1, 0, 0);
  const bound = boundOf();
  const undecided =
    bound < meter.cutoff && relaxation.isAlive ? free.filter((shift) => doubtOf(shift) > SCHEDULES.decided) : [];
  const weightOf = (shift: Shift): number =>
    doubtOf(shift) * (openings.plant.lines[shift.line].openingCost + meter.precision);
  const shift = minBy(undecided, (one) => -weightOf(one));
  const prices = Float32Array.from(relaxation.prices);
  relaxation.dispose();
  if (!shift) return { nodes: [], closedAt: bound };

  const ways = openings.fits(shift.line, room[shift.period]) ? [false, true] : [false];
  const nodes = ways.map((isOpen) => ({ fixed: [...node.fixed, { ...shift, isOpen }], prices, bound }));
  return { nodes, closedAt: Infinity };
}
