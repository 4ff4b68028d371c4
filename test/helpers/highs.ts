import loadHighs from 'highs';
import type { LinearModel, Truth } from './linear-model';

let highs;

/** For models with ordinary numbers and a floor. */
export async function optimumByHighs({ columns, rows }: LinearModel): Promise<Truth> {
  highs ??= await loadHighs();
  const sum = (terms: number[][]) =>
    ['0 zero', ...terms.map(([column, value]) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} c${column}`)].join('\n ');
  const spell = (bound: number) => String(bound).replace('Infinity', 'inf');
  const text = [
    ['Minimize', sum(columns.map(({ cost }, column) => [column, cost])), 'Subject To', 'zero = 0'],
    rows.flatMap(({ lower, terms }) => (lower > -Infinity ? `${sum(terms)} >= ${lower}` : [])),
    rows.flatMap(({ terms, upper }) => (upper < Infinity ? `${sum(terms)} <= ${upper}` : [])),
    ['Bounds', ...columns.map(({ lower, upper }, column) => `${spell(lower)} <= c${column} <= ${spell(upper)}`)],
    ['General', ...columns.flatMap(({ integer }, column) => (integer ? `c${column}` : [])), 'End'],
  ];
  const run = (presolve: string) =>
    highs.solve(text.flat().join('\n'), {
      presolve,
      mip_rel_gap: 0,
      mip_abs_gap: 1e-7,
      mip_feasibility_tolerance: 1e-8,
    });
  // Now and then its presolve gives a solution that it rejects or that has no value, or calls a model infeasible that is not.
  let answer;
  try {
    answer = run('on');
  } catch {
    answer = undefined;
  }
  if (answer?.Status !== 'Optimal' || Number.isNaN(answer.ObjectiveValue)) answer = run('off');
  const { Status, ObjectiveValue } = answer;
  if (Status !== 'Optimal' && Status !== 'Infeasible') throw new Error(`HiGHS ended with ${Status}`);
  return Status === 'Optimal' ? ObjectiveValue : 'infeasible';
}
