import { join } from 'node:path';
import { checkPlan, readProblem, readResult, type Result, solve } from '../../lib';
import { sausagePlant } from '../helpers/plants';
import { FIXTURES, refusal } from '../helpers/system';

let solved: Result;
beforeAll(async () => (solved = await solve(sausagePlant())));

test('accepts a result or a bare plan, and costs it afresh', () => {
  for (const given of [solved, solved.plan])
    expect(checkPlan(sausagePlant(), given)).toEqual({ valid: true, faults: [], cost: solved.plan.cost });
});

test.each<[string, (problem: any, result: any) => unknown]>([
  ['makes lots while closed', (_, { plan }) => plan.openings.pop()],
  ['is listed twice', (_, { plan }) => plan.openings.push(plan.openings[0])],
  ['there is no product "x"', (_, { plan }) => (plan.lots[0].product = 'x')],
  ['period 7 is outside the horizon', (_, { plan }) => (plan.lots[0].serves[1].period = 7)],
  ['quantity is 215, but what it serves (or minLot) is 300', ({ products }) => (products[0].routes[0].minLot = 300)],
  ['demand is 96, but the plan covers 95', ({ products }) => (products[0].demand[2] = 96)],
  ['has expired', ({ products }) => (products[0].shelfLife = 1)],
  [
    'is too late',
    ({ products }, { plan }) => ((products[0].maxDelay = 0), (plan.lots[0].period = plan.openings[0].period = 1)),
  ],
  ['needs 245 of time, but has 244', ({ lines }) => (lines[0].capacity = 244)],
  ['at most 0 are allowed', ({ lines }) => (lines[0].maxProducts = 0)],
  ['open lines use 8, but there is 7', ({ resources }) => (resources[0].available = 7)],
  ['is closed, but pinned open', ({ lines }) => (lines[0].pinned = [{ period: 1, open: true }])],
  ['shut or pinned closed', ({ lines }) => (lines[0].pinned = [{ period: 0, open: false }])],
  ['must be met', (_, { plan }) => plan.shortages.push({ product: 'calabresa', period: 0, quantity: 1 })],
  [
    '5 drawn from a stock or lot of 4',
    ({ products }, { plan }) => (
      (products[0].stock = [{ quantity: 4 }]),
      plan.fromStock.push({ product: 'calabresa', batch: 0, period: 0, quantity: 5 })
    ),
  ],
  ['is 1, but should be 380', (_, { plan }) => (plan.cost.holding = 1)],
  ['is above the cost', (_, result) => (result.bound = 1341)],
  ['is 0.5, but should be 0', (_, result) => (result.gap = 0.5)],
  ['there is none', (_, result) => delete result.plan],
])('finds: %s', (message, damage) => {
  const problem = sausagePlant();
  const result = structuredClone(solved);
  damage(problem, result);
  expect(checkPlan(problem, result)).toMatchObject({
    valid: false,
    faults: expect.arrayContaining([expect.objectContaining({ message: expect.stringContaining(message) })]),
  });
});

test('a malformed plan is bad input', async () => {
  expect((await refusal(() => checkPlan(sausagePlant(), { ...solved.plan, lots: 3 } as any))).message).toBe(
    'plan.lots: must be a list, not 3',
  );
});

test('stored files of format 1 open whole', async () => {
  const problem = await readProblem(join(FIXTURES, 'format-1.problem.json'));
  const result = await readResult(join(FIXTURES, 'format-1.result.json'));
  expect(checkPlan(problem, result)).toEqual({
    valid: true,
    faults: [],
    cost: { ...result.plan.cost, overtime: 0, cover: 0, change: 0 },
  });
  expect(Object.values(result.plan.cost)).not.toContain(0);
  expect((await solve(problem)).plan.cost.total).toBe(result.plan.cost.total);
});
