import { type Line, type Problem, type Product, readProblem, solve, writeProblem } from '../../lib';
import { english } from '../../lib/language/en';
import { type PlanReport, reportOf } from '../../lib/report/report';
import { sumBy } from '../../lib/support/collections';
import { floorPlant } from '../helpers/floor-rules';
import { randomPlant, rescaled, seeds } from '../helpers/plants';
import { readBakery } from '../helpers/reading';
import { pageText, sheetsOf, summaryOf, written } from '../helpers/reports';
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
  ['Going short was cheaper: making it on line oven on Mon would cost 100 more.', plant({}, { shortageCost: 2 })],
])('%s', async (why, problem) => {
  const rows = (await sheetsOf(await written('plan.xlsx', problem)))['late orders'];
  expect(rows.slice(1).map((row) => [row[2], row[3], row[4], row.at(-1)])).toEqual([['pie', 50, 'Mon', why]]);
});

test('waiting is not called cheaper in a plan that could be better', async () => {
  const late = await solve(plant({ capacity: [0, 100] }));
  expect(summaryOf(plant({}), late)).toContain('Line oven had room for it on Mon');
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
    const [saturday, monday] = [new Date('2027-04-17'), new Date('2027-04-19')];
    expect(
      (await sheetsOf(await written('plan.xlsx', problem, result)))['late orders']
        .slice(1)
        .map((row) => row.slice(0, 7)),
    ).toEqual([
      ['A2', '<b>Canteen</b>', 'pie', 30, saturday, 'never', 270],
      ['A2', '<b>Canteen</b>', 'pie', 70, saturday, monday, 70],
      [undefined, undefined, 'pie', 5, new Date('2027-04-16'), 'never', 45],
    ]);
    expect(summaryOf(problem, result)).toMatch(
      /1 order late and 2 orders short.*order A2, <b>Canteen<\/b>: 70 of pie, due Sat 2027-04-17, delivered Mon 2027-04-19/s,
    );
    expect(await pageText(problem, result)).toContain(
      'pie 70 70 A2 <b>Canteen</b> Sat 2027-04-17 Mon 2027-04-19 Line oven was too full',
    );
  });
});

test.each(seeds(40))('the list adds up to the costs, and an optimal plan wastes no room, seed %i', async (seed) => {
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
  expect(
    late()
      .flatMap((order) => lateFacts.of(order))
      .filter(({ kind }) => kind === 'room'),
  ).toEqual([]);
});
