import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { checkPlan, generate, type Problem, setCoreBudget, solve } from '../../lib';
import { range, times } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';
import { COMMAND, scratch } from '../helpers/system';

test("a slow seller's one batch serves the whole of a long horizon", async () => {
  const problem: Problem = {
    periods: 90,
    lines: [{ id: 'kettle', capacity: 1000 }],
    products: [
      {
        id: 'relish',
        demand: times(90, () => 10),
        holdingCost: 0.01,
        firmLots: [{ line: 'kettle', period: 0, quantity: 900 }],
        routes: [{ line: 'kettle', lotMultiple: 900, setupCost: 5 }],
      },
    ],
  };
  const { status, plan } = await solve(problem, { threads: 1 });
  expect([status, plan.lots.length, plan.cost.total]).toEqual(['optimal', 1, 405.5]);
});

test('a line that makes one batch in each shift is proven', async () => {
  const random = new Random(3);
  const problem: Problem = {
    periods: 30,
    lines: [{ id: 'filler', capacity: 5000 }],
    products: range(12).map((index) => ({
      id: `P${index}`,
      demand: times(30, () => random.between(0, 40 + 60 * index)),
      holdingCost: 0.1,
      backlogCost: 1,
      routes: [{ line: 'filler', lotMultiple: 5000 }],
    })),
  };
  expect(await solve(problem, { threads: 1, gap: 1e-3 })).toMatchObject({ status: 'optimal' });
});

const kettles = () => generate({ weeks: 3, lines: 3, products: 12, multiples: 1, families: 3, secondRoutes: 0.3 });

test('with batches, one thread repeats itself', async () => {
  const run = async () => {
    const { plan, bound, stats } = await solve(kettles(), { threads: 1, nodeLimit: 300 });
    return { plan, bound, nodes: stats.nodes };
  };
  expect(await run()).toEqual(await run());
});

test('twelve threads, some of which wait for the next round, prove what one does', async () => {
  const problem = generate({ weeks: 1, lines: 2, products: 6, secondRoutes: 0.5, overtime: 0.2 });
  const alone = await solve(problem, { threads: 1, gap: 0 });
  setCoreBudget(12);
  const many = await solve(problem, { threads: 12, gap: 0 }).finally(() => setCoreBudget(availableParallelism()));
  expect([alone.status, many.status]).toEqual(['optimal', 'optimal']);
  expect(checkPlan(problem, many).faults).toEqual([]);
  expect(many.plan.cost.total).toBeCloseTo(alone.plan.cost.total, 2);
});

test('a trace names the parts that ran, and none that is switched off', () => {
  const folder = scratch({ 'plant.json': JSON.stringify(kettles()) });
  const env = { ...process.env, FRESHLOT_TRACE: `${folder}/trace`, FRESHLOT_WITHOUT: 'tidy-lots' };
  execFileSync(process.execPath, [COMMAND, 'solve', `${folder}/plant.json`, '--threads', '1', '--node-limit', '2000'], {
    env,
  });
  const entries = readFileSync(`${folder}/trace`, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const gainers = entries.filter(({ gain }) => gain > 0).map(({ part }) => part);
  expect(gainers).toContain('schedules');
  expect(entries.map(({ part }) => part)).toContain('dive');
  expect(entries.map(({ part }) => part)).not.toContain('tidy-lots');
});
