// An earlier plan's lots as those that the floor expects, and what any other lot costs.
import { periodLabelsOf } from '../problem/plant';
import type { PerPeriod, Problem } from '../problem/types';
import { groupBy } from '../support/collections';
import { withDigits } from '../support/digits';
import type { EarlierPlan } from './earlier-plan';
import { type Plan, realCostOf } from './types';

/** After the frozen periods, a change costs in full for `full` periods, and then falls evenly to nothing over `fading`. */
const PERIODS = { full: 3, fading: 4 };
/** Of what the earlier plan spent on setups and openings, for each lot. */
const USUAL_SHARE = 0.5;

export function usualChangeCost({ cost, lots }: Plan): number {
  const spent = cost.setup + cost.opening || realCostOf(cost) - cost.production - cost.shortage;
  return withDigits((USUAL_SHARE * Math.max(0, spent)) / (lots.length || 1), 2);
}

function changeCostsOf(problem: Problem, earlier: EarlierPlan, frozen: number, given?: PerPeriod): number[] {
  if (Array.isArray(given)) return [...given];
  const own = problem.changeCost;
  if (given === undefined && Array.isArray(own)) return own;
  const cost = given ?? (own as number | undefined) ?? usualChangeCost(earlier.plan);
  const end = frozen + PERIODS.full + PERIODS.fading;
  return periodLabelsOf(problem).map((_, period) => {
    const share = earlier.newPeriods.includes(period) ? 0 : Math.max(0, end - period) / (PERIODS.fading + 1);
    return share >= 1 ? cost : withDigits(share * cost, 6);
  });
}

export function withAgreedLots(
  problem: Problem,
  earlier: EarlierPlan,
  frozen: number,
  changeCost?: PerPeriod,
): Problem {
  const byProduct = groupBy(earlier.plan.lots, ({ product }) => product);
  return {
    ...problem,
    changeCost: changeCostsOf(problem, earlier, frozen, changeCost),
    products: problem.products.map((product) => {
      const lots = [...(product.agreedLots ?? []), ...(byProduct.get(product.id) ?? [])].filter(
        ({ line, period }) => period >= 0 && product.routes.some((route) => route.line === line),
      );
      const distinct = new Map(lots.map(({ line, period }) => [`${period} ${line}`, { line, period }]));
      return distinct.size > 0 ? { ...product, agreedLots: [...distinct.values()] } : product;
    }),
  };
}
