// Heuristics that choose openings by their lines' LPs, and then schedule each line on the kernel.
import { type Flow, setupsOf } from '../../../plan/flows';
import { productsByLine } from '../../../problem/plant';
import { range } from '../../../support/collections';
import { fitsKernel } from '../../shared/decomposition';
import { excerptOf } from '../tables/excerpt';
import { LineTables } from '../tables/line-tables';
import type { Workshop } from '../workshop';
import type { Heuristic } from './heuristic';

/** The master's LP sees the whole plant, so a run guided by it needs less heat. */
const RUNS = {
  first: { sweeps: 30, heat: 0.7 },
  guided: { sweeps: 500, heat: 0.5 },
  free: { sweeps: 1500, heat: 1 },
  window: { sweeps: 300, heat: 0.7 },
};
const LONGEST_POLISH = 200_000;
/** In periods: a window's length, and how far beyond it setups may change. */
const [WINDOW, MARGIN] = [8, 4];

export async function proposePatterns(
  { lineTables, plan, openings }: Workshop,
  patterns: readonly number[],
): Promise<void> {
  const { cost, setups } = lineTables().bestOf(patterns);
  await plan.propose(setups, cost + openings.pinnedCost);
}

/** From every line open, or from the openings of a plan that may no longer fit. */
export async function constructOnTables(workshop: Workshop, care: number, hint?: readonly Flow[]): Promise<void> {
  const lines = workshop.lineTables();
  const patterns = lines.anneal(hint ? lines.adopt(hint) : lines.tables.map(() => -1), {
    ...RUNS.first,
    sweeps: care * RUNS.first.sweeps,
  });
  lines.schedule(patterns);
  await proposePatterns(workshop, patterns);
}

export const annealOpenings: Heuristic = {
  weight: 4,
  appliesTo: ({ hasTables }) => hasTables,
  async improve(workshop, { guide, count }) {
    if (count === 0 && !guide) return constructOnTables(workshop, 1);
    const { lineTables, plan, openings, meter } = workshop;
    const lines = lineTables();
    const best = lines.adopt(plan.flows);
    const patterns =
      guide && count % 3 !== 2 ? lines.anneal(guide, RUNS.guided) : lines.anneal(best, guide ? RUNS.free : RUNS.window);
    if (openings.pinnedCost + lines.estimate(patterns) > 1.01 * meter.bestCost) return;
    lines.schedule(patterns, best);
    await proposePatterns(workshop, patterns);
  },
};

export const polishLines: Heuristic = {
  weight: 2,
  appliesTo: ({ hasTables }) => hasTables,
  async improve(workshop, { count, effort }) {
    const patterns = workshop.lineTables().adopt(workshop.plan.flows);
    workshop.lineTables().polish(patterns, Math.min(5 + 2 * count, 40), Math.min(effort, LONGEST_POLISH));
    await proposePatterns(workshop, patterns);
  },
};

const periodsWithChoices = ({ plant, openings }: Workshop): number[] => {
  const periods = new Set(openings.choices.flat());
  return range(plant.periods).filter((period) => periods.has(period));
};

/** Cuts a window out of the plan, and anneals its openings on tables of its own. */
export const reopenWindow: Heuristic = {
  weight: 2,
  appliesTo: (workshop) =>
    !workshop.hasTables &&
    periodsWithChoices(workshop).length > 0 &&
    productsByLine(workshop.plant).every((products) =>
      fitsKernel(
        products.map((index) => workshop.plant.products[index]),
        WINDOW + 2 * MARGIN,
      ),
    ),
  async improve(workshop) {
    const { plant, openings, plan, random, meter } = workshop;
    const periods = periodsWithChoices(workshop);
    const first = Math.max(
      0,
      Math.min(periods.length - WINDOW, random.between(-MARGIN, periods.length - WINDOW + MARGIN)),
    );
    const window = { first: periods[first], last: periods[Math.min(first + WINDOW, periods.length) - 1] };
    const around = (period: number, steps: number): number => Math.max(0, Math.min(plant.periods - 1, period + steps));
    const span = { first: around(window.first, -MARGIN), last: around(window.last, MARGIN) };
    const { tables, fixed } = excerptOf(workshop, window, span);
    const lines = new LineTables(tables, openings, random, meter);
    const current = lines.adopt(plan.flows);
    const before = lines.bestOf(current).cost;
    const patterns = lines.anneal(current, RUNS.window);
    lines.schedule(patterns, current);
    const { cost, setups } = lines.bestOf(patterns);
    lines.dispose();
    if (cost < before * (1 - 1e-7))
      await plan.propose([...setupsOf(plant, fixed), ...setups], plan.cost - (before - cost));
  },
};
