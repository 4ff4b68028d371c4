// Chooses the openings of a few periods anew, on pattern tables of their own.
import { setupsOf } from '../../../plan/setups';
import { productsByLine, type Span } from '../../../problem/plant';
import { range } from '../../../support/collections';
import { fitsKernel } from '../../shared/decomposition';
import { OPENING_ANNEALING } from '../../shared/tuning';
import { costPerLot } from '../../shared/yardsticks';
import { windowSubproblem } from '../tables/window-subproblem';
import { LineTables } from '../tables/line-tables';
import type { WorkerContext } from '../worker-context';
import type { Heuristic } from './heuristic';
import { allShifts, coolingOf } from './setups';

function periodsWithChoices({ plant, openings }: WorkerContext): number[] {
  const periods = new Set(openings.choices.flat());
  return range(plant.periods).filter((period) => periods.has(period));
}

function pickWindow(context: WorkerContext): { window: Span; span: Span } {
  const { plant, random } = context;
  const periods = periodsWithChoices(context);
  const length = Math.min(
    periods.length,
    random.between(OPENING_ANNEALING.window.shortest, OPENING_ANNEALING.window.longest),
  );
  const overhang = Math.floor(length / 2);
  const start = Math.max(
    0,
    Math.min(periods.length - length, random.between(-overhang, periods.length - length + overhang)),
  );
  const first = periods[start];
  const last = periods[start + length - 1];
  const span = {
    first: Math.max(0, first - OPENING_ANNEALING.window.margin),
    last: Math.min(plant.periods - 1, last + OPENING_ANNEALING.window.margin),
  };
  return { window: { first, last }, span };
}

export const reopenWindow: Heuristic = {
  name: 'reopen-window',
  appliesTo: (context) =>
    !context.hasTables &&
    periodsWithChoices(context).length > 0 &&
    productsByLine(context.plant).every((products) =>
      fitsKernel(
        products.map((index) => context.plant.products[index]),
        OPENING_ANNEALING.window.longest + 2 * OPENING_ANNEALING.window.margin,
      ),
    ),
  improve(context, { count }) {
    const { plant, openings, plan, random, meter } = context;
    const { window, span } = pickWindow(context);
    // The plan's routes suit its openings, and so would hide better ones.
    const { tables, fixed } = windowSubproblem(context, window, span, count % 2 ? 'main line' : 'as planned');
    const lines = new LineTables(tables, openings, random, meter);
    const current = lines.adopt(plan.flows);
    const patterns = lines.anneal(current, OPENING_ANNEALING.windowRun);
    lines.schedule(patterns, current);
    const { cost, setups } = lines.bestOf(patterns);
    lines.dispose();
    if (cost === Infinity || patterns.every((pattern, line) => pattern === current[line])) return;
    const cooling = coolingOf(
      costPerLot(plant, plan.flows),
      OPENING_ANNEALING.windowSettling.heat,
      OPENING_ANNEALING.windowSettling.movesPerLot * setups.length,
    );
    plan.rework((annealer) => {
      annealer.adopt(new Map([...setupsOf(plant, fixed), ...setups]));
      annealer.anneal(allShifts(context, undefined, span), cooling);
    });
  },
};
