// One contract for every back end, run on the real engines.
import { checkPlan, generate, type MilpOptions, solve, solveMilp } from '../../lib';
import { range, sumBy, times } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';
import { cplexLibrary, denseMilp, describeWithCplex, hardMilp, knapsack } from '../helpers/milps';
import { randomPlant } from '../helpers/plants';
import { scratch } from '../helpers/system';

const contract = (engine: MilpOptions) => () => {
  test('solves a knapsack', async () => {
    const result = await solveMilp(knapsack(), engine);
    expect(result).toMatchObject({
      status: 'optimal',
      stoppedBy: 'gap',
      objective: expect.closeTo(-220),
      bound: expect.closeTo(-220),
    });
    expect([...result.solution].map((value) => Math.abs(Math.round(value)))).toEqual([0, 1, 1]);
  });

  test('solves an LP with a ranged row, a free row and free columns', async () => {
    const rows: any = [
      [2, [1, 1], 5],
      [-1, [1, -1], Infinity],
      [-Infinity, [3, 3], Infinity],
    ];
    const result = await solveMilp(
      denseMilp([1, -2], rows, { lower: -Infinity, upper: Infinity, integer: false }),
      engine,
    );
    expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(-4), nodes: 0 });
  });

  test.each(range(12))('agrees with enumeration, seed %i', async (seed) => {
    const random = new Random(seed);
    const draw = () => times(9, () => random.between(-9, 9));
    const costs = draw();
    const rows = times(3, (): [number, number[], number] => [random.between(-4, 0), draw(), random.between(0, 3)]);
    const dot = (values, bits) => sumBy(values, (value: number, bit) => value * ((bits >> bit) & 1));
    const best = Math.min(
      ...range(512)
        .filter((bits) =>
          rows.every(([least, values, most]) => dot(values, bits) >= least && dot(values, bits) <= most),
        )
        .map((bits) => dot(costs, bits)),
    );
    expect(await solveMilp(denseMilp(costs, rows), { ...engine, gap: 0 })).toMatchObject({
      status: 'optimal',
      objective: expect.closeTo(best),
    });
  });

  test.each([
    ['infeasible', 'the LP has no solution', denseMilp([1, 1], [[3, [1, 1], Infinity]])],
    ['infeasible', 'only whole numbers fail', denseMilp([1, 1], [[1, [2, 2], 1]])],
    ['infeasible', 'bounds cross', denseMilp([1], [], { lower: 2 })],
    [
      'unbounded',
      'an LP has no floor',
      denseMilp([-1, 0], [[0, [1, -1], Infinity]], { upper: Infinity, integer: false }),
    ],
    ['unbounded', 'a MILP has no floor', denseMilp([-1, 0], [[0, [1, -1], Infinity]], { upper: Infinity })],
    ['optimal', 'there are no rows', denseMilp([-1, 1], [])],
    ['optimal', 'there is nothing at all', denseMilp([], [])],
  ])('says %s when %s', async (status, _, milp) => {
    expect(await solveMilp(milp, engine)).toMatchObject({ status, stoppedBy: 'gap' });
  });

  test('stops on time, with a solution, a bound and counts', async () => {
    const result = await solveMilp(hardMilp(), { ...engine, timeLimit: 3, gap: 0 });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'time' });
    expect(result.bound).toBeLessThan(result.objective);
    expect(result.iterations).toBeGreaterThan(0);
  });

  test('stops on nodes, and on a loose gap', async () => {
    const limited = await solveMilp(hardMilp(), { ...engine, nodeLimit: 20, gap: 0, threads: 1 });
    expect(limited.stoppedBy).toBe('nodes');
    expect(limited.nodes).toBeGreaterThanOrEqual(20);
    const loose = await solveMilp(hardMilp(), { ...engine, gap: 0.2 });
    expect(loose).toMatchObject({ status: 'optimal', stoppedBy: 'gap' });
    expect(loose.bound).toBeLessThan(loose.objective);
  });

  test('reports progress, and keeps what it reported when cancelled', async () => {
    const controller = new AbortController();
    let reported;
    const onProgress = ({ objective }) => objective !== undefined && ((reported ??= objective), controller.abort());
    const result = await solveMilp(hardMilp(), { ...engine, gap: 0, signal: controller.signal, onProgress });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'signal' });
    expect(result.objective).toBeLessThanOrEqual(reported);
  });

  test('is never worse than its start, and shrugs off a bad one', async () => {
    const good = await solveMilp(hardMilp(), { ...engine, nodeLimit: 300, threads: 1 });
    const warm = await solveMilp(hardMilp(), { ...engine, gap: 0.5, start: good.solution });
    expect(warm.objective).toBeLessThanOrEqual(good.objective + 1e-6);
    expect(await solveMilp(knapsack(), { ...engine, start: Float64Array.of(1, 1, 1) })).toMatchObject({
      objective: expect.closeTo(-220),
    });
  });

  test.each(range(6))('serves both methods, seed %i', async (seed) => {
    const problem = randomPlant(seed, { extras: true, secondRoutes: seed % 2 === 0, periods: 4 });
    const expected = await solve(problem);
    for (const method of ['auto', 'paper'] as const) {
      const result = await solve(problem, { ...(engine as object), method, gap: 0 });
      expect(result.status).toBe(expected.status);
      expect(result.plan?.cost.total ?? -1).toBeCloseTo(expected.plan?.cost.total ?? -1, 4);
      expect(checkPlan(problem, result).valid).toBe(expected.status === 'optimal');
    }
  });
};

describe('CBC', contract({ backend: 'cbc' }));
describeWithCplex('CPLEX', contract({ backend: 'cplex', cplexLibrary }));

describeWithCplex('CPLEX Community Edition', () => {
  const isCommunity = cplexLibrary?.includes('.venv');
  (isCommunity ? test : test.skip)('says when a model is too large for it', async () => {
    const options = { backend: 'cplex', cplexLibrary, method: 'paper' } as const;
    await expect(solve(generate({ class: 1 }), options)).rejects.toMatchObject({
      code: 'CPLEX_SIZE_LIMIT',
      message: expect.stringContaining('1,000'),
    });
  });
});

test.each([
  ['a missing path', () => `${scratch()}/nowhere`, /No CPLEX library/],
  [
    'a file that is no library',
    () => `${scratch({ 'libcplex2211.so': 'text' })}/libcplex2211.so`,
    /could not be loaded/,
  ],
])('CPLEX at %s is a clear error', async (_, path, message) => {
  const expected = { name: 'SolverError', code: 'CPLEX_NOT_FOUND', message: expect.stringMatching(message) };
  await expect(solveMilp(knapsack(), { backend: 'cplex', cplexLibrary: path() })).rejects.toMatchObject(expected);
  await expect(solve(generate(), { backend: 'cplex', cplexLibrary: path() })).rejects.toMatchObject(expected);
});
