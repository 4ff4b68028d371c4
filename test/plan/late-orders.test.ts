import { checkPlan, type Line, type Problem, type Product, readProblem, solve, writeProblem } from '../../lib';
import { english } from '../../lib/language/en';
import { type PlanReport, reportOf } from '../../lib/report/report';
import { reportFigures } from '../../lib/runtime/report-figures';
import { sumBy } from '../../lib/support/collections';
import { floorPlant } from '../helpers/floor-rules';
import { optimumByHighs } from '../helpers/highs';
import { plantModel } from '../helpers/plant-model';
import { randomPlant, rescaled, seeds } from '../helpers/plants';
import { readBakery } from '../helpers/reading';
import { pageText, sheetsOf, summaryOf, written } from '../helpers/reports';
import { snugPlant, typedToSevenDigits } from '../helpers/rounded-plants';
import { scratch } from '../helpers/system';

/** 50 pies are due on Monday. Tarts are never late. */
const plant = (oven: Partial<Line>, pie: Partial<Product> = {}, tarts: Partial<Product> = {}): Problem => ({
  periods: ['Mon', 'Tue'],
  resources: [{ id: 'bakers', available: 3 }],
  lines: [
    { id: 'oven', capacity: 100, uses: { bakers: 2 }, ...oven },
    { id: 'stove', capacity: 100, uses: { bakers: 2 } },
  ],
  products: [
    { id: 'pie', demand: [50, 0], backlogCost: 1, routes: [{ line: 'oven', setupCost: 200 }], ...pie },
    { id: 'tart', demand: [0, 0], routes: [{ line: 'stove' }], ...tarts },
  ],
});

test.each<[string, Problem]>([
  ['Line oven was shut on Mon.', plant({ capacity: [0, 100] })],
  ['Line oven was pinned closed on Mon.', plant({ pinned: [{ period: 0, open: false }] })],
  ['Line oven was too full for it on Mon.', plant({}, {}, { demand: [100, 0], routes: [{ line: 'oven' }] })],
  [
    'Line oven was too full for it on Mon.',
    plant({ maxProducts: 1 }, {}, { demand: [1, 0], routes: [{ line: 'oven' }] }),
  ],
  ['Line oven had too short a day for it on Mon.', plant({ capacity: [10, 100] })],
  ['Line oven could not open on Mon: stove had taken the bakers.', plant({}, {}, { demand: [1, 0] })],
  [
    'Line oven could not open on Mon: it needs more bakers than there was.',
    { ...plant({}), resources: [{ id: 'bakers', available: [1, 3] }] },
  ],
  [
    'Line oven made only a firm lot of it on Mon.',
    plant({}, { demand: [60, 0], firmLots: [{ line: 'oven', period: 0, quantity: 10 }] }),
  ],
  [
    'Waiting was cheaper: making it on line oven on Mon would cost 180 more.',
    plant({ openingCost: 30 }, { demand: [50, 50], holdingCost: 9 }),
  ],
  [
    'Waiting was cheaper: making it on line oven on Mon would cost 50 more.',
    plant(
      { capacity: 600 },
      {
        demand: [50, 450],
        holdingCost: 2 / 9,
        wasteCost: 9,
        shelfLife: 1,
        routes: [{ line: 'oven', setupCost: 200, lotMultiple: 500 }],
      },
    ),
  ],
  ['Waiting was cheaper: making 45 of it on line oven on Mon would cost 155 more.', plant({ capacity: [45, 100] })],
  [
    'Waiting was cheaper: making it on line oven on Mon would cost 157 more.',
    plant(
      {
        changeovers: [
          { from: 'pie', to: 'tart', time: 5, cost: 7 },
          { from: 'tart', to: 'pie', time: 5, cost: 90 },
        ],
      },
      { demand: [50, 50], holdingCost: 9 },
      { demand: [10, 0], routes: [{ line: 'oven' }] },
    ),
  ],
  ['Going short was cheaper: making it on line oven on Mon would cost 100 more.', plant({}, { shortageCost: 2 })],
])('%s', async (why, problem) => {
  const rows = (await sheetsOf(await written('plan.xlsx', problem)))['late orders'];
  expect(rows.slice(1).map((row) => [row[2], row[3], row[4], row.at(-1)])).toEqual([['pie', 50, 'Mon', why]]);
});

test('waiting is not called cheaper in a plan that could be better', async () => {
  const late = await solve(plant({ capacity: [0, 100] }));
  expect(await pageText(plant({}), late)).toContain('making it on line oven on Mon would cost 50 less.');
});

test('with no price worked out there is no figure, and a day that nearly fits is no reason', async () => {
  const problem = plant({ capacity: [45, 100] });
  expect(summaryOf(problem, await solve(problem))).toMatch(
    /delivered Tue\n +Line oven had room on Mon. What using it would cost was not worked out.\n/,
  );
});

test("a price is what HiGHS pays to plan the order's product on time, with all other lots firm", async () => {
  let compared = 0;
  for (const seed of seeds(250)) {
    const problem = snugPlant(seed);
    for (const line of problem.lines) delete line.changeovers;
    const [waiting, ...others] = problem.products;
    for (const product of others) delete product.backlogCost;
    Object.assign(waiting, { backlogCost: 0.7, shortageCost: undefined });
    const typed = seed % 2 ? typedToSevenDigits(problem, seed) : structuredClone(problem);
    const result = await solve(typed, { gap: 0, threads: 1 });
    if (!result.plan) continue;
    const late = (reportOf(typed, result, english) as PlanReport).late();
    if (late.filter(({ product }) => product === 0).length !== 1) continue;

    // The others keep their lots, and may make no more.
    const goods = sumBy(waiting.demand, Number) / sumBy(typed.products[0].demand, Number);
    let fixedCost = 0;
    for (const product of others) {
      const lots = result.plan.lots.filter((lot) => lot.product === product.id);
      product.firmLots = lots.map(({ line, period, quantity }) => ({
        line,
        period,
        quantity: Math.round(2 * goods * quantity) / 2,
      }));
      for (const route of product.routes) {
        fixedCost += (1e5 - route.setupCost) * lots.filter(({ line }) => line === route.line).length;
        route.setupCost = 1e5;
      }
    }
    delete waiting.backlogCost;
    const onTime = await optimumByHighs(plantModel(problem));
    const remedy = (await reportFigures(typed, result)).remedies[late.findIndex(({ product }) => product === 0)];
    const isPossible = typeof onTime === 'number' && onTime - fixedCost < 9e4;
    expect([seed, remedy?.part === undefined ? remedy?.extra : undefined]).toEqual([
      seed,
      isPossible ? expect.closeTo(onTime - fixedCost - result.plan.cost.total, 1) : undefined,
    ]);
    compared += Number(isPossible);
  }
  expect(compared).toBeGreaterThan(seeds(250).length / 25);
});

describe('an overdue order', () => {
  const planned = async (
    from: string,
    demand = 'order,product,date,quantity\nB-7,pie,2027-04-05,30\nB-8,pie,2027-04-16,20',
  ) => {
    const { problem } = await readBakery(
      {
        plant: 'setting,value\ncalendar days,yes',
        lines: 'line,capacity\noven,70',
        capacity: 'line,2027-04-15\noven,0',
        products: 'product,line,backlog cost,max delay\npie,oven,4,3',
        demand,
      },
      { from },
    );
    return { problem, result: await solve(problem) };
  };

  test.each([
    ['2027-04-15', 120, 'It was 10 days overdue already on Thu 2027-04-15. Line oven was shut on Thu 2027-04-15.'],
    ['2027-04-16', 0, 'It was 11 days overdue already on Fri 2027-04-16.'],
  ])('planned from %s is late from its own date, at the same cost as ever', async (from, cost, why) => {
    const { problem, result } = await planned(from);
    expect(checkPlan(problem, result)).toMatchObject({ valid: true, cost: { total: cost } });
    expect(summaryOf(problem, result)).toContain(
      `1 order late; the dearest first.\n  order B-7: 30 of pie, due Mon 2027-04-05, delivered Fri 2027-04-16, 11 days late\n    ${why}\n`,
    );
    expect(result.warnings).toEqual([
      {
        place: 'orders',
        important: true,
        message: expect.stringContaining('B-7, pie, due 2027-04-05, 11 days late (at most 3)'),
      },
    ]);
    expect(await pageText(problem, result, 'pt')).toMatch(
      /Confira: .*B-7, pie, prazo 05\/04\/2027, 11 dias de atraso.* pedidos /,
    );
  });

  test('is listed even if it has no number, and within its max delay gets no warning', async () => {
    const { problem, result } = await planned(
      '2027-04-16',
      'product,date,quantity\npie,2027-04-13,30\npie,2027-04-16,20',
    );
    expect(summaryOf(problem, result)).toContain(
      '30 of pie, due Tue 2027-04-13, delivered Fri 2027-04-16, 3 days late',
    );
    expect(result.warnings).toBeUndefined();
  });
});

describe('an order list', () => {
  const read = () =>
    readBakery({
      lines: 'line,capacity\noven,70',
      products: 'product,line,backlog cost,shortage cost,max delay\npie,oven,1,9,1',
      periods: 'period\n2027-04-16\n2027-04-19',
      demand: [
        'Nº Pedido;Cód. Cliente;Cliente;product;date;quantity',
        'A1;7;Corner shop;pie;2027-04-16;40',
        'A2;8;<b>Canteen</b>;pie;2027-04-17;120',
        '007;9;;pie;2027-04-14;10',
        ';;;pie;2027-04-16;5',
      ].join('\n'),
    });

  test('keeps numbers, customers and the days that were asked for', async () => {
    const { problem } = await read();
    expect(problem.products[0]).toMatchObject({
      demand: [175, 0],
      orders: [
        { period: 0, quantity: 40, id: 'A1', customer: 'Corner shop' },
        { period: 0, quantity: 120, id: 'A2', customer: '<b>Canteen</b>', originalDate: '2027-04-17' },
        { period: 0, quantity: 10, id: '007', originalDate: '2027-04-14' },
      ],
    });
    for (const name of ['plant.xlsx', 'plant/', 'plant.json']) {
      const path = `${scratch()}/${name}`;
      await writeProblem(path, problem);
      expect(await readProblem(path, { onWarning() {} })).toEqual(problem);
    }
  });

  test('names what is late or short in every report, and serves the longest due first', async () => {
    const { problem } = await read();
    const result = await solve(problem);
    const saturday = new Date('2027-04-17');
    const monday = new Date('2027-04-19');
    expect(
      (await sheetsOf(await written('plan.xlsx', problem, result)))['late orders']
        .slice(1)
        .map((row) => row.slice(0, 7)),
    ).toEqual([
      ['A2', '<b>Canteen</b>', 'pie', 30, saturday, 'never', 270],
      ['A2', '<b>Canteen</b>', 'pie', 70, saturday, monday, 70],
      [undefined, undefined, 'pie', 5, new Date('2027-04-16'), 'never', 45],
      ['007', undefined, 'pie', 10, new Date('2027-04-14'), new Date('2027-04-16'), 0],
    ]);
    expect(summaryOf(problem, result)).toMatch(
      /2 orders late and 2 orders short.*order A2, <b>Canteen<\/b>: 70 of pie, due Sat 2027-04-17, delivered Mon 2027-04-19/s,
    );
    expect(await pageText(problem, result)).toContain(
      'pie 70 70 A2 <b>Canteen</b> Sat 2027-04-17 Mon 2027-04-19, 2 days late Line oven was too full',
    );
  });
});

test.each(seeds(40))(
  'the list adds up to the costs, and no remedy improves on an optimal plan, seed %i',
  async (seed) => {
    const [money, goods] = [
      [1, 1],
      [1e6, 1000],
      [1e-6, 0.001],
    ][seed % 3];
    const drawn = seed % 2 ? floorPlant(seed) : randomPlant(seed, { extras: true, secondRoutes: true, calendar: true });
    for (const product of drawn.products) {
      product.shortageCost ??= 12;
      // Orders need not add up to the demand.
      product.orders = product.demand.flatMap((demand, period) =>
        [0.5, seed % 4].map((share) => ({ period, quantity: share * demand })),
      );
    }
    const problem = rescaled(drawn, money, goods);
    const result = await solve(problem, { gap: 0 });
    if (!result.plan) return expect(result.status).toBe('infeasible');
    const { late, lateFacts } = reportOf(problem, result, english) as PlanReport;
    const { backlog, shortage } = result.plan.cost;
    expect(sumBy(late(), ({ cost }) => cost) / money).toBeCloseTo((backlog + shortage) / money, 5);
    expect(late().filter((order) => lateFacts.of(order).length === 0)).toEqual([]);
    const { remedies } = await reportFigures(problem, result);
    expect(remedies.filter((remedy) => remedy?.extra < 0)).toEqual([]);
  },
);
