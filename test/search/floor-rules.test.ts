// Batches, overtime, changeovers and firm lots on plants small enough to work out by hand.
import { checkPlan, generate, type Problem, solve } from '../../lib';
import { range } from '../../lib/support/collections';
import { ALL_RULES, floorPlant, kitchen } from '../helpers/floor-rules';
import { seeds } from '../helpers/plants';
import { optimumOf } from '../helpers/searching';
import { refusal } from '../helpers/system';

const changed = (change: (problem: Problem) => unknown) => {
  const problem = kitchen();
  change(problem);
  return problem;
};
const firm = (quantity: number) => [{ line: 'mixer', period: 0, quantity }];

describe.each(['auto', 'paper'] as const)('method %s', (method) => {
  const planOf = async (problem: Problem) => (await solve(problem, { method, gap: 0 })).plan;
  const runOf = ({ lots }) => lots.map(({ position, product, quantity }) => [position, product, quantity]);

  test('runs whole batches in the best order, into overtime', async () => {
    const plan = await planOf(kitchen());
    expect(runOf(plan)).toEqual([
      [0, 'chicken', 75],
      [1, 'ham', 30],
      [2, 'nuts', 10],
    ]);
    expect(plan.cost).toMatchObject({ setup: 30, overtime: 30, total: 60 });
  });

  test.each([0, 4])('goes through a product that nobody ordered, with its smallest lot of %i', async (minLot) => {
    const plan = await planOf(
      changed(({ products: [, ham] }) => Object.assign(ham, { demand: [0], routes: [{ line: 'mixer', minLot }] })),
    );
    expect(runOf(plan)).toEqual([
      [0, 'chicken', 75],
      [1, 'ham', minLot],
      [2, 'nuts', 10],
    ]);
    expect(plan.cost.total).toBe(30);
  });

  test('makes a firm lot at its own size, whatever the batches', async () => {
    const plan = await planOf(
      changed(({ products }) => Object.assign(products[2], { firmLots: firm(62), wasteCost: 3, shelfLife: 0 })),
    );
    expect(plan.lots[0]).toMatchObject({ quantity: 62, serves: [{ period: 0, quantity: 60 }] });
    expect(plan.cost).toMatchObject({ overtime: 4, waste: 6, total: 40 });
  });

  test('proves the optimum with too many families to list their orders', async () => {
    const ids = range(14).map((product) => `P${product}`);
    const problem: Problem = {
      periods: 2,
      lines: [
        {
          id: 'L',
          capacity: 40,
          changeovers: ids.flatMap((from, a) =>
            ids.map((to, b) => ({ from, to, time: (a * 5 + b * 3) % 7, cost: 1 + ((a * 7 + b * b) % 11) })),
          ),
        },
      ],
      products: ids.map((id, product) => ({
        id,
        demand: product < 4 ? [3, 4] : [0, 0],
        holdingCost: 1,
        routes: [{ line: 'L', setupCost: product < 6 ? 1 : 30 }],
      })),
    };
    expect((await planOf(problem)).cost.total).toBeCloseTo(await optimumOf(problem), 6);
  });
});

test.each<[string, (problem: Problem) => unknown, RegExp]>([
  ['a firm lot that is too large', ({ products }) => (products[0].firmLots = firm(151)), /firm lot.*151.*150/],
  [
    'a firm lot on a closed line',
    ({ lines, products }) => ((lines[0].pinned = [{ period: 0, open: false }]), (products[0].firmLots = firm(10))),
    /firm lot.*closed/,
  ],
  ['a batch that is too large', ({ products }) => (products[2].routes[0].lotMultiple = 200), /chicken.*200/],
  ['changeovers that do not fit', ({ lines }) => (lines[0].overtime = 5), /must be dropped|undelivered/],
])('%s is given as the cause', async (_, change, cause) => {
  const { status, causes } = await solve(changed(change));
  expect([status, causes[0].message]).toEqual(['infeasible', expect.stringMatching(cause)]);
});

describe('the check', () => {
  test.each<[string, (plan: any, problem: Problem) => unknown, RegExp]>([
    ['part of a batch', ({ lots }) => (lots[0].quantity = 60), /lots\[0\].*75/],
    [
      'another order at the old cost',
      ({ lots }) => ([lots[1].position, lots[2].position] = [2, 1]),
      /time|cost\.setup/,
    ],
    ['a place given twice', ({ lots }) => (lots[1].position = 0), /position/],
    ['a lot with no place', ({ lots }) => delete lots[1].position, /position/],
    ['unpaid overtime', ({ cost }) => delete cost.overtime, /cost\.overtime/],
    ['too much overtime', (_, { lines }) => (lines[0].overtime = 14), /135.*134/],
    ['a firm lot of another size', (_, { products }) => (products[0].firmLots = firm(12)), /12/],
    [
      'a firm lot left out',
      (_, { products }) => products.push({ id: 'rind', demand: [0], routes: [{ line: 'mixer' }], firmLots: firm(1) }),
      /firm.*rind|rind.*firm/,
    ],
  ])('finds %s', async (_, spoil, fault) => {
    const problem = kitchen();
    const result = await solve(problem);
    spoil(result.plan, problem);
    expect(
      checkPlan(problem, result)
        .faults.map(({ place, message }) => `${place}: ${message}`)
        .join('\n'),
    ).toMatch(fault);
  });
});

test.each<[(problem: Problem) => unknown, RegExp]>([
  [({ products }) => (products[2].routes[0].lotMultiple = 0), /routes\[0\]\.lotMultiple.*above 0/],
  [({ lines }) => (lines[0].overtime = [1, 2]), /overtime: 2 values, but 1 period/],
  [({ lines }) => lines[0].changeovers.push({ from: 'pork', to: 'nuts' }), /changeovers\[6\].*given twice/],
  [
    ({ products }) => (products[0].firmLots = [{ line: 'oven', period: 0, quantity: 1 }]),
    /firmLots\[0\]\.line: there is no line/,
  ],
  [({ products }) => (products[0].firmLots = [{ line: 'mixer', period: 1, quantity: 1 }]), /firmLots\[0\]\.period/],
  [
    ({ lines }) => (lines[0].changeovers = range(600).map((at) => ({ from: `a${at}`, to: `b${at}` }))),
    /pairs of families.*limit/,
  ],
])('bad input %# is refused', async (change, message) =>
  expect((await refusal(() => solve(changed(change)))).message).toMatch(message),
);

describe('an initial plan', () => {
  test.each(seeds(12))('is kept with its batches and its order, seed %i', async (seed) => {
    const problem = floorPlant(seed);
    const { plan } = await solve(problem, { gap: 0 });
    const stopped = await solve(problem, { initialPlan: plan, signal: AbortSignal.abort() });
    expect(stopped.plan?.cost.total).toEqual(plan && expect.closeTo(plan.cost.total, 6));
  });

  test.each(ALL_RULES)('made before %s were a rule leads to the optimum with them', async (rule) => {
    const before = await solve(
      floorPlant(
        7,
        ALL_RULES.filter((other) => other !== rule),
      ),
    );
    const problem = floorPlant(7);
    const { plan } = await solve(problem, { initialPlan: before.plan, gap: 0 });
    expect(plan.cost.total).toBeCloseTo(await optimumOf(problem), 5);
  });
});

test.each([
  { weeks: 3, multiples: 0.6, overtime: 0.25, families: 4, firmLots: 1, secondRoutes: 0.3 },
  { class: 1, sequenced: true, lines: 3, products: 15, periods: 14 },
])('a plant drawn with %j gets a checked plan and a bound', async (options) => {
  const problem = generate({ lines: 3, products: 12, ...options });
  const result = await solve(problem, { gap: 0.15 });
  expect([result.status, checkPlan(problem, result).faults]).toEqual(['optimal', []]);
  expect(result.plan.lots.every(({ position }) => position >= 0)).toBe(true);
});
