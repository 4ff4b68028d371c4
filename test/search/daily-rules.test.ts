// Curing, life left, safety stock and change costs on plants small enough to work out by hand.
import { checkPlan, generate, type Problem, type Product, solve } from '../../lib';
import { sheetsOf, pageText, summaryOf, written } from '../helpers/reports';
import { refusal } from '../helpers/system';

/** Thursday to Tuesday, with a weekend between. */
const hamPlant = (ham: Partial<Product> = {}, rest: Partial<Problem> = {}): Problem => ({
  periods: ['2027-03-04', '2027-03-05', '2027-03-08', '2027-03-09'],
  calendarDays: true,
  lines: [{ id: 'press', capacity: 100 }],
  products: [{ id: 'ham', demand: [0, 0, 0, 10], holdingCost: 1, routes: [{ line: 'press', setupCost: 5 }], ...ham }],
  ...rest,
});
const lotsOf = ({ lots }) => lots.map(({ period, quantity }) => [period, quantity]);

describe.each(['auto', 'paper'] as const)('method %s', (method) => {
  const planOf = async (problem: Problem) => (await solve(problem, { method, gap: 0 })).plan;

  test('makes a lot early enough to cure', async () => {
    const plan = await planOf(hamPlant({ curing: 2 }));
    expect([lotsOf(plan), plan.cost.holding]).toEqual([[[1, 10]], 40]);
  });

  test('an order waits for a lot that is curing, and both pay for the wait', async () => {
    const plan = await planOf(hamPlant({ curing: 2, demand: [0, 10, 0, 0], backlogCost: 7 }));
    expect(lotsOf(plan)).toEqual([[1, 10]]);
    expect(plan.cost).toMatchObject({ holding: 30, backlog: 210, total: 245 });
  });

  test('life left takes a lot of its own, and what is left over is waste from then on', async () => {
    const routes = [{ line: 'press', setupCost: 500, minLot: 15 }];
    const plan = await planOf(hamPlant({ demand: [10, 0, 0, 10], shelfLife: 9, minLifeLeft: 5, wasteCost: 2, routes }));
    expect(lotsOf(plan)).toEqual([
      [0, 15],
      [3, 15],
    ]);
    expect(plan.cost).toMatchObject({ holding: 20, waste: 10 });
  });

  test('cover is kept where that is cheaper than to lack it', async () => {
    const kept = await planOf(hamPlant({ cover: 1, coverCost: 3 }));
    const lacking = await planOf(hamPlant({ cover: 1.5, coverCost: 0.5 }));
    expect([lotsOf(kept), kept.cost.cover, lotsOf(lacking), lacking.cost.cover]).toEqual([
      [[2, 10]],
      0,
      [[3, 10]],
      7.5,
    ]);
  });

  test('stock that is ready later pays holding from the start, and cover', async () => {
    const stock = [{ quantity: 10, firstPeriod: 3 }];
    const plan = await planOf(hamPlant({ stock, cover: 2, coverCost: 0.1 }));
    expect([plan.lots, plan.cost]).toEqual([[], expect.objectContaining({ holding: 50, cover: 2 })]);
  });

  test('an agreed lot is kept unless another saves more than the change costs', async () => {
    const agreedLots = [{ line: 'press', period: 2 }];
    const kept = await planOf(hamPlant({ agreedLots }, { changeCost: 11 }));
    const moved = await planOf(hamPlant({ agreedLots }, { changeCost: 9 }));
    expect([lotsOf(kept), kept.cost.change, lotsOf(moved), moved.cost.change]).toEqual([[[2, 10]], 0, [[3, 10]], 9]);
  });

  test('only the look-ahead may go short of what must be met', async () => {
    const plan = await planOf(
      hamPlant({ demand: [10, 0, 0, 10], shortageCost: 0.1, mustMeet: true }, { lookAhead: 2 }),
    );
    expect([lotsOf(plan), plan.shortages]).toEqual([[[0, 10]], [{ product: 'ham', period: 3, quantity: 10 }]]);
  });
});

const frozen = (...periods: number[]) => ({
  lines: [{ id: 'press', capacity: 100, pinned: periods.map((period) => ({ period, open: true, firmOnly: true })) }],
});

test.each<[string, Problem, RegExp]>([
  [
    'demand before any lot has cured',
    hamPlant({ curing: 2, demand: [0, 4, 0, 0] }),
    /4 of ham, due in period 2027-03-05.*curing time of 2/,
  ],
  [
    'curing and life left that leave no day',
    hamPlant({ curing: 3, shelfLife: 6, minLifeLeft: 4 }),
    /No lot of ham can ever be delivered.*3.*6.*4/,
  ],
  [
    'stock that is ready too late',
    hamPlant({ curing: 1, demand: [5, 0, 0, 0], stock: [{ quantity: 9, firstPeriod: 1 }] }),
    /5 of ham.*not in stock/,
  ],
  ['frozen shifts', hamPlant({ demand: [0, 10, 0, 0] }, frozen(0, 1)), /10 of ham.*line press is frozen/],
])('%s is given as the cause', async (_, problem, cause) => {
  const { status, causes } = await solve(problem);
  expect([status, causes[0]]).toEqual([
    'infeasible',
    expect.objectContaining({ product: 'ham', message: expect.stringMatching(cause) }),
  ]);
});

test('rules that contradict each other stand out, also where there is a plan', async () => {
  const stock = [{ quantity: 4, firstPeriod: 2, lastPeriod: 1 }];
  const { plan, warnings } = await solve(hamPlant({ curing: 3, shelfLife: 6, minLifeLeft: 4, shortageCost: 9, stock }));
  expect(plan.cost.shortage).toBe(90);
  expect(warnings).toEqual([
    { place: 'products[0].curing', important: true, message: expect.stringMatching(/No lot of ham/) },
    { place: 'products[0].stock[0].firstPeriod', important: true, message: expect.stringMatching(/4 of ham/) },
  ]);
});

test.each<[Problem, RegExp]>([
  [hamPlant({ shelfLife: 3, minLifeLeft: 4 }), /minLifeLeft: "ham" must have 4 of its life left.*3/],
  [hamPlant({ cover: 2 }), /coverCost: is missing, and "ham" has a cover/],
  [hamPlant({ curing: 1.5 }), /curing.*whole number/],
  [
    hamPlant({ agreedLots: [{ line: 'oven', period: 4 }] }),
    /agreedLots\[0\]\.line: there is no line.*\n.*agreedLots\[0\]\.period/,
  ],
  [hamPlant({}, { changeCost: [1, 2] }), /changeCost: 2 values, but 4 periods/],
  [hamPlant({}, { lookAhead: 4 }), /lookAhead: 4, which leaves none/],
  [hamPlant({}, { lookAhead: 1, ...frozen(3) }), /pinned\[0\]\.period: pinned open/],
])('bad input %# is refused', async (problem, message) =>
  expect((await refusal(() => solve(problem))).message).toMatch(message),
);

test.each<[string, Problem, RegExp]>([
  ['goods that never cure', hamPlant({ curing: 1 }), /not ready/],
  ['a lot in a frozen shift', hamPlant({}, frozen(3)), /makes only firm lots/],
  ['unpaid cover', hamPlant({ cover: 1, coverCost: 2 }), /cost\.cover: is 0, but should be 20/],
  ['an unpaid change', hamPlant({}, { changeCost: 8 }), /cost\.change: is 0, but should be 8/],
])('the check finds %s', async (_, problem, fault) => {
  const { faults } = checkPlan(problem, await solve(hamPlant()));
  expect(faults.map(({ place, message }) => `${place}: ${message}`).join('\n')).toMatch(fault);
});

test.each<[string, Problem, RegExp, RegExp]>([
  [
    'a lot is curing',
    hamPlant({ curing: 2, demand: [0, 10, 0, 0], backlogCost: 7 }),
    /delivered Mon 2027-03-08, 3 days late\n.*from Thu 2027-03-04 on was still curing/,
    /ainda estaria em cura/,
  ],
  [
    'stock is curing',
    hamPlant({ demand: [0, 10, 0, 0], backlogCost: 0.1, stock: [{ quantity: 10, firstPeriod: 2 }] }),
    /stock was still curing, or on its way, until Mon 2027-03-08/,
    /estoque ainda estava em cura/,
  ],
  [
    'shifts are frozen',
    hamPlant({ demand: [0, 10, 0, 0], backlogCost: 7 }, frozen(0, 1)),
    /Line press was frozen on Thu 2027-03-04 and Fri 2027-03-05/,
    /press estava congelada/,
  ],
])('a late order says that %s', async (_, problem, english, portuguese) => {
  const result = await solve(problem);
  expect(summaryOf(problem, result)).toMatch(english);
  expect(await pageText(problem, result, 'pt')).toMatch(portuguese);
});

test('curing goods are stock, and the order that waits for them is backlog', async () => {
  const sheets = await sheetsOf(
    await written('plan.xlsx', hamPlant({ curing: 2, demand: [0, 10, 0, 0], backlogCost: 7 })),
  );
  const [, , friday, monday] = sheets['stock and lateness'];
  expect([friday.slice(2), monday.slice(2)]).toEqual([
    [10, 10, 10, 10, 10, 0, 0],
    [0, 0, 0, 0, 0, 0, 0],
  ]);
});

test('orders are served before the forecast, and the look-ahead is no late order', async () => {
  const ham = {
    demand: [130, 0, 0, 150],
    forecast: [50, 0, 0, 0],
    shortageCost: 9,
    orders: [{ period: 0, quantity: 80, id: 'A1' }],
  };
  const problem = hamPlant(ham, { lookAhead: 2 });
  const result = await solve(problem);
  expect(summaryOf(problem, result)).toMatch(
    /Every order is delivered on time\. Of the forecast, 30 would be.*leaves 50 too little/,
  );
  const sheets = await sheetsOf(await written('plan.xlsx', problem, result));
  expect(sheets['late orders'].slice(1).map((row) => [row[0], row[3]])).toEqual([['forecast', 30]]);
});

test('a plant drawn with the daily rules gets a checked plan', async () => {
  const problem = generate({ weeks: 2, lines: 2, products: 10, curing: 1, lifeLeft: 0.3, cover: 0.5 });
  const result = await solve(problem, { gap: 0.05 });
  expect([result.status, checkPlan(problem, result).faults, result.warnings]).toEqual(['optimal', [], undefined]);
  for (const field of ['curing', 'minLifeLeft', 'cover'])
    expect(problem.products.some((product) => product[field] > 0)).toBe(true);
});
