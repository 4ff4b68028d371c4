// The rules written a second time, as LP text for HiGHS, sharing nothing with lib/formulation.
import loadHighs from 'highs';
import type { Problem } from '../../lib';

let highs;

/** The optimum, or undefined if the plant is infeasible. */
export async function optimumByHighs(problem: Problem): Promise<number | undefined> {
  highs ??= await loadHighs();
  const horizon = typeof problem.periods === 'number' ? problem.periods : problem.periods.length;
  const periods = [...Array(horizon).keys()];
  const at = (value, period) => (Array.isArray(value) ? value[period] : value);
  const [costs, rows, binaries] = [['0 zero'], ['zero = 0'], []];
  const column = (cost) => (costs.push(`${cost} c${costs.length}`), `c${costs.length - 1}`);
  const binary = (cost) => binaries[binaries.push(column(cost)) - 1];
  const row = (terms, rest) => rows.push(`${['zero', ...terms].join(' + ')} ${rest}`);

  const lines = new Map(
    problem.lines.map((line) => [
      line.id,
      periods.map(() => ({ open: binary(line.openingCost ?? 0), time: [], setups: [] })),
    ]),
  );
  for (const product of problem.products) {
    const { demand, holdingCost = 0, backlogCost, shelfLife = Infinity, maxDelay = Infinity, wasteCost = 0 } = product;
    const leftover = (made, last) =>
      holdingCost * (Math.min(last, horizon - 1) - made) + (last < horizon ? wasteCost : 0);
    const sources = periods.map(() => []);
    const serve = (due, cost) => sources[due][sources[due].push(column(cost)) - 1];
    for (const { line, unitTime = 1, setupTime = 0, setupCost = 0, minLot = 0, unitCost = 0 } of product.routes) {
      for (const made of periods) {
        const [shift, setup, excess] = [
          lines.get(line)[made],
          binary(setupCost),
          column(unitCost + leftover(made, made + shelfLife)),
        ];
        const dues = periods.filter((due) =>
          due >= made ? due - made <= shelfLife : backlogCost !== undefined && made - due <= maxDelay,
        );
        const served = dues.map((due) =>
          serve(due, unitCost + (due >= made ? holdingCost * (due - made) : backlogCost * (made - due))),
        );
        dues.forEach((due, index) => row([served[index]], `- ${demand[due]} ${setup} <= 0`));
        row([...served, excess], `- ${minLot} ${setup} >= 0`);
        row([setup], `- ${shift.open} <= 0`);
        shift.setups.push(setup);
        shift.time.push(`${setupTime} ${setup}`, ...[...served, excess].map((name) => `${unitTime} ${name}`));
      }
    }
    for (const { quantity, lastPeriod = Infinity } of product.stock ?? [])
      row(
        [
          column(leftover(0, lastPeriod)),
          ...periods.filter((due) => due <= lastPeriod).map((due) => serve(due, holdingCost * due)),
        ],
        `= ${quantity}`,
      );
    for (const due of periods) {
      if (product.shortageCost !== undefined) serve(due, product.shortageCost);
      row(sources[due], `= ${demand[due]}`);
    }
  }
  for (const period of periods) {
    for (const { id, capacity, maxProducts, pinned = [] } of problem.lines) {
      const { open, time, setups } = lines.get(id)[period];
      row(time, `<= ${at(capacity, period)}`);
      if (maxProducts !== undefined) row(setups, `<= ${maxProducts}`);
      for (const pin of pinned) if (pin.period === period) row([open], `= ${Number(pin.open)}`);
    }
    for (const { id, available } of problem.resources ?? [])
      row(
        problem.lines.map((line) => `${line.uses?.[id] ?? 0} ${lines.get(line.id)[period].open}`),
        `<= ${at(available, period)}`,
      );
  }

  const text = ['Minimize', costs.join('\n + '), 'Subject To', ...rows, 'Binary', ...binaries, 'End'].join('\n');
  const { Status, ObjectiveValue } = highs.solve(text, {
    mip_rel_gap: 0,
    mip_abs_gap: 1e-7,
    mip_feasibility_tolerance: 1e-8,
  });
  if (Status !== 'Optimal' && Status !== 'Infeasible') throw new Error(`HiGHS ended with ${Status}`);
  return Status === 'Optimal' ? ObjectiveValue : undefined;
}
