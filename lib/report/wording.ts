import { COST_PARTS, type Cost, partOf, type Result, type StoppedBy } from '../plan/types';
import type { Change } from '../problem/changeovers';
import { formatNumber, formatPercent } from '../support/text';

const STOPS: Record<StoppedBy, string> = {
  gap: 'The search finished',
  time: 'Time ran out',
  nodes: 'The node limit was reached',
  signal: 'The search was stopped',
  crash: 'The solver died',
  precision: "The plant's numbers differ too much in size for a full proof",
};

/** The result's status in plain words. */
export function verdictOf({ status, stoppedBy, bound = 0, gap = 0 }: Result): { headline: string; detail: string } {
  const floor = `No plan can cost less than ${formatNumber(bound)}`;
  const margin = `${floor}, so at most ${formatPercent(gap, gap < 1e-4 ? 4 : 2)} could still be saved.`;
  if (status === 'optimal')
    return { headline: 'Optimal plan', detail: gap === 0 ? 'It is proven that no plan costs less.' : margin };
  if (status === 'feasible') return { headline: 'Best plan found', detail: `${STOPS[stoppedBy]}. ${margin}` };
  if (status === 'infeasible')
    return { headline: 'No plan is possible', detail: 'It is proven that no plan keeps all the rules.' };
  return {
    headline: 'No plan found yet',
    detail:
      stoppedBy === 'precision'
        ? `${STOPS.precision}. A plan may exist; try units that bring them closer together.`
        : `${STOPS[stoppedBy]} before a plan was found. One may exist; allow more time.`,
  };
}

/** What a changeover takes, without the parts that are 0. */
export const changeWords = ({ time, cost }: Change): string =>
  [time > 0 && `time ${formatNumber(time)}`, cost > 0 && `cost ${formatNumber(cost)}`].filter(Boolean).join(', ');

/** The parts of the cost that are not zero, largest first. */
export const costSplit = (cost: Cost): { part: string; amount: number; share: number }[] =>
  COST_PARTS.filter((part) => partOf(cost, part) > 0)
    .map((part) => ({ part, amount: partOf(cost, part), share: partOf(cost, part) / cost.total }))
    .sort((a, b) => b.amount - a.amount);
