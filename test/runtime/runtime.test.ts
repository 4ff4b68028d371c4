import { checkPlan, generate, getCoreBudget, setCoreBudget, solve, type SolveOptions } from '../../lib';
import { times } from '../../lib/support/collections';
import { sausagePlant } from '../helpers/plants';
import { launch, solverPids, until } from '../helpers/system';

const LONG = { class: 5, seed: 1, periods: 30 };
const budget = getCoreBudget();
afterEach(() => setCoreBudget(budget));

/** A solve that would run for minutes, which does `action` once it has a plan. */
function solveAndThen(action: () => void, options: SolveOptions = {}) {
  let isDone = false;
  const onProgress = ({ cost }: any) => cost !== undefined && !isDone && ((isDone = true), action());
  return solve(generate(LONG), { timeLimit: 100, onProgress, ...options });
}

const killSolvers = (signal: string) => solverPids(process.pid).forEach((pid) => process.kill(pid, signal));
const host = (script: string) =>
  launch(process.execPath, ['-e', `const { generate, solve } = require('./dist'); ${script}`]);

test('an abort gives the best plan so far', async () => {
  const controller = new AbortController();
  const result = await solveAndThen(() => controller.abort(), { signal: controller.signal });
  expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'signal' });
  expect(checkPlan(generate(LONG), result).valid).toBe(true);
});

test.each(['auto', 'paper'] as const)('%s stops on time, and claims nothing', async (method) => {
  const result = await solve(generate(LONG), { method, timeLimit: 0.5 });
  expect(result.stoppedBy).toBe('time');
  expect(['feasible', 'unknown']).toContain(result.status);
});

test('progress only ever improves', async () => {
  const seen = [];
  const result = await solve(generate(LONG), { timeLimit: 3, onProgress: (progress) => seen.push(progress) });
  const costs = seen.flatMap(({ cost }) => cost ?? []);
  const bounds = seen.map(({ bound }) => bound);
  expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  expect([costs.at(-1), bounds.at(-1)]).toEqual([result.plan.cost.total, result.bound]);
});

test.each(['SIGKILL', 'SIGABRT'])(
  'a solver that dies of %s leaves its best plan, and the next call works',
  async (signal) => {
    expect(await solveAndThen(() => killSolvers(signal))).toMatchObject({ status: 'feasible', stoppedBy: 'crash' });
    expect((await solve(sausagePlant())).status).toBe('optimal');
  },
);

test('a solver that dies with no plan is a typed error', async () => {
  const solving = solve(generate(LONG), { method: 'paper', onProgress: () => killSolvers('SIGKILL') });
  await expect(solving).rejects.toMatchObject({ name: 'SolverError', code: 'SOLVER_CRASHED' });
});

test('a frozen solver cannot hold up an abort', async () => {
  const controller = new AbortController();
  const result = await solveAndThen(() => (killSolvers('SIGSTOP'), controller.abort()), { signal: controller.signal });
  killSolvers('SIGKILL');
  expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'signal' });
});

test('a warm solver that died while idle is replaced', async () => {
  await solve(sausagePlant());
  killSolvers('SIGKILL');
  expect((await solve(sausagePlant())).status).toBe('optimal');
});

test('the memory limit stops a solve', async () => {
  await expect(solve(generate(LONG), { method: 'paper', memoryLimit: 10 })).rejects.toMatchObject({
    code: 'MEMORY_LIMIT',
  });
});

test("one solve's memory does not count against the next one's limit", async () => {
  const { stats } = await solve(generate({ class: 5, lines: 100, products: 1100 }), { timeLimit: 4 });
  expect(stats.peakMemory).toBeGreaterThan(110);
  const before = solverPids(process.pid);
  expect((await solve(sausagePlant(), { memoryLimit: 110, threads: 1 })).status).toBe('optimal');
  await until(() => before.some((pid) => !solverPids(process.pid).includes(pid)));
});

test('many solves at once share a few warm processes', async () => {
  setCoreBudget(2);
  const results = await Promise.all(
    times(60, (index) =>
      solve({ ...sausagePlant(), lines: [{ id: 'sausage', capacity: 480, openingCost: 900 + index }] }),
    ),
  );
  expect(results.map(({ plan }) => plan.cost.total)).toEqual(times(60, (index) => 1340 + index));
  expect(solverPids(process.pid).length).toBeLessThanOrEqual(2);
});

test('waiting costs no time, and a waiting solve can be aborted', async () => {
  setCoreBudget(1);
  const order = [];
  const track = (name, solving) => solving.then((result) => (order.push(name), result));
  const controller = new AbortController();
  const solves = [
    track('long', solve(generate(LONG), { timeLimit: 4 })),
    track('aborted', solve(sausagePlant(), { signal: controller.signal })),
    track('patient', solve(sausagePlant(), { timeLimit: 3 })),
  ];
  setTimeout(() => controller.abort(), 50);
  expect(await Promise.all(solves)).toMatchObject([
    { stoppedBy: 'time' },
    { status: 'unknown', stoppedBy: 'signal' },
    { status: 'optimal' },
  ]);
  expect(order).toEqual(['aborted', 'long', 'patient']);
});

test("the caller's objects are neither changed nor read later", async () => {
  const freeze = (value) =>
    typeof value === 'object' ? (Object.values(value).forEach(freeze), Object.freeze(value)) : value;
  const initialPlan = await solve(freeze(sausagePlant()));
  const problem = sausagePlant();
  const solving = solve(problem, freeze({ initialPlan }));
  problem.products[0].demand[0] = 1;
  expect((await solving).plan.cost.total).toBe(1340);
});

test('a throwing onProgress gives one warning, and an idle library lets the host exit', async () => {
  const script = host(`
    const callbacks = [() => { throw new Error('oops'); }, async () => { throw new Error('oops'); }];
    Promise.all(callbacks.map((onProgress) => solve(generate(), { onProgress }))).then((all) => console.log(all.map((r) => r.status).join()));`);
  expect(await script.exited).toBe(0);
  expect(script.output).toContain('optimal,optimal');
  expect(script.output.match(/onProgress threw: oops/g)).toHaveLength(2);
});

test('it works from a worker thread', async () => {
  const inner = `require('./dist').solve(require('./dist').generate()).then((result) => console.log(result.status))`;
  const script = host(`new (require('node:worker_threads').Worker)(${JSON.stringify(inner)}, { eval: true })`);
  expect(await script.exited).toBe(0);
  expect(script.output).toBe('optimal\n');
});

test.each(['auto', 'paper'])('no %s solver outlives a killed host', async (method) => {
  const script = host(
    `solve(generate(${JSON.stringify(LONG)}), { method: '${method}', timeLimit: 1000, onProgress: () => console.log('running') })`,
  );
  await until(() => script.output.includes('running'));
  const pids = solverPids(script.child.pid);
  expect(pids).toHaveLength(1);
  script.child.kill('SIGKILL');
  await until(() => !solverPids().includes(pids[0]));
});
