import { checkPlan, generate, holdToPlan, type Problem, solve } from '../../lib';
import { type Edit, hasPassed, withEdits } from '../../lib/desk/edits';
import { newsSince } from '../../lib/desk/news';
import { english } from '../../lib/language/en';
import { costOfLine, costOfProduct, PRODUCT_PARTS } from '../../lib/plan/cost-shares';
import { daysOverdue, lateOrdersOf } from '../../lib/plan/late-orders';
import { sourcedOrdersOf } from '../../lib/plan/order-sources';
import { periodLabelsOf, plannedPeriods, toPlant } from '../../lib/problem/plant';
import { carriedBound } from '../../lib/problem/restriction';
import { parseProblem } from '../../lib/problem/validate';
import { asItStands, mendPlan } from '../../lib/runtime/mend-plan';
import { sumBy, times } from '../../lib/support/collections';
import { Random } from '../../lib/support/random';
import { dailyPlant } from '../helpers/daily-rules';
import { deliExport, WORKDAYS } from '../helpers/desk';
import { rescaled, randomPlant, seeds } from '../helpers/plants';

const plantOf = (seed: number) =>
  seed % 3
    ? dailyPlant(seed)
    : rescaled(
        randomPlant(seed, { extras: true }),
        ...([
          [1, 1],
          [1e4, 1 / 3],
          [1e-3, 1e3],
        ][(seed / 3) % 3] as [number, number]),
      );

function randomEdit(problem: Problem, random: Random): Edit {
  const days = periodLabelsOf(problem).slice(0, plannedPeriods(problem));
  const { id: product, routes, demand } = random.pick(problem.products);
  const { line, lotMultiple, minLot = 0 } = random.pick(routes);
  const quantity = lotMultiple
    ? lotMultiple * random.between(1, 3)
    : minLot + Math.max(1, ...demand) / random.pick([1, 3]);
  const day = random.pick(days);
  return random.pick<Edit>([
    { kind: 'resize', product, line, day, quantity },
    { kind: 'move', product, line, day, quantity, fromLine: random.pick(routes).line, fromDay: random.pick(days) },
    { kind: 'remove', product, line, day },
    { kind: 'close', line, day },
    { kind: 'crew', resource: problem.resources?.[0]?.id ?? '', day, available: random.pick([0, 1, 5, 100]) },
    { kind: 'order', product, day, quantity },
  ]);
}

test('edits are obeyed, and a bound that is carried over to an edited or held plant holds there', async () => {
  let carried = 0;
  for (const seed of seeds(45)) {
    const random = new Random(seed);
    const data = plantOf(seed);
    const before = await solve(data, { gap: 0 });
    if (!before.plan) continue;
    const edits = times(random.between(1, 2), () => randomEdit(data, random));
    const { problem: edited, obstacles } = withEdits(data, edits);
    const problem = seed % 2 ? edited : holdToPlan(edited, before, { freeze: random.below(2), onWarning() {} });
    const { plan, periods } = await solve(problem, { gap: 0 });
    if (!plan) continue;
    const bound = carriedBound(before.bound, toPlant(data), toPlant(problem));
    expect({ seed, holds: bound <= plan.cost.total * (1 + 1e-6) }).toEqual({ seed, holds: true });
    if (bound > 0) carried++;

    const edit = edits.at(-1);
    if (obstacles.has(edit) || !('line' in edit)) continue;
    const there = plan.lots.filter(({ line, period }) => line === edit.line && periods[period] === edit.day);
    const sizes = there
      .filter(({ product }) => edit.kind === 'close' || product === edit.product)
      .map((lot) => lot.quantity);
    expect([seed, ...sizes]).toEqual('quantity' in edit ? [seed, expect.closeTo(edit.quantity, 6)] : [seed]);
    expect(checkPlan(problem, plan).valid).toBe(true);
  }
  expect(carried).toBeGreaterThan(8);
});

test('no bound is carried to a plant that has more of something, or other demand', () => {
  const [day] = WORKDAYS;
  const boundAfter = (edit: Edit) =>
    carriedBound(7, toPlant(deliExport()), toPlant(withEdits(deliExport(), [edit]).problem));
  expect(boundAfter({ kind: 'crew', resource: 'workers', day, available: 8 })).toBe(7);
  expect(boundAfter({ kind: 'crew', resource: 'workers', day, available: 10 })).toBe(0);
  expect(boundAfter({ kind: 'order', product: 'H1', day, quantity: 1 })).toBe(0);
  expect(boundAfter({ kind: 'fix', product: 'H1', line: 'Kettle', day, quantity: 30 })).toBe(0);
});

test('an edit that the data has overtaken is left out, with the reason', () => {
  const data = deliExport();
  data.lines[0].capacity = [0, 480, 480, 480, 480, 480];
  const lot = { kind: 'fix', product: 'H1', line: 'Kettle', day: WORKDAYS[0], quantity: 50 } as const;
  const { problem, obstacles } = withEdits(data, [
    lot,
    { ...lot, product: 'X' },
    { ...lot, line: 'Oven' },
    { ...lot, day: WORKDAYS[9] },
  ]);
  expect(problem).toBe(data);
  expect([...obstacles.values()].map((why) => why(english))).toEqual([
    'Kettle is closed on Mon 2027-03-01.',
    'there is no product "X"',
    '"Cooked ham" has no route on "Oven"',
    'Fri 2027-03-12 is not among the days that are planned.',
  ]);
  const moved = { ...lot, kind: 'move', fromLine: 'Kettle', fromDay: WORKDAYS[2] } as const;
  expect([hasPassed(lot, WORKDAYS[1]), hasPassed(moved, WORKDAYS[2]), hasPassed(lot, '2')]).toEqual([
    true,
    false,
    false,
  ]);
});

test('the news has orders that came, went and moved, and stock that the plan did not expect', async () => {
  const data = deliExport();
  const accepted = { data, problem: data, result: await solve(data) } as any;
  const next = deliExport(1);
  const [ham, turkey, beef] = next.products;
  ham.orders[0].period = 1;
  ham.demand.splice(0, 2, 0, 400);
  turkey.orders[2].id = 'T2-new';
  Object.assign(beef, { shelfLife: 2, stock: [{ quantity: 7 }] });
  next.resources[0].available = [9, 4, 9, 9, 9, 1];
  const { items, newDays } = newsSince(accepted, next);
  expect(newDays).toEqual([WORKDAYS[6]]);
  expect(
    items.map(({ kind, order, change, before, now }) => [
      kind,
      order ?? change,
      before?.day ?? before?.quantity,
      now?.day ?? now?.quantity,
    ]),
  ).toEqual([
    ['available', undefined, WORKDAYS[2], WORKDAYS[2]],
    ['product', 'changed', undefined, undefined],
    ['order', 'H1-02', WORKDAYS[1], WORKDAYS[2]],
    ['order', 'T2-new', undefined, WORKDAYS[3]],
    ['order', 'T2-04', WORKDAYS[3], undefined],
    ['stock', undefined, 0, 7],
  ]);
  expect(newsSince(accepted, data)).toEqual({ items: [], newDays: [] });
});

test.each(seeds(12))(
  "orders' sources agree with the late list, and shares add up to the cost, seed %i",
  async (seed) => {
    const problem = plantOf(seed);
    for (const product of problem.products) {
      product.shortageCost ??= 40;
      product.orders = product.demand.flatMap((all, period) =>
        [1, 2].map((thirds) => ({ period, quantity: (all * thirds) / 3, id: `${period} ${thirds}` })),
      );
    }
    const { plan, status } = await solve(problem);
    if (!plan) return expect(status).toBe('infeasible');
    const plant = toPlant(problem);
    const late = lateOrdersOf(problem, plant, plan);
    for (const product of plant.products.keys())
      for (const order of sourcedOrdersOf(problem, plant, plan, product).filter(
        ({ id, period }) => id && period < plannedPeriods(problem),
      )) {
        const missed = order.sources.filter(
          ({ delivered }) => delivered !== order.period || daysOverdue(plant, order) > 0,
        );
        const listed = late.filter((own) => own.product === product && own.id === order.id);
        expect(sumBy(order.sources, ({ quantity }) => quantity) / order.quantity).toBeCloseTo(1, 5);
        expect(
          (sumBy(missed, ({ quantity }) => quantity) - sumBy(listed, ({ quantity }) => quantity)) / order.quantity,
        ).toBeCloseTo(0, 5);
      }
    const ofLines = sumBy(plant.lines, (_, line) =>
      sumBy(['opening', 'setup', 'overtime'], (part) => costOfLine(plant, plan, line)[part]),
    );
    const ofProducts = sumBy(plant.products, (_, product) =>
      sumBy(PRODUCT_PARTS.slice(1), (part) => costOfProduct(plant, plan, product)[part]),
    );
    expect((1 + ofLines + ofProducts + plan.cost.change) / (1 + plan.cost.total)).toBeCloseTo(1, 9);
  },
);

test("a month's plan is mended near a rush order, and stays as it is elsewhere", async () => {
  const month = generate({ weeks: 4, seed: 1, multiples: 0.6, families: 4, overtime: 0.25 });
  const start = await solve(month, { gap: 0.08 });
  const [{ id: product, routes }] = month.products;
  const order = { kind: 'order', product, day: start.periods[3], quantity: 300 } as const;
  const problem = parseProblem(withEdits(month, [order]).problem);
  const plant = toPlant(problem);
  expect(asItStands(problem, plant, start)).toBeUndefined();

  const focus = { lines: [month.lines.findIndex(({ id }) => id === routes[0].line)], span: { first: 3, last: 3 } };
  const mended = await mendPlan(problem, plant, start, { focus, timeLimit: 60, signal: new AbortController().signal });
  expect(checkPlan(problem, mended)).toMatchObject({ valid: true, cost: { total: mended.plan.cost.total, change: 0 } });
  expect(mended).toMatchObject({ status: 'feasible', bound: 0 });
  const farLots = ({ plan }) =>
    plan.lots.filter((lot) => lot.period > 8).map((lot) => `${lot.product} ${lot.line} ${lot.period}`);
  expect(farLots(start)).toEqual(expect.arrayContaining(farLots(mended)));
  expect(farLots(mended).length).toBeGreaterThan(0.95 * farLots(start).length);
});
