// The plant with which docs/method.md opens has the figures that are given there.
import { readFileSync } from 'node:fs';
import { type Problem, solve } from '../../lib';
import { ROOT } from '../helpers/system';

const page = readFileSync(`${ROOT}/docs/method.md`, 'utf8');
const plant: Problem = JSON.parse(/```json(.*?)```/s.exec(page)[1]);
const cellsAfter = (first: string) => new RegExp(`^\\| ${first} +\\|(.*)\\|$`, 'm').exec(page)[1].split('|');

test.each([0, 1])('line %i costs what the table says for each pattern', async (index) => {
  const line = plant.lines[index];
  const costs = [];
  for (const pattern of cellsAfter('Line')) {
    const pinned = (plant.periods as string[]).map((day, period) => ({ period, open: pattern.includes(day) }));
    const { plan } = await solve({ ...plant, lines: [{ ...line, pinned }], products: [plant.products[index]] });
    costs.push(plan.cost.total);
  }
  expect(costs).toEqual(cellsAfter(line.id).map(Number));
});

test('the whole plant is proven to cost 550', async () => {
  const { status, bound, plan } = await solve(plant);
  expect([status, bound]).toEqual(['optimal', 550]);
  expect(plan.openings.map(({ line, period }) => `${line} ${period}`).sort()).toEqual(['filler 0', 'oven 1']);
});
