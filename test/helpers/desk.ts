// A running `freshlot serve`, and pages and plain requests to use it with.
import { randomUUID } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import type { Problem } from '../../lib';
import { COMMAND, launch, scratch, until } from './system';

/** Its clock stands at half past seven on `day`. */
export async function startDesk({ folder = '', port = '0', day = '2027-03-01' } = {}) {
  const dayFile = join(scratch({ day }), 'day');
  const args = ['-r', join(__dirname, 'shifted-clock.cjs'), COMMAND, 'serve', '--port', port, folder || []].flat();
  const server = launch(process.execPath, args, { env: { ...process.env, TEST_DAY_FILE: dayFile } });
  const [url] = await until(() => server.output.match(/^http:\/\/127\.0\.0\.1:\d+\/$/m));
  const desk = randomUUID();
  const post = (request: object) =>
    fetch(`${url}desk`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ desk, ...request }),
    });
  const ask = async (request: object): Promise<any> => (await post(request)).json();
  const html = async (view = {}) => {
    const { views, complaint } = await ask({ action: 'show', view });
    return complaint ?? Object.values(views).join('\n');
  };
  return {
    url,
    server,
    post,
    html,
    /** Resolves to the text of any complaint. */
    act: async (action: string, fields = {}) => textOf((await ask({ action, ...fields })).complaint ?? ''),
    text: async (view = {}) => textOf(await html(view)),
    /** The id that a button for this action carries. */
    idFor: async (action: string) =>
      (await html()).match(`data-action="${action}" data-fields="[^"]*?([\\da-f-]{36})`)[1],
    result: async (): Promise<any> => (await fetch(`${url}download/${desk}.json`)).json(),
    setDay(next: string) {
      writeFileSync(`${dayFile}.next`, next);
      renameSync(`${dayFile}.next`, dayFile);
    },
    async kill() {
      server.child.kill('SIGKILL');
      await server.exited;
    },
  };
}

const textOf = (html: string) =>
  html
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')
    .trim();

export const uploadOf = (name: string, content: string | Buffer) => ({
  name,
  base64: Buffer.from(content).toString('base64'),
});

/** Requests to other addresses, script errors and alerts. */
export const strays = [];

export async function openPage(browser: Browser, url: string, options = {}) {
  const context = await browser.newContext({ locale: 'en-US', ...options });
  context.setDefaultTimeout(60_000);
  context.on('request', (sent) => sent.url().startsWith(url) || strays.push(sent.url()));
  context.on('weberror', (error) => strays.push(error.error())).on('dialog', (dialog) => strays.push(dialog.message()));
  const page = await context.newPage();
  await page.goto(url);
  await page.locator('[data-action=plan]').waitFor();
  return page;
}

export const shown = (page: Page, selector: string, text: string | RegExp) =>
  page.locator(selector, { hasText: text }).first().waitFor();
export const press = (page: Page, action: string) => page.click(`button[data-action=${action}]`);
export const openTab = async (page: Page, tab: string) => {
  await page.click(`[data-tab=${tab}]`);
  await page.locator(`[data-tab=${tab}][aria-current=true]`).waitFor();
};

export async function download(page: Page, link: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.click(link)]);
  const path = `${scratch()}/${file.suggestedFilename()}`;
  await file.saveAs(path);
  return path;
}

export const WORKDAYS = ['01', '02', '03', '04', '05', '08', '09', '10', '11', '12'].map((day) => `2027-03-${day}`);

/** Six working days from the one at this place in WORKDAYS. All three products are made daily, since they do not keep. */
export function deliExport(first = 0): Problem {
  const periods = WORKDAYS.slice(first, first + 6);
  const product = (id: string, name: string, family: string, lines: string[], quantity: number) => ({
    id,
    name,
    family,
    demand: periods.map(() => quantity),
    orders: periods.map((day, period) => ({
      period,
      quantity,
      id: `${id}-${day.slice(8)}`,
      customer: `${family} shop`,
    })),
    routes: lines.map((line, rank) => ({
      line,
      unitTime: 0.5,
      setupTime: 15,
      setupCost: 20 + 30 * rank,
      lotMultiple: 50,
    })),
    holdingCost: 1,
    backlogCost: 4,
    shortageCost: 30,
    shelfLife: 3,
  });
  const changeovers = [
    { from: 'pork', to: 'poultry', time: 45, cost: 9 },
    { from: 'poultry', to: 'pork', time: 20, cost: 5 },
  ];
  return {
    name: 'Deli',
    units: { time: 'min', quantity: 'kg' },
    periods,
    calendarDays: true,
    resources: [{ id: 'workers', available: 9 }],
    lines: [
      { id: 'Kettle', capacity: 480, openingCost: 10, uses: { workers: 5 }, changeovers },
      { id: 'Oven', capacity: 480, openingCost: 10, uses: { workers: 4 } },
    ],
    products: [
      product('H1', 'Cooked ham', 'pork', ['Kettle'], 200),
      product('T2', 'Turkey breast', 'poultry', ['Kettle', 'Oven'], 100),
      product('R3', 'Roast beef', 'beef', ['Oven'], 150),
    ],
  };
}
