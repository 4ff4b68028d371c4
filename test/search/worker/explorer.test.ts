import { generate } from '../../../lib';
import { tableBytes } from '../../../lib/search/shared/table-layout';
import { rootNode } from '../../../lib/search/shared/tree-node';
import { localSearch, openingsOf } from '../../helpers/searching';

test('a search that is stopped hands its node back, also with no opening left to branch on', async () => {
  const problem = generate({ lines: 1, products: 6, resources: 0 });
  const memory = openingsOf(problem).choices.map((choices) => new SharedArrayBuffer(tableBytes(choices)));
  const { search, worker } = await localSearch(problem, memory);
  await worker.run('fillTable', 0);
  search.interrupt();
  const { output } = await worker.run('expand', rootNode(1));
  expect(output).toMatchObject({ nodes: [{ bound: expect.any(Number) }], closedAt: Infinity });
});
