import { toPlant } from '../../../lib/problem/plant';
import { Frontier } from '../../../lib/search/director/frontier';
import { SearchState } from '../../../lib/search/director/search-state';
import { sausagePlant } from '../../helpers/plants';

test('a bound that a plan refutes proves nothing', () => {
  const settings = { engine: {}, gap: 1e-4, seed: 0, nodeLimit: Infinity, threads: 1 };
  const search = new SearchState(toPlant(sausagePlant()), settings, [], () => {});
  search.noteBound(1400);
  search.notePlan({ cost: 1500, flows: [], plan: { cost: 1500, json: '' } });
  expect(search.bound).toBe(1400);
  search.notePlan({ cost: 1340, flows: [], plan: { cost: 1340, json: '' } });
  expect([search.bound, search.isWithinGap, search.refutedBound]).toEqual([0, false, 1400]);
});

test("the tree's bound counts waiting, taken, closed and cut-off nodes alike", () => {
  const at = (bound: number) => ({ bound });
  const frontier = new Frontier(at(0));
  frontier.replace(frontier.take(100), { nodes: [at(30), at(10), at(120)], closedAt: Infinity });
  const node = frontier.take(100);
  expect([node.bound, frontier.bound]).toEqual([10, 10]);
  frontier.replace(node, { nodes: [], closedAt: 200 });
  expect(frontier.bound).toBe(30);
  frontier.replace(frontier.take(100), { nodes: [], closedAt: 150 });
  expect([frontier.isExhausted, frontier.bound]).toEqual([true, 120]);
});
