// However many faults an input has, its error stays small.
import { checkPlan, readProblem, solve } from '../../lib';
import { times } from '../../lib/support/collections';
import { sausagePlant } from '../helpers/plants';
import { refusal, scratch } from '../helpers/system';

const MANY = 150_000;
const withProducts = (count: number, fields: object): any => ({
  ...sausagePlant(),
  products: times(count, (at) => ({ ...sausagePlant().products[0], id: `P${at}`, ...fields })),
});
const manyKeys = (value: unknown) => Object.fromEntries(times(MANY, (at) => [`key${at}`, value]));
const tables = () => ({
  'lines.csv': 'line,capacity\noven,480',
  'products.csv': 'product,line\npie,oven',
  'demand.csv': `product,period,quantity\n${'pie,1,lots\n'.repeat(5000)}`,
});

test.each<[string, () => unknown, RegExp]>([
  ['empty orders', () => solve(withProducts(1000, { orders: Array(200).fill({}) })), /^products\[0].orders\[0].period/],
  [
    'text for numbers',
    () => solve(withProducts(1, { orders: Array(MANY).fill({ period: 0, quantity: '1' }) })),
    /quantity/,
  ],
  ['text for demands', () => solve(withProducts(20_000, { demand: ['1', '2', '3'] })), /demand\[0]/],
  [
    'periods beyond the horizon',
    () => solve(withProducts(1, { orders: Array(MANY).fill({ period: 9, quantity: 1 }) })),
    /period/,
  ],
  ['unknown fields', () => solve(withProducts(1, manyKeys(1))), /key0/],
  ['holes in a list', () => solve(withProducts(1, { orders: Array(MANY) })), /orders\[0]/],
  [
    'lots of a plan',
    () => checkPlan(sausagePlant(), { cost: { total: 0 }, openings: [], lots: Array(MANY).fill({}) } as any),
    /lots\[0]/,
  ],
  ['cells', () => readProblem(scratch(tables())), /row 2/],
])('with %s, the first faults are listed, and that there are more', async (_, work, firstPlace) => {
  const { faults, message } = await refusal(work);
  expect(faults).toHaveLength(201);
  expect(faults[0].place).toMatch(firstPlace);
  expect(faults[200].message).toBe('there are more faults than these 200');
  expect(message).toMatch(/\nand over 150 more$/);
});

test('a line cannot use more resources than there can be', async () => {
  const problem = { ...sausagePlant(), lines: [{ id: 'sausage', capacity: 1, uses: manyKeys('x') }] };
  expect((await refusal(() => solve(problem as any))).message).toBe(
    'lines[0].uses: 150,000 entries, but the limit is 200',
  );
});
