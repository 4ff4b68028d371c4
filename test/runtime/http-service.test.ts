import { generate } from '../../lib';
import { sausagePlant } from '../helpers/plants';
import { launch, until } from '../helpers/system';

let service: ReturnType<typeof launch>;
let url: string;
beforeAll(async () => {
  service = launch(process.execPath, ['examples/http-service.mjs'], {
    env: { ...process.env, HOST: undefined, PORT: '0' },
  });
  url = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(service.output)?.[0]);
});

const post = (body: string, signal?: AbortSignal) =>
  fetch(`${url}/solve`, { method: 'POST', headers: { 'content-type': 'application/json' }, body, signal });

test('streams progress and then the result', async () => {
  const response = await post(JSON.stringify(sausagePlant()));
  expect(response.headers.get('content-type')).toBe('text/event-stream');
  const [, result] = /^event: progress\n.*event: result\ndata: (.*)\n\n$/s.exec(await response.text());
  expect(JSON.parse(result).plan.cost.total).toBe(1340);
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
