// Fits a plan to a small change in its plant, and leaves alone what is far from that change.
import type { Flow } from '../../../plan/flows';
import { setupsOf } from '../../../plan/setups';
import { range } from '../../../support/collections';
import type { Shift } from '../../shared/openings';
import type { Focus } from '../../shared/protocol';
import { MENDING } from '../../shared/tuning';
import { costPerLot } from '../../shared/yardsticks';
import type { WorkerContext } from '../worker-context';
import { allShifts, coolingOf } from './setups';

function shiftsNear(context: WorkerContext, { first, last }: Focus['span'], lines: number[], reach: number): Shift[] {
  const span = { first: Math.max(0, first - reach), last: Math.min(context.plant.periods - 1, last + reach) };
  return allShifts(context, lines, span);
}

export function mend(context: WorkerContext, hint: Flow[], { lines, span }: Focus): void {
  const { plant, plan, meter, random } = context;
  const allLines = range(plant.lines.length);
  const scale = costPerLot(plant, hint);
  const lotsPerShift = (setupsOf(plant, hint).size || 1) / (allShifts(context).length || 1);
  const near = shiftsNear(context, span, lines, MENDING.reach);
  if (near.length === 0) return;
  const begun = meter.effort;
  plan.rework(
    (annealer) => annealer.anneal(near, coolingOf(0, 0, MENDING.coldMovesPerLot * lotsPerShift * near.length)),
    hint,
  );

  for (let round = 0; round < MENDING.rounds && !meter.isStopped; round++) {
    const hasPlan = plan.cost < Infinity;
    if (!hasPlan) plan.sharpenPenalty();
    const deadline = (hasPlan ? begun + round * MENDING.effortPerRound : meter.effort) + MENDING.effortPerRound;
    plan.rework(
      (annealer) => {
        for (let run = 0; run < MENDING.mostRuns && meter.effort < deadline && !meter.isStopped; run++) {
          const { heat, movesPerLot, kicks, isOnAllLines } = random.pick(MENDING.runs);
          const shifts = shiftsNear(context, span, isOnAllLines ? allLines : lines, random.between(1, MENDING.reach));
          const moves = movesPerLot * lotsPerShift * shifts.length;
          if (moves > 0) annealer.anneal(shifts, coolingOf(scale, heat, moves, MENDING.effortPerRun, kicks));
        }
      },
      hasPlan ? undefined : hint,
    );
  }
}
