import { checkPlan, generate, type PlanUpdate, solve, whatIf } from '../../lib';
import { dailyPlant } from '../helpers/daily-rules';
import { sausagePlant, seeds } from '../helpers/plants';
import { refusal } from '../helpers/system';

function listener() {
  const updates: PlanUpdate[] = [];
  return { updates, onPlan: (update: PlanUpdate) => void updates.push(update) };
}

test('plans come while the search runs, each checked and cheaper, and the last is the result', async () => {
  const problem = generate({ weeks: 4, seed: 2, multiples: 0.6 });
  const { updates, onPlan } = listener();
  const enough = new AbortController();
  const result = await solve(problem, {
    signal: enough.signal,
    onPlan: (update) => (onPlan(update), updates.length === 3 && enough.abort()),
  });
  expect(result.stoppedBy).toBe('signal');
  updates.forEach(({ plan, bound, seconds }, at) => {
    expect(checkPlan(problem, plan).valid).toBe(true);
    expect(bound).toBeLessThanOrEqual(result.plan.cost.total);
    expect(plan.cost.total).toBeLessThanOrEqual(updates[at - 1]?.plan.cost.total ?? Infinity);
    expect(seconds).toBeGreaterThanOrEqual(updates[at - 1]?.seconds ?? 0);
  });
  expect(updates.at(-1).plan).toEqual(result.plan);
});

test.each(seeds(6))("the last plan is the result's, by any method and from any start, seed %i", async (seed) => {
  const problem = dailyPlant(seed);
  const initialPlan = await solve(problem, { gap: 1 });
  for (const options of [
    {},
    { method: 'paper' as const },
    { initialPlan },
    { initialPlan, signal: AbortSignal.abort() },
  ])
    for (const call of [solve, whatIf]) {
      const { updates, onPlan } = listener();
      const { plan } = await call(problem, {
        ...options,
        ...(call === whatIf && { changes: [{ line: problem.lines[0].id, amount: 9 }] }),
        onPlan,
      });
      expect(updates.at(-1)?.plan).toEqual(plan);
    }
});

test('a callback that spoils its plan and throws harms nothing', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const result = await solve(sausagePlant(), {
    onPlan({ plan }) {
      plan.lots.length = 0;
      throw new Error('full');
    },
  });
  expect(checkPlan(sausagePlant(), result).valid).toBe(true);
  expect(warn.mock.calls).toEqual([['onPlan threw: full', 'FreshlotWarning']]);
  warn.mockRestore();
  expect((await refusal(() => solve(sausagePlant(), { onPlan: 1 as any }))).message).toMatch(
    /onPlan: must be a function/,
  );
});
