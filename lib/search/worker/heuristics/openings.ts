// Heuristics that choose openings by their lines' LPs, and then schedule each line on the kernel.
import type { Flow } from '../../../plan/flows';
import type { Workshop } from '../workshop';
import type { Heuristic } from './heuristic';

/** The master's LP sees the whole plant, so a run guided by it needs less heat. */
const RUNS = {
  first: { sweeps: 30, heat: 0.7 },
  guided: { sweeps: 500, heat: 0.5 },
  free: { sweeps: 1500, heat: 1 },
  quick: { sweeps: 300, heat: 0.7 },
};
const LONGEST_POLISH = 200_000;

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
  name: 'anneal-openings',
  weight: 4,
  appliesTo: ({ hasTables }) => hasTables,
  async improve(workshop, { guide, count }) {
    if (count === 0 && !guide) return constructOnTables(workshop, 1);
    const { lineTables, plan, openings, meter } = workshop;
    const lines = lineTables();
    const best = lines.adopt(plan.flows);
    const patterns =
      guide && count % 3 !== 2 ? lines.anneal(guide, RUNS.guided) : lines.anneal(best, guide ? RUNS.free : RUNS.quick);
    if (openings.pinnedCost + lines.estimate(patterns) > 1.01 * meter.bestCost) return;
    lines.schedule(patterns, best);
    await proposePatterns(workshop, patterns);
  },
};

export const polishLines: Heuristic = {
  name: 'polish-lines',
  weight: 2,
  appliesTo: ({ hasTables }) => hasTables,
  async improve(workshop, { count, effort }) {
    const patterns = workshop.lineTables().adopt(workshop.plan.flows);
    workshop.lineTables().polish(patterns, Math.min(5 + 2 * count, 40), Math.min(effort, LONGEST_POLISH));
    await proposePatterns(workshop, patterns);
  },
};
