// Chooses the openings of a few periods anew, on pattern tables of their own.
import { setupsOf } from '../../../plan/setups';
import { productsByLine, type Span } from '../../../problem/plant';
import { range } from '../../../support/collections';
import { fitsKernel } from '../../shared/decomposition';
import { costPerLot } from '../../shared/yardsticks';
import { excerptOf } from '../tables/excerpt';
import { LineTables } from '../tables/line-tables';
import type { Workshop } from '../workshop';
import type { Heuristic } from './heuristic';
import { allShifts, coolingOf } from './setups';

/** In periods: a window's length, and how far beyond it setups may change. */
const WINDOW = { shortest: 5, longest: 10, margin: 4 };
const RUN = { sweeps: 600, heat: 1 };
/** The tables keep each demand on one line. A cool anneal then lets lots take their other routes. */
const SETTLING = { heat: 0.1, movesPerLot: 300 };

function periodsWithChoices({ plant, openings }: Workshop): number[] {
  const periods = new Set(openings.choices.flat());
  return range(plant.periods).filter((period) => periods.has(period));
}

function pickWindow(workshop: Workshop): { window: Span; span: Span } {
  const { plant, random } = workshop;
  const periods = periodsWithChoices(workshop);
  const length = Math.min(periods.length, random.between(WINDOW.shortest, WINDOW.longest));
  const overhang = Math.floor(length / 2);
  const start = Math.max(
    0,
    Math.min(periods.length - length, random.between(-overhang, periods.length - length + overhang)),
  );
  const [first, last] = [periods[start], periods[start + length - 1]];
  const span = { first: Math.max(0, first - WINDOW.margin), last: Math.min(plant.periods - 1, last + WINDOW.margin) };
  return { window: { first, last }, span };
}

export const reopenWindow: Heuristic = {
  name: 'reopen-window',
  weight: 12,
  appliesTo: (workshop) =>
    !workshop.hasTables &&
    periodsWithChoices(workshop).length > 0 &&
    productsByLine(workshop.plant).every((products) =>
      fitsKernel(
        products.map((index) => workshop.plant.products[index]),
        WINDOW.longest + 2 * WINDOW.margin,
      ),
    ),
  improve(workshop, { count }) {
    const { plant, openings, plan, random, meter } = workshop;
    const { window, span } = pickWindow(workshop);
    // The plan's routes suit its openings, and so would hide better ones.
    const { tables, fixed } = excerptOf(workshop, window, span, count % 2 ? 'main line' : 'as planned');
    const lines = new LineTables(tables, openings, random, meter);
    const current = lines.adopt(plan.flows);
    const patterns = lines.anneal(current, RUN);
    lines.schedule(patterns, current);
    const { cost, setups } = lines.bestOf(patterns);
    lines.dispose();
    if (cost === Infinity || patterns.every((pattern, line) => pattern === current[line])) return;
    const cooling = coolingOf(costPerLot(plant, plan.flows), SETTLING.heat, SETTLING.movesPerLot * setups.length);
    plan.rework((annealer) => {
      annealer.adopt(new Map([...setupsOf(plant, fixed), ...setups]));
      annealer.anneal(allShifts(workshop, undefined, span), cooling);
    });
  },
};
