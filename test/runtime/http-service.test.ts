import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { generate, writeProblem } from '../../lib';
import { sausagePlant } from '../helpers/plants';
import { launchWorker, startRedis } from '../helpers/redis';
import { launch, scratch, until } from '../helpers/system';

let service: ReturnType<typeof launch>;
let url: string;
let redis: string;
beforeAll(async () => {
  redis = (await startRedis()).url;
  service = launch(process.execPath, ['examples/http-service.mjs'], {
    env: { ...process.env, HOST: undefined, PORT: '0', REDIS_URL: redis },
  });
  url = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(service.output)?.[0]);
});

const post = (body: string, signal?: AbortSignal) =>
  fetch(`${url}/solve`, { method: 'POST', headers: { 'content-type': 'application/json' }, body, signal });

test('streams progress, plans and then the result', async () => {
  const response = await post(JSON.stringify(sausagePlant()));
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  const [, result] = /event: plan\n.*event: progress\n.*event: result\ndata: (.*)\n\n$/s.exec(await response.text());
  expect(JSON.parse(result).plan.cost.total).toBe(1340);
});

async function postWorkbook(path: string) {
  const workbook = `${scratch()}/plant.xlsx`;
  await writeProblem(workbook, sausagePlant());
  const headers = { 'content-type': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' };
  return fetch(url + path, { method: 'POST', headers, body: readFileSync(workbook) });
}

test('a workbook goes in, and a workbook or a page comes out', async () => {
  const parts = unzipSync(new Uint8Array(await (await postWorkbook('/solve')).arrayBuffer()));
  expect(strFromU8(parts['xl/worksheets/sheet1.xml'])).toContain('<v>1340</v>');
  expect(await (await postWorkbook('/solve?form=html&language=pt')).text()).toContain('1.340');
  expect((await postWorkbook('/solve?form=constructor')).status).toBe(400);
});

test('a what-if is queued, and fetched when it is done', async () => {
  launchWorker(redis);
  const { id } = (await (await postWorkbook('/what-if')).json()) as any;
  const { changes } = await until(async () => ((await (await fetch(`${url}/jobs/${id}`)).json()) as any).result);
  expect(changes).toContainEqual(expect.objectContaining({ line: 'sausage', status: 'optimal' }));
});

test.each([
  [400, '{', /JSON/],
  [400, '{"periods":1}', /lines: missing/],
  [413, ' '.repeat(3 * 2 ** 20), /over 2097152 bytes/],
])('answers %i to bad body %#', async (status, body, message) => {
  const response = await post(body);
  expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(message)]);
});

test('aborts the solve when the client goes away', async () => {
  const controller = new AbortController();
  await post(JSON.stringify(generate({ class: 5, periods: 30 })), controller.signal);
  controller.abort();
  await until(() => service.output.includes('stopped by signal'));
  expect(service.child.exitCode).toBeNull();
});
