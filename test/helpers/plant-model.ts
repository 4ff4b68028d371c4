// The rules written a second time, for the oracles, sharing nothing with lib/formulation.
import type { Problem } from '../../lib';
import { LinearModel } from './linear-model';

export function plantModel(problem: Problem): LinearModel {
  const horizon = typeof problem.periods === 'number' ? problem.periods : problem.periods.length;
  const periods = [...Array(horizon).keys()];
  const day = (period) => (problem.calendarDays ? Date.parse(problem.periods[period]) / 864e5 : period);
  const lastDay = day(horizon - 1);
  const at = (value, period) => (Array.isArray(value) ? value[period] : value);
  const model = new LinearModel();
  const each = (columns, coefficient = 1) => columns.map((column) => [column, coefficient]);
  const atMost = (terms, limit) => model.row(-Infinity, terms, limit);
  const addUpTo = (columns, amount) => model.row(amount, each(columns), amount);

  const lines = new Map(
    problem.lines.map((line) => [
      line.id,
      periods.map(() => ({ open: model.binary(line.openingCost ?? 0), time: [], setups: [] })),
    ]),
  );
  for (const product of problem.products) {
    const { demand, holdingCost = 0, backlogCost, shelfLife = Infinity, maxDelay = Infinity, wasteCost = 0 } = product;
    const leftover = (made, expiry) =>
      holdingCost * (Math.min(expiry, lastDay) - day(made)) + (expiry <= lastDay ? wasteCost : 0);
    const sources = periods.map(() => []);
    const serve = (due, cost) => sources[due][sources[due].push(model.column(cost)) - 1];
    for (const { line, unitTime = 1, setupTime = 0, setupCost = 0, minLot = 0, unitCost = 0 } of product.routes) {
      for (const made of periods) {
        const [shift, setup] = [lines.get(line)[made], model.binary(setupCost)];
        const age = (due) => day(due) - day(made);
        const dues = periods.filter((due) =>
          due >= made ? age(due) <= shelfLife : backlogCost !== undefined && -age(due) <= maxDelay,
        );
        const amounts = dues.map((due) => serve(due, unitCost + (due >= made ? holdingCost : -backlogCost) * age(due)));
        dues.forEach((due, index) => atMost([...each([amounts[index]]), [setup, -demand[due]]], 0));
        if (minLot) {
          amounts.push(model.column(unitCost + leftover(made, day(made) + shelfLife)));
          atMost([...each(amounts, -1), [setup, minLot]], 0);
        }
        atMost([...each([setup]), [shift.open, -1]], 0);
        shift.setups.push(setup);
        shift.time.push([setup, setupTime], ...each(amounts, unitTime));
      }
    }
    for (const { quantity, lastPeriod = Infinity } of product.stock ?? []) {
      const draws = periods
        .filter((due) => due <= lastPeriod)
        .map((due) => serve(due, holdingCost * (day(due) - day(0))));
      addUpTo([model.column(leftover(0, lastPeriod < horizon ? day(lastPeriod) : Infinity)), ...draws], quantity);
    }
    for (const due of periods) {
      if (product.shortageCost !== undefined) serve(due, product.shortageCost);
      addUpTo(sources[due], demand[due]);
    }
  }
  for (const period of periods) {
    for (const { id, capacity, maxProducts, pinned = [] } of problem.lines) {
      const { open, time, setups } = lines.get(id)[period];
      atMost(time, at(capacity, period));
      if (maxProducts !== undefined) atMost(each(setups), maxProducts);
      for (const pin of pinned) if (pin.period === period) addUpTo([open], Number(pin.open));
    }
    for (const { id, available } of problem.resources ?? [])
      atMost(
        problem.lines.map((line) => [lines.get(line.id)[period].open, line.uses?.[id] ?? 0]),
        at(available, period),
      );
  }
  return model;
}
