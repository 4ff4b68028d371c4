import { generate } from '../../../lib';
import { toPlant } from '../../../lib/problem/plant';
import { autoMethod } from '../../../lib/search/director/auto-method';
import { SearchState } from '../../../lib/search/director/search-state';

/** The tasks given to a worker that never finds a plan, until the search ends or has given twenty. */
async function tasksFor(periods: number) {
  const tasks = [];
  const worker = {
    begin() {},
    async run(name) {
      if (tasks.push(name) === 20) search.interrupt();
      return { output: {}, effort: 0 };
    },
  };
  const plant = toPlant(generate({ class: 2, periods, products: 300, secondRoutes: 0.2 }));
  const settings = { engine: {}, gap: 0, seed: 0, nodeLimit: Infinity, threads: 1 };
  const search = new SearchState(plant, settings, [worker], () => {});
  await autoMethod(search, { insist: true });
  return tasks;
}

test('a plant with no known plan goes to the back end only if its model is small enough', async () => {
  expect((await tasksFor(10)).at(-1)).toBe('solveWhole');
  expect(await tasksFor(100)).toEqual(Array(20).fill('construct'));
});
