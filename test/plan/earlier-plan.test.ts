import { checkPlan, generate, type Lot, type Problem, readProblem, type Result, solve, writeProblem } from '../../lib';
import { identicalLinesPlant } from '../helpers/plant-families';
import { randomPlant, rescaled, seeds } from '../helpers/plants';
import { pageText, sheetsOf, summaryOf, written } from '../helpers/reports';
import { scratch } from '../helpers/system';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu'];

/** Each day's demand is made on that day. */
const bakery = (first: number, demand = [10, 20, 30]): Problem => ({
  periods: DAYS.slice(first, first + 3),
  lines: [{ id: 'oven', capacity: 100 }],
  products: [{ id: 'pie', demand, holdingCost: 10, routes: [{ line: 'oven', setupCost: 5 }] }],
});

const placesOf = (lots: Lot[]) => lots.map(({ product, line, period }) => `${product} ${line} ${period}`).sort();

test('a start is matched by label, and every report says what changed', async () => {
  const tomorrow = bakery(1, [20, 35, 40]);
  const result = await solve(tomorrow, { initialPlan: await solve(bakery(0)) });
  const lot = (period, quantity) => ({ line: 'oven', period, quantity });
  expect([result.periods, result.start]).toEqual([
    ['Tue', 'Wed', 'Thu'],
    {
      matchedBy: 'label',
      wasValid: false,
      hasSameHorizon: false,
      newPeriods: [2],
      cost: 15,
      lots: 2,
      kept: 2,
      outside: 1,
      changes: [
        { kind: 'resized', product: 'pie', before: lot(1, 30), after: lot(1, 35) },
        { kind: 'added', product: 'pie', after: lot(2, 40) },
      ],
    },
  ]);
  const sheets = await sheetsOf(await written('plan.xlsx', tomorrow, result));
  expect(sheets.changes[1]).toEqual(['resized', 'pie', 'oven', 'Wed', 30, 'oven', 'Wed', 35]);
  for (const text of [summaryOf(tomorrow, result), await pageText(tomorrow, result), sheets.summary.join()])
    expect(text).toMatch(
      /was repaired\. 2 of its 2 lots.*1 added, 0 dropped, 0 moved, 1 resized\. Cost: 15 before, 15 now/s,
    );
  for (const text of [summaryOf(tomorrow, result), await pageText(tomorrow, result)])
    expect(text).toMatch(/resized\W+pie\W+Wed, oven: 30\W+Wed, oven: 35/);
});

test.each<[string, (result: Result) => Result | Result['plan']]>([
  ['a result without labels', (result) => ({ ...result, periods: undefined })],
  ['a result with other labels', (result) => ({ ...result, periods: ['1', '2', '3'] })],
  ['a bare plan', ({ plan }) => plan],
])('%s is matched by position', async (_, startOf) => {
  const { start } = await solve(bakery(1), { initialPlan: startOf(await solve(bakery(0))), timeLimit: 0 });
  expect(start).toMatchObject({ matchedBy: 'position', wasValid: true, kept: 3, changes: [] });
});

test('a lot that serves the same demand from elsewhere has moved, and one of a lost product is dropped', async () => {
  const today = bakery(0, [0, 20, 0]);
  const tomorrow = bakery(0, [0, 20, 0]);
  today.products.push({ ...today.products[0], id: 'tart' });
  tomorrow.lines[0].capacity = [100, 0, 100];
  const { start } = await solve(tomorrow, { initialPlan: await solve(today) });
  expect(start).toMatchObject({
    kept: 0,
    changes: [
      { kind: 'moved', product: 'pie', before: { period: 1 }, after: { period: 0 } },
      { kind: 'dropped', product: 'tart' },
    ],
  });
});

test("a working plant's repaired start keeps most of its lots after a rolled day", async () => {
  const path = `${scratch()}/plant.json`;
  const whole = generate({ weeks: 3, seed: 2 });
  await writeProblem(path, whole);
  const from = (first: number) =>
    readProblem(path, { from: whole.periods[first], to: whole.periods[first + 9], onWarning() {} });
  const today = await from(0);
  const tomorrow = await from(1);
  const initialPlan = await solve(today);
  // What the first day made is stock now, and what it delivered is no longer due.
  const made = initialPlan.plan.lots.filter(({ period }) => period === 0);
  tomorrow.products.forEach((product, index) => {
    const draws = initialPlan.plan.fromStock.filter((draw) => draw.product === product.id);
    const left = [...draws, ...made.filter((lot) => lot.product === product.id).flatMap(({ serves }) => serves)];
    product.stock = left
      .filter(({ period }) => period > 0)
      .map(({ period, quantity }) => ({ quantity, lastPeriod: period - 1 }));
    product.demand = whole.products[index].demand.slice(1, 11);
  });
  const { start } = await solve(tomorrow, { initialPlan, gap: 1, threads: 1 });
  expect(start.wasValid).toBe(false);
  expect(start.kept / start.lots).toBeGreaterThan(0.7);
});

describe.each(['auto', 'paper'] as const)("among plans of equal cost, %s keeps yesterday's", (method) => {
  const onLines = (first: number, ids: string[]): Problem => ({
    periods: DAYS.slice(first, first + 3),
    lines: ids.map((id) => ({ id, capacity: 100, openingCost: 50 })),
    products: ['pie', 'tart'].map((id) => ({
      id,
      demand: [10, 10, 10],
      holdingCost: 20,
      routes: ids.map((line) => ({ line, setupCost: 5 })),
    })),
  });

  test.each(['left', 'right'].flatMap((line) => [0, 1].map((first) => [line, first] as const)))(
    'on the line %s, %i days later',
    async (line, first) => {
      const tomorrow = onLines(first, ['left', 'right']);
      tomorrow.products[0].demand[0] += 1;
      const { start, status } = await solve(tomorrow, { method, initialPlan: await solve(onLines(0, [line])) });
      expect([status, start.kept]).toEqual(['optimal', start.lots]);
    },
  );

  test.each(seeds(12))('when it is optimal, seed %i', async (seed) => {
    const problem = identicalLinesPlant(seed, 3, 3);
    const initialPlan = await solve(problem, { method: method === 'auto' ? 'paper' : 'auto', gap: 0 });
    expect((await solve(problem, { method, initialPlan, gap: 0 })).plan).toEqual(initialPlan.plan);
  });
});

test.each(seeds(30))('a start changes no optimum, and the changes lead from it to the plan, seed %i', async (seed) => {
  const [money, goods] = [
    [1, 1],
    [1e6, 1000],
    [1e-6, 0.001],
  ][seed % 3];
  const plantOf = (draw: number) =>
    rescaled(randomPlant(draw, { extras: true, secondRoutes: true, periods: 4 }), money, goods);
  const today = plantOf(seed);
  const tomorrow = plantOf(seed % 2 ? seed : seed + 1000);
  for (const product of [...today.products, ...tomorrow.products]) product.shortageCost ??= (80 * money) / goods;
  for (const line of [...today.lines, ...tomorrow.lines]) delete line.pinned;
  tomorrow.products[0].demand.reverse();
  const initialPlan = await solve(today);
  const result = await solve(tomorrow, { initialPlan, gap: 0 });
  const afresh = await solve(tomorrow, { gap: 0 });
  expect(checkPlan(tomorrow, result).faults).toEqual([]);
  expect(result.plan.cost.total / money).toBeCloseTo(afresh.plan.cost.total / money, 3);
  const sides = (side: 'before' | 'after') =>
    result.start.changes.flatMap((change) => (change[side] ? { product: change.product, ...change[side] } : []));
  const gone = placesOf(sides('before') as Lot[]);
  const stayed = placesOf(initialPlan.plan.lots).filter((place) => !gone.includes(place));
  expect([...stayed, ...placesOf(sides('after') as Lot[])].sort()).toEqual(placesOf(result.plan.lots));
});
