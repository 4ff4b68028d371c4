// Trees over openings, bounded by the relaxation by schedules.
import { linkedLines } from '../../../problem/plant';
import { minBy } from '../../../support/collections';
import { Openings, type Shift } from '../../shared/openings';
import type { ScheduleNode, ScheduleRoots, ScheduleSplit } from '../../shared/protocol';
import { SCHEDULES } from '../../shared/tuning';
import { subplantOf } from '../subplant';
import type { WorkerContext } from '../worker-context';
import { ScheduleRelaxation } from './schedule-relaxation';

/** Groups of lines meet only in the resources, which keep the prices that the relaxation has now. */
export function rootsOf({ openings }: WorkerContext, relaxation: ScheduleRelaxation): ScheduleRoots {
  const groups = linkedLines(openings.plant);
  if (groups.length === 1)
    return {
      nodes: [{ fixed: [], prices: Float32Array.from(relaxation.prices), bound: relaxation.state.bound }],
      offset: 0,
    };
  const { periods } = openings.plant;
  const { byShift, offset } = relaxation.resourcePrices;
  const nodes = groups.map((lines) => {
    const openingPrices = Float64Array.from(
      lines.flatMap((line) => [...byShift.subarray(line * periods, (line + 1) * periods)]),
    );
    // No cost is below 0.
    return { group: { lines, openingPrices }, fixed: [], prices: relaxation.pricesOn(lines), bound: 0 };
  });
  return { nodes, offset };
}

/** `elsewhere` is a bound on all of a plan's cost that is not this group's. */
export function splitNode(context: WorkerContext, node: ScheduleNode, elsewhere: number): ScheduleSplit {
  const { group } = node;
  const whole = context.openings.plant;
  const openings = group ? new Openings(subplantOf(whole, [], group.lines).plant) : context.openings;
  const share = openings.plant.lines.length / whole.lines.length;
  const meter = context.meter.scoped(share * context.meter.bestCost);
  const cutoff = context.meter.cutoff - elsewhere;
  const relaxation = new ScheduleRelaxation(openings, meter, node.prices, group?.openingPrices);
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
  const isSettled = (): boolean =>
    state.ceiling - boundOf() <=
    SCHEDULES.leastNodePotential * share * Math.min(cutoff - boundOf(), SCHEDULES.usualGap * context.meter.bestCost);

  const { fewest, most } = SCHEDULES.roundsPerNode;
  for (let round = 0; round < most && relaxation.isAlive && boundOf() < cutoff; round++) {
    if (round >= fewest && isSettled()) break;
    relaxation.raise(0);
  }
  meter.count(1, 0, 0);
  const bound = boundOf();
  const undecided =
    bound < cutoff && relaxation.isAlive ? free.filter((shift) => doubtOf(shift) > SCHEDULES.decided) : [];
  const weightOf = (shift: Shift): number =>
    doubtOf(shift) * (openings.plant.lines[shift.line].openingCost + meter.precision);
  const shift = minBy(undecided, (one) => -weightOf(one));
  const prices = Float32Array.from(relaxation.prices);
  relaxation.dispose();
  if (!shift) return { nodes: [], closedAt: bound };

  const ways = openings.fits(shift.line, room[shift.period]) ? [false, true] : [false];
  const nodes = ways.map((isOpen) => ({ group, fixed: [...node.fixed, { ...shift, isOpen }], prices, bound }));
  return { nodes, closedAt: Infinity };
}
