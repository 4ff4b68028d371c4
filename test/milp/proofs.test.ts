// Cases that can be worked by hand, each of a kind on which solvers prove what is false.
import { checkPlan, type Problem, solve, solveMilp } from '../../lib';
import { runMilp } from '../../lib/milp/run';
import { Scoreboard } from '../../lib/runtime/scoreboard';
import { LinearModel } from '../helpers/linear-model';
import { cplexLibrary, denseMilp, describeWithCplex } from '../helpers/milps';

/** 3 units flow only if a gate is paid for. The second outlet hides how little can flow. */
function gatedFlow(bigM: number) {
  const model = new LinearModel();
  const flow = model.column(2);
  const spill = model.column(-1);
  const gate = model.binary(70);
  model.row(3, [[flow, 1], [spill, -1]], Infinity); // prettier-ignore
  model.row(-Infinity, [[flow, 1], [gate, -bigM]], 0); // prettier-ignore
  return model.toMilp();
}

const lp = (costs, rows) => denseMilp(costs, rows, { upper: Infinity, integer: false });

const milpCases = (engine) => () => {
  test.each([1e5, 1e7, 1e9, 1e12])('a big-M of %d lets nothing through a shut gate', async (bigM) => {
    for (const start of [undefined, Float64Array.of(3, 0, 3 / bigM)]) {
      const { status, objective, solution } = await solveMilp(gatedFlow(bigM), { ...engine, start });
      expect([status, objective, solution[2]]).toEqual(['optimal', expect.closeTo(76, 6), 1]);
    }
  });

  test.each([1e6, 1e12])('a start that is one over a budget of %d does not count', async (budget) => {
    const milp = denseMilp([-4, -3, -2], [[-Infinity, [0.75 * budget, 0.25 * budget + 1, 5], budget]]);
    const result = await solveMilp(milp, { ...engine, start: Float64Array.of(1, 1, 0) });
    expect(result).toMatchObject({ status: 'optimal', objective: -6 });
  });

  test.each([undefined, Float64Array.of(10, 0)])('a free fall is unbounded, with the start %s', async (start) => {
    const result = await solveMilp(lp([2, -3], [[40, [6, 0], Infinity]]), { ...engine, start });
    expect(result).toMatchObject({ status: 'unbounded', stoppedBy: 'gap' });
  });

  test('an LP with a ray but no solution is infeasible', async () => {
    const milp = lp([0, 0, -1], [[2, [1, -1, 0], Infinity], [1, [-1, 1, 0], Infinity]]); // prettier-ignore
    expect(await solveMilp(milp, engine)).toMatchObject({ status: 'infeasible', stoppedBy: 'gap' });
  });

  test.each([1e-7, 1e-12])('costs of %d are not taken for 0', async (cost) => {
    const result = await solveMilp(lp([-cost, -3 * cost], [[-Infinity, [1, 1], 1 / cost]]), engine);
    expect(result).toMatchObject({ status: 'optimal', objective: expect.closeTo(-3, 9) });
  });

  test.each([1e-9, 1e-12])('a term of %d beside one of 1e8 is not rounded out of a proof', async (tiny) => {
    // The last column can pay for the first, whose own coefficient is as tiny.
    const milp = lp([-1, 0, 0], [[-Infinity, [tiny, 1, -tiny], 1e8]]);
    milp.columnLower[1] = 1e8;
    milp.columnUpper[2] = 5;
    expect((await solveMilp(milp, engine)).bound ?? -Infinity).toBeLessThanOrEqual(-5);
  });

  test('thousands of roundings in one direction do not lift a bound above the optimum', async () => {
    // Added to 2^53 in a double, each 1.5 counts as 2.
    const costs = [2 ** 53, ...Array(4000).fill(1.5), -(2 ** 53)];
    const milp = denseMilp(costs, [[0, costs.map(() => 1), Infinity]], { integer: false });
    milp.columnLower.fill(1);
    expect((await solveMilp(milp, engine)).bound).toBeLessThanOrEqual(6000);
  });

  test('a model of two rows and two columns is solved', async () => {
    const milp = denseMilp([-1, -1], [[-Infinity, [1, 0], 5], [-Infinity, [2, 2], 9]], { upper: 8 }); // prettier-ignore
    expect(await solveMilp(milp, engine)).toMatchObject({ status: 'optimal', objective: -4 });
  });

  test('a gap that rounding leaves open is not called closed', async () => {
    // The optimum is 2e-7, at prices of ten million.
    const milp = lp([-1e7, 2e-7, 4e7], [[-Infinity, [2, -4, -5], -4]]);
    milp.columnUpper.set([Infinity, 1, 4]);
    const result = await solveMilp(milp, { ...engine, gap: 0 });
    const hasQuadPrecision = process.arch === 'arm64' && process.platform === 'linux';
    if (hasQuadPrecision) return expect(result).toMatchObject({ status: 'optimal', objective: 2e-7 });
    expect(result).toMatchObject({ status: 'feasible', stoppedBy: 'precision', objective: 2e-7 });
    expect(result.bound).toBeLessThan(2e-7);
  });
};

describe('on CBC', milpCases({}));
describeWithCplex('on CPLEX', milpCases({ backend: 'cplex', cplexLibrary }));

describe("CBC's own search", () => {
  test('keeps the optimum of a row with two sides', async () => {
    const milp = denseMilp([-1, -3, 2, 2, -3], [[-0.5, [7, -5, 7, -8, 0], 5]]);
    milp.columnLower.set([0, 0, 0, 1, 1.5]);
    milp.columnUpper.set([9, 1, 4, 10, 2.5]);
    milp.integer[4] = 0;
    expect(await runMilp(milp, { headStart: 0 })).toMatchObject({ status: 'optimal', objective: -10.5 });
  });
});

const onePeriod = (lines, product): Problem => ({ periods: 1, lines, products: [{ id: 'pie', ...product }] });

describe.each(['auto', 'paper'] as const)('by the %s method', (method) => {
  test.each<[string, Problem, number]>([
    [
      'round costs do not hide a saving of half a step',
      // The oven makes 8.5 of the 10.
      onePeriod(
        [
          { id: 'oven', capacity: 20 },
          { id: 'grill', capacity: 30, openingCost: 100 },
        ],
        {
          demand: [10],
          shortageCost: 100,
          routes: [
            { line: 'oven', unitTime: 2, setupTime: 3, setupCost: 200 },
            { line: 'grill', unitTime: 2, setupCost: 300 },
          ],
        },
      ),
      350,
    ],
    [
      "a setup's three minutes count beside twenty million",
      onePeriod(
        [
          { id: 'small', capacity: 2e7 },
          { id: 'large', capacity: 1e9, openingCost: 400 },
        ],
        {
          demand: [2e7],
          routes: [
            { line: 'small', setupTime: 3, setupCost: 10 },
            { line: 'large', setupCost: 60 },
          ],
        },
      ),
      460,
    ],
    [
      'a small order beside a huge one pays its own setup',
      {
        periods: 2,
        lines: [{ id: 'oven', capacity: 1e9 }],
        products: [{ id: 'pie', demand: [2, 3e7], holdingCost: 9, routes: [{ line: 'oven', setupCost: 35 }] }],
      },
      70,
    ],
  ])('%s', async (_, problem, cost) => {
    const result = await solve(problem, { method });
    expect(result).toMatchObject({ status: 'optimal', stoppedBy: 'gap', plan: { cost: { total: cost } } });
    expect(checkPlan(problem, result).faults).toEqual([]);
  });

  test('a day too short for its one lot is infeasible', async () => {
    const problem = onePeriod([{ id: 'oven', capacity: 7, openingCost: 5 }], {
      demand: [6],
      routes: [{ line: 'oven', unitTime: 3, setupTime: 5 }],
    });
    expect(await solve(problem, { method })).toMatchObject({ status: 'infeasible', stoppedBy: 'gap' });
  });
});

describe('a search that ends without its proof', () => {
  const counts = { nodes: 0, iterations: 0 };
  const plan = { cost: 100, json: '{}' };
  const resultAfter = (...updates) => {
    const scoreboard = new Scoreboard(1e-4);
    updates.forEach((update, second) => scoreboard.note({ ...counts, ...update }, second));
    return scoreboard.result({ seconds: 9 });
  };

  test('does not say that it closed the gap', () => {
    expect(resultAfter({ plan, bound: 30 })).toMatchObject({ status: 'feasible', stoppedBy: 'precision', gap: 0.7 });
    expect(resultAfter({ bound: 30 })).toMatchObject({ status: 'unknown', stoppedBy: 'precision' });
  });

  test('fails a test if a plan refuted its bound, and for users warns and withdraws the bound', () => {
    const updates = [{ bound: 120 }, { plan, bound: 0, refutedBound: 120 }];
    expect(() => resultAfter(...updates)).toThrow('costs less than the bound 120');

    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const environment = jest.replaceProperty(process, 'env', {});
    const { status, stats } = resultAfter(...updates);
    environment.restore();
    expect([status, stats.history.map(({ bound }) => bound)]).toEqual(['feasible', [0, 0]]);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('withdrawn'), 'FreshlotWarning');
    warn.mockRestore();
  });
});
