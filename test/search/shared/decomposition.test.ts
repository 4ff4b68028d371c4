import { generate, type GenerateOptions } from '../../../lib';
import { decompose, type HierarchyShapes } from '../../../lib/search/shared/decomposition';
import { Demands } from '../../../lib/search/shared/demands';
import { sausagePlant } from '../../helpers/plants';
import { openingsOf } from '../../helpers/searching';

const decomposed = (options: GenerateOptions) => decompose(openingsOf(generate(options)));

test.each<[GenerateOptions, string]>([
  [{ class: 5 }, 'tables'],
  [{ class: 5, periods: 18 }, 'tables'],
  [{ weeks: 3 }, 'tables'],
  [{ class: 5, periods: 19 }, 'hierarchy'],
  [{ class: 5, periods: 18, lines: 2, products: 4 }, 'hierarchy'],
  [{ weeks: 1, secondRoutes: 0.2 }, 'hierarchy'],
  [{ class: 1, lines: 1, products: 24, periods: 30 }, 'tables'],
  [{ class: 1, lines: 1, products: 8, periods: 30 }, 'hierarchy'],
])('%j is taken apart by %s', (options, kind) => expect(decomposed(options).kind).toBe(kind));

test('windows end at weekends, and double', () => {
  const { levels } = decomposed({ weeks: 5 }) as HierarchyShapes;
  const starts = levels.map(({ windows }) => windows.map(({ first }) => first));
  expect(starts[0]).toHaveLength(25);
  expect(starts.slice(1)).toEqual([[0, 5, 10, 15, 20], [0, 10, 15], [0, 10], [0]]);
});

test('over the whole horizon, lines that share products are joined two by two', () => {
  const { levels } = decomposed({ weeks: 2, secondRoutes: 0.3 }) as HierarchyShapes;
  const largestTeams = levels.map(({ teams }) => Math.max(...teams.map(({ length }) => length)));
  expect(largestTeams).toEqual([1, 1, 1, 2, 4]);
  for (const { teams } of levels) expect(teams.flat().sort()).toEqual([0, 1, 2, 3, 4, 5]);
});

test('identical lines share their blocks, and only the whole plant has them unpooled', () => {
  const { levels, whole } = decomposed({
    weeks: 2,
    lines: 4,
    products: 16,
    identicalLines: 2,
    secondRoutes: 0.1,
  }) as HierarchyShapes;
  const { levels: larger } = decomposed({ weeks: 4, lines: 4, products: 32, identicalLines: 2 }) as HierarchyShapes;
  for (const { teams, poolsIdenticalLines } of [levels[1], larger[1]])
    expect([teams, poolsIdenticalLines]).toEqual([
      [
        [0, 1],
        [2, 3],
      ],
      true,
    ]);
  expect(whole).toEqual({ windows: [{ first: 0, last: 9 }], teams: [[0, 1, 2, 3]] });
});

test('stock is promised to the earliest demand, unless it outlasts a lot', () => {
  const quantities = (shelfLife: number) => {
    const problem = sausagePlant();
    Object.assign(problem.products[0], { shelfLife, stock: [{ quantity: 150 }] });
    return [...new Demands(openingsOf(problem).plant).quantity];
  };
  expect(quantities(2)).toEqual([120, 30, 65]);
  expect(quantities(1)).toEqual([120, 95]);
});
