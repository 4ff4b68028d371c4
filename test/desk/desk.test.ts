import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import type { Browser, Page } from 'playwright-core';
import { checkPlan, generate, readProblem, readResult, solve } from '../../lib';
import { launchChromium } from '../helpers/browser';
import { sausagePlant } from '../helpers/plants';
import { sheetsOf } from '../helpers/reports';
import { COMMAND, freshlot, launch, scratch, until } from '../helpers/system';

let url: string;
let browser: Browser;
let server: ReturnType<typeof launch>;

beforeAll(async () => {
  server = launch(process.execPath, [COMMAND, 'serve', '--port', '0']);
  [url] = await until(() => server.output.match(/^http:\/\/127\.0\.0\.1:\d+\/$/m));
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const strays = [];
afterEach(() => expect(strays.splice(0)).toEqual([]));

async function open(options = {}) {
  const page = await browser.newPage({ locale: 'en-US', ...options });
  page.setDefaultTimeout(100_000);
  page.on('request', (sent) => sent.url().startsWith(url) || strays.push(sent.url()));
  page.on('pageerror', (error) => strays.push(error)).on('dialog', (dialog) => strays.push(dialog.message()));
  await page.goto(url);
  await page.locator('[data-action=plan]:disabled').waitFor();
  return page;
}

const shown = (page: Page, selector: string, text: string | RegExp) =>
  page.locator(selector, { hasText: text }).first().waitFor();
const press = (page: Page, action: string) => page.click(`[data-action=${action}]`);

async function download(page: Page, link: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click(link)]);
  const path = `${scratch()}/${file.suggestedFilename()}`;
  await file.saveAs(path);
  return path;
}

const drop = (page: Page, files: Record<string, string>) =>
  page.evaluate(`{
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(${JSON.stringify(files)})) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }`);

const LONG = { 'long.json': JSON.stringify(generate({ weeks: 6, secondRoutes: 0.3 })) };

test('from the starter workbook to a what-if, the next day and the downloads', async () => {
  const page = await open();
  const starter = await download(page, 'text=filled-in workbook');
  await page.setInputFiles('#drop input', starter);
  await shown(page, '#plant', '18 products, 5 lines, 10 periods');
  await page.fill('[name=to]', '2027-03-25');
  await shown(page, '#plant', /4 periods.*after the horizon: left out/s);

  await press(page, 'plan');
  await shown(page, '#report .verdict', 'Optimal plan');
  await shown(page, '#sheets', 'Fresh cuts · ');
  await press(page, 'whatIf');
  await shown(page, '#what-if', /workers: \+1/);
  const today = await readResult(await download(page, 'a[href*=".json"]'));
  expect(today.changes).toHaveLength(9);
  expect(checkPlan(await readProblem(starter, { to: '2027-03-25', onWarning() {} }), today).valid).toBe(true);

  await page.fill('[name=to]', '2027-03-26');
  await page.setInputFiles('#drop input', starter);
  await shown(page, '#actions', 'before the last change');
  await page.click('text=Plan on from the last plan');
  await shown(page, '#changes', /kept line and day.*added/s);
  await page.reload();
  await shown(page, '#changes', 'over another horizon');
  expect(await page.inputValue('[name=to]')).toBe('2027-03-26');
  expect(
    (await sheetsOf(await download(page, 'a[href*=".xlsx?"]:has-text("workbook") >> nth=-1'))).changes.length,
  ).toBeGreaterThan(1);
  expect(readFileSync(await download(page, 'a[href*=".html"]'), 'utf8')).toContain('Since the earlier plan');
  await page.setViewportSize({ width: 768, height: 1024 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(768);
});

test("CSV tables get faults by cell in the browser's language, and users' text stays text", async () => {
  const page = await open({ locale: 'pt-BR' });
  const name = '<img src=x onerror=alert(1)>';
  await drop(page, {
    'linhas.csv': 'linha;capacidade\nforno;4800',
    'produtos.csv': `produto;linha\n${name};forno`,
    'demanda.csv': `produto;22/03/2027\n${name};1.600`,
    [`${name}.csv`]: '',
  });
  await shown(page, '#plant .alarm', /"1.600" é ambíguo.*demanda.csv, linha 2, coluna B/s);
  expect(await page.isDisabled('[data-action=plan]')).toBe(true);
  await page.selectOption('[name=locale]', 'pt-BR');
  await press(page, 'plan');
  await shown(page, '#schedule', `${name}1.600`);

  await drop(page, { 'pedidos.csv': `produto;22/03/2027\n${name};9000` });
  await shown(page, '#plant', /linhas.csv, pedidos.csv, produtos.csv/);
  await press(page, 'plan');
  await shown(page, '#causes', `9.000 de ${name}`);
  await shown(page, '#actions', 'Planejar a partir do último plano');
  expect(await page.locator('img').count()).toBe(0);
});

test('a stored result that is dropped in is the start', async () => {
  const page = await open();
  await drop(page, {
    'plan.json': JSON.stringify(await solve(sausagePlant())),
    'plant.json': JSON.stringify(sausagePlant()),
  });
  await shown(page, '#plant', 'Earlier plan: plan.json');
  await press(page, 'plan');
  await shown(page, '#changes', '1 of its 1 lot');
  await drop(page, { 'a.xlsx': '', 'b.json': '{}' });
  await shown(page, '#plant .alarm', 'one workbook or JSON plant at a time');
});

describe('a long search', () => {
  async function searching() {
    const page = await open();
    await drop(page, LONG);
    await page.fill('[name=seconds]', '1000');
    await press(page, 'plan');
    await shown(page, '#progress', /cost [\d,.]+ +bound [\d,.]+ +gap/);
    return page;
  }

  test('shows cost and bound, and can be stopped', async () => {
    const page = await searching();
    expect(await page.locator('#progress path.cost').count()).toBe(1);
    await press(page, 'stop');
    await shown(page, '#report .verdict', 'The search was stopped');
  });

  test.each<[string, (page: Page) => Promise<unknown>]>([
    ['closed', (page) => page.close()],
    ['left', (page) => page.goto('about:blank')],
  ])('ends when its page is %s', async (_, leave) => {
    const page = await searching();
    const desk = await page.evaluate('sessionStorage.desk');
    await leave(page);
    const result = await until(() => fetch(`${url}download/${desk}.json`).then((answer) => answer.ok && answer.json()));
    expect(result).toMatchObject({ stoppedBy: 'signal' });
  });
});

describe('the server', () => {
  const body = JSON.stringify({
    desk: randomUUID(),
    action: 'show',
    from: '',
    to: '',
    locale: '',
    seconds: '1',
    files: [],
  });
  const statusOf = (method: string, path: string, headers: object, content = body) =>
    new Promise((resolve, reject) => {
      const sent = request(new URL(path, url), {
        method,
        agent: false,
        headers: { 'content-type': 'application/json', ...headers },
      });
      sent.on('response', ({ statusCode }) => (resolve(statusCode), sent.destroy())).on('error', reject);
      sent.end(method === 'POST' ? content : undefined);
    });

  test.each<[number, string, string, object]>([
    [200, 'POST', '/desk', {}],
    [200, 'GET', '/', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }],
    [403, 'GET', '/', { host: 'planner.example' }],
    [403, 'GET', '/', { host: 'localhost.example' }],
    [403, 'GET', '/starter.xlsx', { 'sec-fetch-site': 'cross-site' }],
    [403, 'POST', '/desk', { origin: 'http://planner.example' }],
    [403, 'POST', '/desk', { origin: 'http://127.0.0.1' }],
    [415, 'POST', '/desk', { 'content-type': 'text/plain' }],
    [413, 'POST', '/desk', { 'content-length': 2 ** 30 }],
    [404, 'GET', '/package.json', {}],
    [404, 'GET', '/download/nobody.json', {}],
  ])('answers %i to %s %s with %j', async (status, method, path, headers) => {
    expect(await statusOf(method, path, headers)).toBe(status);
  });

  test.each(['{', '{}'])('refuses the body %s', async (content) => {
    expect(await statusOf('POST', '/desk', {}, content)).toBe(400);
  });

  test('limits an upload of unstated size', async () => {
    expect(await statusOf('POST', '/desk', { 'transfer-encoding': 'chunked' }, ' '.repeat(70 * 2 ** 20))).toBe(413);
  });

  test('refuses a port that is in use', () => {
    expect(freshlot(scratch(), 'serve', '--port', new URL(url).port)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is in use'),
    });
  });

  test('ends on Ctrl-C, also in mid-search', async () => {
    const page = await open();
    await drop(page, LONG);
    await press(page, 'plan');
    await shown(page, '#progress', 'cost');
    server.child.kill('SIGINT');
    expect(await server.exited).toBe(0);
    await shown(page, '#progress .alarm', 'does not answer');
  });
});
