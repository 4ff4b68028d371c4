import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import type { Browser } from 'playwright-core';
import { generate, type Problem, readProblem, readResult, type Result, solve, writeResult } from '../../lib';
import { launchChromium } from '../helpers/browser';
import { kitchen } from '../helpers/floor-rules';
import { sausagePlant } from '../helpers/plants';
import { pageText, sheetsOf, summaryOf, written } from '../helpers/reports';
import { FIXTURES, refusal, scratch } from '../helpers/system';

const stored = async () =>
  [
    await readProblem(join(FIXTURES, 'format-1.problem.json')),
    await readResult(join(FIXTURES, 'format-1.result.json')),
  ] as const;

function sausagesCalled(id: string): Problem {
  const problem = sausagePlant();
  problem.name = problem.products[0].id = id;
  return problem;
}

test('the summary and the page give the running order, with changeovers and overtime', async () => {
  const result = await solve(kitchen());
  expect(summaryOf(kitchen(), result)).toContain(
    '1, mixer: chicken 75 > [time 5, cost 10] ham 30 > [time 15, cost 20] nuts 10; overtime 15',
  );
  expect(await pageText(kitchen(), result)).toContain(
    'overtime 15 chicken 75 changeover: time 5, cost 10 ham 30 changeover: time 15, cost 20 nuts 10',
  );
});

describe('tables', () => {
  test('hold the schedule, stock, resources and costs', async () => {
    const folder = await written('plan/', sausagesCalled('=1+1'));
    const rows = (name) => readFileSync(`${folder}${name}.csv`, 'utf8').trim().split('\r\n').slice(1);
    expect(rows('schedule')).toEqual(["2027-03-22,sausage,'=1+1,215"]);
    expect(rows('stock-and-lateness')).toEqual([
      "'=1+1,2027-03-22,120,215,95,0,0,0,0",
      "'=1+1,2027-03-23,0,0,95,0,0,0,0",
      "'=1+1,2027-03-24,95,0,0,0,0,0,0",
    ]);
    expect(rows('resource-use')[0]).toBe('workers,2027-03-22,8,14');
    expect(rows('costs').at(-1)).toBe('total cost,1340');
  });

  test('hold the running order, with changeovers and overtime', async () => {
    const folder = await written('plan/', kitchen());
    const rows = (name) => readFileSync(`${folder}${name}.csv`, 'utf8').trim().split('\r\n');
    expect(rows('schedule')).toEqual([
      'period,line,product,quantity,position,changeover time,changeover cost',
      '1,mixer,chicken,75,1,0,0',
      '1,mixer,ham,30,2,5,10',
      '1,mixer,nuts,10,3,15,20',
    ]);
    expect(rows('line-load')).toEqual(['line,period,open,lots,time,capacity,overtime', 'mixer,1,yes,3,135,120,15']);
    expect(rows('costs').slice(-2)).toEqual(['overtime,30', 'total cost,60']);
  });

  test('in a workbook keep a name such as =1+1 as text', async () => {
    const path = await written('plan.xlsx', sausagesCalled('=1+1'));
    expect((await sheetsOf(path)).schedule[1]).toEqual([new Date('2027-03-22'), 'sausage', '=1+1', 215]);
    expect(
      Object.values(unzipSync(readFileSync(path)))
        .map((part) => Buffer.from(part).toString())
        .join(),
    ).not.toMatch(/<f[\s>]/);
  });

  test('carry names and warnings', async () => {
    const problem = sausagePlant();
    const path = `${scratch()}/plan.xlsx`;
    problem.products[0].name = 'Smoked';
    await writeResult(path, problem, await solve(problem), {
      warnings: [{ place: 'stock.csv', message: 'hidden', important: true }],
    });
    const sheets = await sheetsOf(path);
    expect([sheets.schedule[1].slice(2), sheets.warnings[1]]).toEqual([
      ['calabresa', 215, 'Smoked'],
      ['hidden', 'stock.csv', 'yes'],
    ]);
  });

  test('add up to the costs', async () => {
    const [problem, result] = await stored();
    const rows = (await sheetsOf(await written('plan.xlsx', problem, result)))['stock and lateness'];
    const total = (column) => rows.slice(1).reduce((sum, row) => sum + (row[rows[0].indexOf(column)] as number), 0);
    expect({
      holding: total('stock'),
      backlog: 2 * total('backlog'),
      shortage: 9 * total('short'),
      waste: 3 * total('wasted'),
    }).toEqual({ holding: 26, backlog: 84, shortage: 252, waste: 15 });
  });

  test("are not written for another plant's plan", async () => {
    expect((await refusal(async () => written('plan/', sausagePlant(), (await stored())[1]))).message).toMatch(
      /there is no line "A"/,
    );
  });
});

describe('the page, in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(problem: Problem, result?: Result) {
    const page = await browser.newPage({ offline: true, viewport: { width: 1200, height: 800 } });
    const events = [];
    page.on('request', (request) => events.push(request.url())).on('console', (message) => events.push(message.text()));
    const url = `file://${await written('plan.html', problem, result)}`;
    await page.goto(url);
    expect(events).toEqual([url]);
    return page;
  }

  test('shows the whole plan', async () => {
    const page = await open(...(await stored()));
    const text = (selector) => page.locator(selector).innerText();
    expect(await text('.verdict')).toMatch(/Optimal plan\s+431\s.*no plan costs less/s);
    expect(await text('#costs')).toMatch(/shortage\s+252\s+58%/);
    expect(await text('#schedule')).toMatch(/100% load\s+bacon\s+46/);
    expect(await text('#resources')).toMatch(/4 of 9/);
    for (const [list, entry] of [
      ['#late', /bacon\s+42\s+84\s+Mon\s+Tue/],
      ['#short', /bacon/],
      ['#wasted', /ham\s+5\s+Mon: 5/],
    ] as const)
      expect(await text(list)).toMatch(entry);
    expect([await page.locator('#products svg').count(), await page.locator('#search path.cost').count()]).toEqual([
      2, 1,
    ]);
  });

  test("shows users' text as text", async () => {
    const name = '</title><img src=x onerror=alert(1)> & "co"';
    const page = await open(sausagesCalled(name));
    expect([
      await page.title(),
      await page.locator('#products h3').innerText(),
      await page.locator('img').count(),
    ]).toEqual([name, name, 0]);
  });

  test('shows names and warnings, as text', async () => {
    const problem = sausagePlant();
    problem.products[0].name = '<i>Smoked</i>';
    const warnings = [
      { place: 'stock.csv', message: 'mild' },
      { place: 'lines.csv', message: '<i>grave</i>', important: true },
    ];
    const page = await open(problem, { ...(await solve(problem)), warnings });
    expect(await page.locator('#warnings').innerText()).toMatch(
      /Check this: <i>grave<\/i>\s+lines.csv\s+mild\s+stock.csv/,
    );
    for (const part of ['#schedule', '#products h3'])
      expect(await page.locator(part).innerText()).toContain('<i>Smoked</i>');
  });

  test('shows weekdays, and tells a pinned line from an idle one and a shut one', async () => {
    const problem = sausagePlant();
    problem.lines.push({
      id: 'ham',
      capacity: [0, 480, 480],
      pinned: [
        { period: 1, open: false },
        { period: 2, open: true },
      ],
    });
    const rows = await (await open(problem)).locator('#schedule tr').allInnerTexts();
    expect(rows.map((row) => row.trim().replace(/\s+/g, ' '))).toEqual([
      'Mon 2027-03-22 Tue 2027-03-23 Wed 2027-03-24',
      'sausage 51% load calabresa 215 idle idle',
      'ham shut pinned closed 0% load pinned open',
    ]);
  });

  test('prints a page for each line and day, with its lots in order and when they expire', async () => {
    const problem = { ...kitchen(), periods: ['2027-03-26'], calendarDays: true };
    problem.products.forEach((product, index) => index < 2 && (product.shelfLife = 3 + 10 * index));
    const page = await open(problem);
    await page.emulateMedia({ media: 'print' });
    const rows = await page.locator('.sheet').locator('h3, tbody tr').allInnerTexts();
    const expiry = (id) =>
      ({ 3: '2027-03-29', 13: '2027-04-08' })[problem.products.find((own) => own.id === id).shelfLife] ?? '–';
    expect(rows.map((row) => row.trim().replace(/\s+/g, ' '))).toEqual([
      'mixer · Fri 2027-03-26',
      `1 chicken 75 3 batches of 25 ${expiry('chicken')}`,
      'changeover: time 5, cost 10',
      `2 ham 30 ${expiry('ham')}`,
      'changeover: time 15, cost 20',
      `3 nuts 10 ${expiry('nuts')}`,
    ]);
    expect(await page.evaluate("getComputedStyle(document.querySelector('.sheet')).breakBefore")).toBe('page');
  });

  test('says why there is no plan', async () => {
    const page = await open({ ...sausagePlant(), resources: [{ id: 'workers', available: 5 }] });
    expect(await page.locator('body').innerText()).toMatch(/No plan is possible.*needs 8 of workers/s);
  });

  test('keeps dates and codes whole on a tablet, by scrolling the schedule', async () => {
    const problem = generate({ weeks: 2, lines: 2, products: 6 });
    problem.products.forEach((product, index) => (product.id = `401-2${index}`));
    const page = await open(problem, await solve(problem, { gap: 1 }));
    await page.setViewportSize({ width: 768, height: 1024 });
    const heights = await page
      .locator('#schedule :is(thead span, .open span), #costs tbody th')
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().height));
    expect(Math.max(...heights)).toBeLessThan(30);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(768);
  });

  test('fits 150 products on screen and on paper', async () => {
    const problem = generate({ class: 2, products: 150, lines: 20, periods: 15 });
    const page = await open(problem, await solve(problem, { gap: 1 }));
    expect(await page.locator('#products figure').count()).toBe(150);
    for (const [media, width] of [
      ['screen', 1200],
      ['print', 1040],
    ] as const) {
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ media });
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
    }
  });
});

test('the page of a large plant charts only some products, and says so', async () => {
  const problem = generate({ weeks: 12, lines: 10, products: 300 });
  const text = await pageText(problem, await solve(problem, { gap: 1 }));
  expect([text.match(/Figures/g).length, text]).toEqual([100, expect.stringContaining('The 100 of 300')]);
});
