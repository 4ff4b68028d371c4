import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { checkPlan, generate, readProblem, solve } from '../../lib';
import { parseProblem, validateProblem } from '../../lib/problem/validate';
import { range } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';
import { floorPlant } from '../helpers/floor-rules';
import { sausagePlant, seeds } from '../helpers/plants';
import { EXAMPLE, freshlot, refusal, ROOT, scratch } from '../helpers/system';

describe('validation', () => {
  test('lists every fault with its place', async () => {
    const problem: any = sausagePlant();
    problem.resources[0].available[1] = -1;
    problem.lines.push({ id: 'sausage', capacity: '480', uses: { wokers: 1 }, pinned: [{ period: 3, open: true }] });
    Object.assign(problem.products[0], {
      demand: [1, NaN],
      shelflife: 2,
      maxDelay: 1.5,
      routes: [{ line: 'sausge', unitTime: 0 }],
    });
    const { message } = await refusal(() => solve(problem));
    expect(message.split('\n').sort()).toEqual([
      'lines[1].capacity: must be a number from 0 to 1e12, or one per period, not "480"',
      'lines[1].id: "sausage" is given twice',
      'lines[1].pinned[0].period: 3, but periods run from 0 to 2',
      'lines[1].uses.wokers: there is no resource "wokers"; did you mean "workers"?',
      'products[0].demand: 2 values, but 3 periods',
      'products[0].demand[1]: must be a number from 0 to 1e12, not NaN',
      'products[0].maxDelay: must be a whole number, at least 0, not 1.5',
      'products[0].routes[0].line: there is no line "sausge"; did you mean "sausage"?',
      'products[0].routes[0].unitTime: must be a number above 0, up to 1e12, not 0',
      'products[0].shelflife: unknown field; did you mean "shelfLife"?',
      'resources[0].available[1]: must be a number from 0 to 1e12, not -1',
    ]);
  });

  test.each([
    [null, 'problem: must be an object, not null'],
    [{ periods: 1, lines: [] }, 'products: missing; must be a list'],
    [{ ...sausagePlant(), format: 2 }, 'format: must be 1, the format that this release reads, not 2'],
    [{ periods: 0, lines: [], products: [] }, 'periods: must be a whole number from 1, or a list of labels, not 0'],
    [{ periods: 1e9 }, 'periods: 1,000,000,000 periods, but the limit is 1,000'],
    [{ periods: 1, products: Array(1e7) }, 'products: 10,000,000 products, but the limit is 20,000'],
    [
      { periods: 1, lines: [{ id: 'a', capacity: 0, pinned: [{ period: 0, open: true }] }], products: [] },
      'lines[0].pinned[0].period: pinned open, but its capacity there is 0',
    ],
    [
      { periods: 2, calendarDays: true, lines: [], products: [] },
      'periods: with calendarDays, must be a list of dates such as "2027-03-22"',
    ],
    [
      { periods: ['2027-02-30'], calendarDays: true, lines: [], products: [] },
      'periods[0]: with calendarDays, must be a date such as "2027-03-22", not "2027-02-30"',
    ],
    [
      { periods: ['2027-03-02', '2027-03-01'], calendarDays: true, lines: [], products: [] },
      'periods[1]: with calendarDays, dates must rise, but 2027-03-01 follows 2027-03-02',
    ],
    [
      { periods: ['2027-03-02', '2207-03-02'], calendarDays: true, lines: [], products: [] },
      'periods: span 65,743 days, but the limit is 20,000',
    ],
    [{ periods: 1, lines: null, products: [] }, 'lines: must be a list, not null'],
  ])('refuses %#', async (input, message) => {
    expect((await refusal(() => validateProblem(input))).message).toBe(message);
  });

  test('covers options too', async () => {
    const { faults } = await refusal(() => solve(sausagePlant(), { timelimit: 5, threads: 0, method: 'fast' } as any));
    expect(faults.map(({ place }) => place).sort()).toEqual(['options.method', 'options.threads', 'options.timelimit']);
  });

  test('ids that are also JavaScript properties are ordinary ids', async () => {
    const problem = {
      periods: 1,
      resources: [{ id: 'constructor', available: 0 }],
      lines: [{ id: '__proto__', capacity: 5, openingCost: 2 }],
      products: [{ id: 'toString', demand: [1], routes: [{ line: '__proto__' }] }],
    };
    expect((await solve(problem)).plan.cost.total).toBe(2);
  });
});

describe('the JSON Schema', () => {
  const shipped = readFileSync(`${ROOT}/problem.schema.json`, 'utf8');
  const accepts = new Ajv().compile(JSON.parse(shipped));
  const withNulls = () => {
    const problem: any = { $schema: './problem.schema.json', ...sausagePlant(), name: null, calendarDays: null };
    Object.assign(problem.lines[0], { maxProducts: null, pinned: null, uses: { workers: null } });
    Object.assign(problem.products[0], {
      backlogCost: null,
      shortageCost: null,
      stock: [{ quantity: 0, lastPeriod: null }],
    });
    problem.products[0].routes[0].unitTime = null;
    return problem;
  };

  test('is up to date: freshlot schema > problem.schema.json', () =>
    expect(freshlot(ROOT, 'schema').stdout).toBe(shipped));

  test('accepts valid problems', () => {
    const drawn = range(20).map((seed) => floorPlant(seed));
    for (const problem of [JSON.parse(readFileSync(EXAMPLE, 'utf8')), withNulls(), ...drawn])
      expect(accepts(problem)).toBe(true);
  });

  test.each([
    { id: ' ' },
    { id: null },
    { shelflife: 2 },
    { shelfLife: 1.5 },
    { demand: [1, -1, 1] },
    { holdingCost: 2e12 },
    { routes: [] },
    { routes: [{ line: 'sausage', unitTime: 0 }] },
  ])('refuses a product with %j, as Freshlot does', async (change) => {
    const problem = { ...sausagePlant(), products: [{ ...sausagePlant().products[0], ...change }] };
    expect(accepts(problem)).toBe(false);
    await refusal(() => validateProblem(problem));
  });

  test('null is an absent field, in the library and in files', async () => {
    const result = await solve(withNulls());
    expect([result.plan.cost.total, checkPlan(withNulls(), result).valid]).toEqual([1340, true]);
    const read = await readProblem(`${scratch({ 'plant.json': JSON.stringify(withNulls()) })}/plant.json`);
    expect(JSON.stringify(read)).not.toContain('null');
  });
});

describe('generate', () => {
  test.each([
    [1, 10, 7, 45, 5, 6, 100],
    [2, 10, 10, 80, 6, 8, 100],
    [3, 14, 10, 90, 6, 8, 90],
    [4, 12, 10, 110, 7, 8, 90],
    [5, 14, 10, 110, 7, 8, 90],
  ])("class %i follows the paper's recipe", (classNumber, periods, lines, products, resources, maxProducts, spare) => {
    const problem = generate({ class: classNumber, seed: 3 });
    validateProblem(problem);
    expect([problem.periods, problem.lines.length, problem.products.length, problem.resources.length]).toEqual([
      periods,
      lines,
      products,
      resources,
    ]);
    for (const line of problem.lines) {
      expect(line).toMatchObject({ capacity: 480, maxProducts });
      expect(line.openingCost > 0).toBe(classNumber > 3);
      const own = problem.products.filter(({ routes }) => routes[0].line === line.id);
      const most = (480 - maxProducts * Math.min(...own.map(({ routes }) => routes[0].setupTime)) - spare) / own.length;
      expect(Math.max(...own.flatMap(({ demand }) => demand))).toBeLessThanOrEqual(most);
      for (const { holdingCost, backlogCost, routes } of own)
        expect([backlogCost, routes[0].setupCost]).toEqual([10 * holdingCost, 2 * routes[0].setupTime]);
    }
  });

  test('depends on the seed and on nothing else', () => {
    expect(generate({ class: 2, seed: 7 })).toEqual(generate({ class: 2, seed: 7 }));
    expect(generate({ class: 2, seed: 7 }).products).not.toEqual(generate({ class: 2, seed: 8 }).products);
  });

  test('still draws the plants that it always drew', () => {
    const drawn = JSON.stringify(generate({ class: 4, seed: 2, periods: 6, minLot: 3 }));
    expect(createHash('sha256').update(drawn).digest('hex').slice(0, 16)).toBe('5dfcab71c7020a87');
  });

  test('draws working plants: weekdays, minimum lots, stock, second routes and identical lines', () => {
    const problem = generate({ weeks: 2, seed: 5, lines: 4, products: 40, secondRoutes: 0.5, identicalLines: 2 });
    validateProblem(problem);
    expect(problem.calendarDays).toBe(true);
    expect((problem.periods as string[]).map((date) => new Date(date).getUTCDay()).join('')).toBe('1234512345');
    const [first, second, third] = problem.lines;
    expect([second.uses, second.openingCost]).toEqual([first.uses, first.openingCost]);
    expect(third.uses).not.toEqual(first.uses);
    const linesOf = problem.products.map(({ routes }) => routes.map(({ line }) => line).join(' '));
    expect(new Set(linesOf)).toEqual(new Set(['L1 L2', 'L3 L4', 'L1 L2 L3 L4', 'L3 L4 L1 L2']));
    expect(new Set(problem.products.map(({ routes }) => routes[0].minLot > 0))).toEqual(new Set([true, false]));
    expect(problem.products.every(({ stock }) => stock[0].quantity > 0)).toBe(true);
    expect(JSON.stringify(generate({ weeks: 1, minLots: 0, stock: 0 }))).not.toMatch(/minLot|stock/);
  });

  test.each(seeds(30))('draws a valid plant from any mix of options, seed %i', (seed) => {
    const random = new Random(seed);
    const sizes = {
      lines: random.between(1, 5),
      products: random.between(1, 6),
      resources: random.between(0, 3),
      identicalLines: random.between(1, 6),
    };
    const shares = {
      secondRoutes: random.pick([0, 0.5, 1]),
      minLots: random.pick([0, 1]),
      stock: random.pick([0, 0.01, 1000]),
    };
    const problem = generate({
      ...(seed % 2 ? { weeks: 1 } : { periods: random.between(1, 3) }),
      seed,
      ...sizes,
      ...shares,
    });
    expect(parseProblem(problem)).toEqual(problem);
  });

  test('takes custom sizes, and refuses bad ones', async () => {
    const problem = generate({ periods: 2, lines: 5, products: 3, resources: 0, minLot: 2 });
    validateProblem(problem);
    expect(problem.products.map(({ routes }) => routes[0].minLot)).toEqual([2, 2, 2]);
    expect((await refusal(() => generate({ class: 6 }))).message).toBe(
      'options.class: must be a whole number from 1 to 5, not 6',
    );
    expect((await refusal(() => generate({ weeks: 2, class: 1 }))).message).toMatch(/weeks cannot be given with class/);
  });
});
