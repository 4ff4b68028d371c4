import {
  checkPlan,
  generate,
  getCoreBudget,
  type PlantChange,
  type Problem,
  setCoreBudget,
  solve,
  whatIf,
} from '../../lib';
import { withChange } from '../../lib/problem/plant-changes';
import { floorPlant } from '../helpers/floor-rules';
import { randomPlant, rescaled, seeds } from '../helpers/plants';
import { pageText, sheetsOf, written } from '../helpers/reports';
import { freshlot, refusal, scratch } from '../helpers/system';

/** Two lines share one packer. Jam that is made a day early costs 2 a unit. */
const packers = (jam: number[], fields = {}): Problem => ({
  periods: 2,
  resources: [{ id: 'packer', available: 1 }],
  lines: ['A', 'B'].map((id) => ({ id, capacity: 480, openingCost: 100, uses: { packer: 1 } })),
  products: [
    { id: 'ham', demand: [0, 100], holdingCost: 5, routes: [{ line: 'A' }], ...fields },
    { id: 'jam', demand: jam, holdingCost: 2, routes: [{ line: 'B' }], ...fields },
  ],
});

const exactly = (saving: number) => ({ found: saving, least: saving, most: saving });

test('one more of each resource and one more hour of each line are priced', async () => {
  const problem = packers([0, 50]);
  const progress = [];
  const result = await whatIf(problem, { onProgress: (news) => progress.push(news) });
  expect(result.changes).toEqual([
    { resource: 'packer', amount: 1, status: 'optimal', cost: 200, saving: exactly(100) },
    { line: 'A', amount: 60, status: 'optimal', cost: 300, saving: exactly(0) },
    { line: 'B', amount: 60, status: 'optimal', cost: 300, saving: exactly(0) },
  ]);
  expect(checkPlan(problem, result)).toMatchObject({ valid: true, cost: { total: 300 } });
  expect(progress.at(-1)).toMatchObject({ done: 2, total: 3, change: { line: 'B' } });
  expect(await pageText(problem, result)).toMatch(/The bottleneck is packer.* packer: \+1 100 100 to 100/);
  expect((await sheetsOf(await written('plan.xlsx', problem, result)))['what if'][1].slice(0, 6)).toEqual([
    'packer',
    undefined,
    1,
    100,
    100,
    100,
  ]);
});

test('a resource that is always taken is no bottleneck unless more of it saves', async () => {
  const problem = packers([50, 0]);
  for (const result of [await solve(problem), await whatIf(problem)])
    expect(await pageText(problem, result)).not.toMatch(/bottleneck/i);
});

test('more time is advised only where a range is still open', async () => {
  const problem = packers([50, 0]);
  const result = await whatIf(problem);
  expect(await pageText(problem, result)).not.toMatch(/longer search/);
  Object.assign(result.changes[0], { status: 'feasible', saving: { found: 0, least: 0, most: 20 } });
  expect(await pageText(problem, result)).toMatch(/proven to save anything. A longer search/);
});

test.each([
  [8, 1],
  [480, 60],
  [28_800, 3600],
])('an hour of a shift of %i is %i', async (capacity, amount) => {
  const { changes } = await whatIf({ periods: 1, lines: [{ id: 'A', capacity }], products: [] });
  expect(changes).toMatchObject([{ amount, saving: exactly(0) }]);
});

test('a change may make a plan possible, or impossible', async () => {
  const change = (amount: number) => ({ changes: [{ resource: 'packer', amount }] });
  expect(await whatIf(packers([0, 50], { shelfLife: 0 }), change(1))).toMatchObject({
    status: 'infeasible',
    changes: [{ status: 'optimal', cost: 200 }],
  });
  expect((await whatIf(packers([0, 50]), change(-1))).changes).toEqual([
    { resource: 'packer', amount: -1, status: 'infeasible' },
  ]);
});

test.each<[unknown, RegExp]>([
  [{ resource: 'packers', amount: 1 }, /changes\[0\]: there is no resource "packers"; did you mean "packer"/],
  [{ line: 'A', amount: -480 }, /would leave "A" no time/],
  [{ line: 'A', resource: 'packer', amount: 1 }, /either a resource or a line/],
  [{ line: 'A' }, /amount: missing/],
])('%j is refused', async (change, message) => {
  expect((await refusal(() => whatIf(packers([0, 50]), { changes: [change as PlantChange] }))).message).toMatch(
    message,
  );
});

test.each(seeds(30))('each range holds the true saving, however early the solves stop, seed %i', async (seed) => {
  const [money, goods] = [
    [1, 1],
    [1e6, 1000],
    [1e-6, 0.001],
  ][seed % 3];
  const drawn = seed % 2 ? floorPlant(seed) : randomPlant(seed, { extras: true, secondRoutes: true, periods: 5 });
  for (const product of drawn.products) product.shortageCost ??= 40;
  const problem = rescaled(drawn, money, goods);
  const changes = [
    ...[2, -2].map((amount) => ({ resource: 'workers', amount })),
    ...[60, -10].map((amount) => ({ line: 'L0', amount: amount * goods })),
  ];
  const optimumOf = async (plant: Problem) => (await solve(plant, { gap: 0 })).plan?.cost.total;
  const base = await optimumOf(problem);
  const result = await whatIf(problem, { changes, gap: seed % 5 < 2 ? 0 : 0.5 });
  const slack = 1e-6 * base + 1e-12;
  for (const [index, { amount, saving }] of result.changes.entries()) {
    const truth = base - (await optimumOf(withChange(problem, changes[index])));
    expect(saving === undefined).toBe(Number.isNaN(truth));
    if (!saving) continue;
    const { found, least, most } = saving;
    expect([
      least <= truth + slack,
      truth <= most + slack,
      least <= found,
      found <= most,
      found * amount >= 0,
    ]).not.toContain(false);
    if (seed % 5 < 2) expect(most - least).toBeLessThanOrEqual(slack);
  }
});

test('an abort prices what is left from the plan in hand', async () => {
  const problem = generate({ weeks: 4 });
  const stop = new AbortController();
  const result = await whatIf(problem, {
    signal: stop.signal,
    onProgress: ({ solve: { cost } }) => cost && stop.abort(),
  });
  expect(result.stoppedBy).toBe('signal');
  expect(result.changes.map(({ saving }) => [saving.found, saving.least])).toEqual(Array(10).fill([0, 0]));
});

test('the command prices the changes that are named', () => {
  const cwd = scratch({ 'plant.json': JSON.stringify(packers([0, 50])) });
  expect(freshlot(cwd, 'what-if', 'plant.json').stdout).toMatch(
    /packer: \+1 +100 +100 to 100.*The bottleneck is packer/s,
  );
  const named = freshlot(
    cwd,
    ...'what-if plant.json --json --resource packer=2 --line A --line B=-30 -o plan.html'.split(' '),
  );
  expect(JSON.parse(named.stdout).changes).toMatchObject([
    { resource: 'packer', amount: 2, saving: exactly(100) },
    { line: 'A', amount: 60 },
    { line: 'B', amount: -30 },
  ]);
  expect(freshlot(cwd, 'what-if', 'plant.json', '--line', 'C')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no line "C"'),
  });
});

test('its time limit ends a wait for cores', async () => {
  const budget = getCoreBudget();
  setCoreBudget(1);
  const stop = new AbortController();
  const hog = solve(generate({ class: 5, periods: 30 }), { timeLimit: Infinity, signal: stop.signal });
  const result = await whatIf(packers([0, 50]), { timeLimit: 0.2 });
  stop.abort();
  await hog;
  setCoreBudget(budget);
  expect(result).toMatchObject({ status: 'unknown', stoppedBy: 'time' });
});
