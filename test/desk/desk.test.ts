import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import type { Browser, Page } from 'playwright-core';
import { checkPlan, generate, readProblem, readResult, solve } from '../../lib';
import { launchChromium } from '../helpers/browser';
import { deliExport, download, openPage, openTab, press, shown, startDesk, strays, uploadOf } from '../helpers/desk';
import { sausagePlant } from '../helpers/plants';
import { sheetsOf } from '../helpers/reports';
import { freshlot, scratch, until } from '../helpers/system';

let url: string;
let browser: Browser;
let desk: Awaited<ReturnType<typeof startDesk>>;

beforeAll(async () => {
  [browser, desk] = await Promise.all([launchChromium(), startDesk({ day: '2027-01-01' })]);
  url = desk.url;
});
afterAll(() => browser?.close());
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(strays.splice(0)).toEqual([]);
});

const open = (options = {}) => openPage(browser, url, options);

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
  await shown(page, '#files', '18 products, 5 lines, 10 periods');
  await page.fill('[name=to]', '2027-03-25');
  await shown(page, '#desk', /4 periods.*after the horizon: left out/s);

  await press(page, 'plan');
  await shown(page, '#report .verdict', 'Optimal plan');
  await openTab(page, 'whatIf');
  await press(page, 'whatIf');
  await shown(page, '#what-if', /workers: \+1/);
  await page.selectOption('[name=subject]', 'line:Fresh cuts');
  await page.fill('[name=amount]', '-90');
  await page.click('text=Work it out');
  await shown(page, '#what-if', 'Fresh cuts: time per period -90 min');
  const today = await readResult(await download(page, 'a[href*=".json"]'));
  expect(today.changes).toHaveLength(10);
  expect(checkPlan(await readProblem(starter, { to: '2027-03-25', onWarning() {} }), today).valid).toBe(true);

  await page.fill('[name=to]', '2027-03-26');
  await page.setInputFiles('#drop input', starter);
  await shown(page, '#report .notice', 'before the last change');
  await page.click('text=Plan on from the last plan');
  await openTab(page, 'changes');
  await shown(page, '#changes', /kept line and day.*added/s);
  await page.reload();
  await shown(page, '#changes', 'over another horizon');
  expect(await page.inputValue('[name=to]')).toBe('2027-03-26');
  expect((await sheetsOf(await download(page, 'a[href*=".xlsx?"]'))).changes.length).toBeGreaterThan(1);
  expect(readFileSync(await download(page, 'a[href*=".html"]'), 'utf8')).toContain('Since the earlier plan');
  await page.setViewportSize({ width: 768, height: 1024 });
  for (const tab of ['schedule', 'late', 'stock', 'loads', 'costs', 'sheets', 'columns']) {
    await openTab(page, tab);
    expect([tab, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([tab, 768]);
  }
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
  await shown(page, '#schedule', `${name} 1.600`);
  await page.fill('[name=find]', 'img');
  await shown(page, '#found', name);
  await page.click('.lot');
  await page.click('text=Fixar como está');
  await shown(page, '.outcome', name);
  await page.click('.outcome button');
  await page.locator('#edits').waitFor({ state: 'detached' });

  await drop(page, { 'pedidos.csv': `produto;22/03/2027\n${name};9000` });
  await shown(page, '#files', /linhas.csv, pedidos.csv e produtos.csv/);
  await press(page, 'plan');
  await shown(page, '#causes', `9.000 de ${name}`);
  await shown(page, '#schedule', `${name} 1.600`);
  expect(await download(page, '#causes a[href*=".json"]')).toMatch(/\/sem-plano-2027-03-22.json$/);
  expect((await readResult(await download(page, '#acceptance a[href*=".json"]'))).status).toBe('optimal');
  expect(await page.locator('img').count()).toBe(0);
});

test('a stored result that is dropped in is the start', async () => {
  const page = await open();
  await drop(page, {
    'plan.json': JSON.stringify(await solve(sausagePlant())),
    'plant.json': JSON.stringify(sausagePlant()),
  });
  await shown(page, '#files', 'Earlier plan: plan.json');
  await press(page, 'plan');
  await openTab(page, 'changes');
  await shown(page, '#changes', '1 of its 1 lot');
  await drop(page, { 'a.xlsx': '', 'b.json': '{}' });
  await shown(page, '.complaint', 'one workbook or JSON plant at a time');
});

test('a misread column is corrected on the page', async () => {
  const page = await open();
  await drop(page, {
    'lines.csv': 'line,capacity\noven,100',
    'products.csv': 'product,line,holding cost\nbread,oven,1',
    'demand.csv': 'product,date,x1\nbread,2027-03-01,50\nbread,2027-03-02,70',
  });
  await shown(page, '#columns form', /x1.*50 · 70/s);
  await page.selectOption('[aria-label="x1: means"]', 'ignore');
  await shown(page, '#plant .alarm', 'quantity');
  await page.selectOption('[aria-label="x1: means"]', 'quantity');
  await press(page, 'plan');
  await shown(page, '#schedule', 'bread 70');
});

test('a copy of a tab has a desk of its own, and each downloads the plan that it shows', async () => {
  const page = await open();
  const planned = async (tab: Page, problem: object, product: string) => {
    await drop(tab, { [`${product}.json`]: JSON.stringify(problem) });
    await shown(tab, '#files', product);
    await press(tab, 'plan');
    await shown(tab, '#schedule', product);
  };
  await planned(page, sausagePlant(), 'calabresa');
  const [copy] = await Promise.all([
    page.context().waitForEvent('page'),
    page.evaluate('void window.open(location.href)'),
  ]);
  await shown(copy, '#schedule', 'calabresa');
  await planned(copy, deliExport(), 'Cooked ham');
  expect((await readResult(await download(page, 'a[href*=".json"]'))).plan.lots[0].product).toBe('calabresa');
  expect((await readResult(await download(copy, 'a[href*=".json"]'))).periods).toHaveLength(6);
});

test('visits with no plant evict nothing, and a tab that has lost its plant says so', async () => {
  const page = await open();
  await drop(page, { 'plant.json': JSON.stringify(sausagePlant()) });
  await shown(page, '#files', 'plant.json');
  const visit = async (request: object) => {
    for (let tab = 0; tab < 9; tab++) await desk.post({ ...request, desk: randomUUID() });
  };
  await visit({ action: 'show' });
  await visit({ action: 'read', seconds: 5 });
  await press(page, 'plan');
  await shown(page, '#report .verdict', 'Optimal plan');
  await visit({ action: 'read', files: [uploadOf('other.json', JSON.stringify(sausagePlant()))] });
  await shown(page, '#plant .alarm', 'no longer has the plant');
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
    await page.locator('#progress path.cost').waitFor({ state: 'attached' });
    await press(page, 'stop');
    await shown(page, '#report .verdict', 'The search was stopped');
  });

  test.each<[string, (page: Page) => Promise<unknown>]>([
    ['closed', (page) => page.close()],
    ['left', (page) => page.goto('about:blank')],
  ])('ends when its page is %s', async (_, leave) => {
    const page = await searching();
    const id = await page.evaluate('sessionStorage.desk');
    await leave(page);
    const result = await until(() => fetch(`${url}download/${id}.json`).then((answer) => answer.ok && answer.json()));
    expect(result).toMatchObject({ stoppedBy: 'signal' });
  });
});

describe('the server', () => {
  const body = JSON.stringify({ desk: randomUUID(), action: 'show' });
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
    desk.server.child.kill('SIGINT');
    expect(await desk.server.exited).toBe(0);
    await shown(page, '#progress .alarm', 'does not answer');
  });
});
