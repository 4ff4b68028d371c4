// One planner's week in Chromium. Each day goes on from the one before.
import { readdirSync, readFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import { checkPlan, type Problem, readProblem, readResult, writeProblem } from '../../lib';
import { launchChromium } from '../helpers/browser';
import { deliExport, download, openPage, openTab, press, shown, startDesk, strays, WORKDAYS } from '../helpers/desk';
import { scratch } from '../helpers/system';

const folder = scratch();
const workbook = `${folder}/deli.xlsx`;
let browser: Browser;
let desk: Awaited<ReturnType<typeof startDesk>>;
let page: Page;

beforeAll(async () => {
  await writeProblem(workbook, deliExport());
  [browser, desk] = await Promise.all([launchChromium(), startDesk({ folder })]);
  page = await openPage(browser, desk.url);
});
afterAll(() => browser?.close());
afterEach(() => expect(strays.splice(0)).toEqual([]));

const cell = (line: string, day: number) => page.locator(`td[data-line=${line}][data-day="${WORKDAYS[day]}"]`);
const lot = (name: string, line: string, day: number) => cell(line, day).locator('.lot', { hasText: name });

async function restart(day: number) {
  await desk.kill();
  await shown(page, '.complaint', 'does not answer');
  desk = await startDesk({ folder, port: new URL(desk.url).port, day: WORKDAYS[day] });
  await page.reload();
}

async function morning(day: number, change: (problem: Problem) => unknown = () => {}) {
  const problem = deliExport(day);
  change(problem);
  desk.setDay(WORKDAYS[day]);
  await writeProblem(workbook, problem);
  await shown(page, '#files', '1 new day');
}

async function replan() {
  await press(page, 'plan');
  await shown(page, '#acceptance', 'not accepted');
  await page.locator('[data-action=accept]:enabled').waitFor();
}

async function accept() {
  await press(page, 'accept');
  await shown(page, '#acceptance', /Accepted plan, made/);
}

test('Monday: it opens on the workbook, and an accepted plan outlives kill -9', async () => {
  const bytes = readFileSync(workbook);
  await shown(page, '#files', /deli.xlsx.*3 products, 2 lines, 6 periods/s);
  await replan();
  expect(await lot('Cooked ham', 'Kettle', 0).innerText()).toMatch(/200 kg\s+4 batches of 50/);
  expect(await page.locator('.board thead th').allInnerTexts()).toHaveLength(6);
  await page.fill('[name=find]', 'h1-03');
  await shown(page, '#found', /Cooked ham \(H1\).*pork shop.*200 kg on Wed 2027-03-03, Kettle.*on time/s);
  await page.fill('[name=find]', '');
  await accept();

  await restart(0);
  await shown(page, '#acceptance', 'Accepted plan, made Mon 2027-03-01 07:30');
  await shown(page, '#files', 'Nothing is new');
  const stem = `${folder}/freshlot/plans/2027-03-01`;
  expect(checkPlan(await readProblem(`${stem}.problem.json`), await readResult(`${stem}.json`)).valid).toBe(true);
  expect(readFileSync(workbook).equals(bytes)).toBe(true);
});

test('Tuesday: a new export, with every comparison against the accepted plan', async () => {
  desk.setDay(WORKDAYS[1]);
  await shown(page, '#plant', 'same as for the accepted plan');
  await shown(page, '#report .notice', 'begins on Mon 2027-03-01, which is in the past');
  await morning(1, ({ products: [ham] }) => {
    for (const period of [0, 2]) ham.orders[period].quantity = ham.demand[period] = 300;
  });
  await openTab(page, 'news');
  await shown(page, '#news', /2 changes.*Tue 2027-03-09.*H1-02, pork shop.*: 200.*: 300.*H1-04/s);

  for (let round = 0; round < 2; round++) {
    await replan();
    expect(await cell('Kettle', 1).innerText()).toMatch(/frozen.*Cooked ham\s+200 kg/s);
    expect(await lot('Cooked ham', 'Kettle', 2).innerText()).toMatch(/300 kg.*late.*resized/s);
  }
  await openTab(page, 'late');
  await shown(page, '#late', /Cooked ham \(H1\).*H1-02.*was frozen/s);
  await openTab(page, 'schedule');
  await accept();
});

test('Wednesday: a breakdown on the frozen day, by keyboard and in sight of a second tab', async () => {
  await morning(2);
  await replan();
  await accept();
  const other = await openPage(browser, desk.url, { locale: 'pt-BR' });
  await page.focus('text=Close a line');
  await page.keyboard.press('Enter');
  await page.locator('dialog[open] [name=line]:focus').waitFor();
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await shown(page, '.outcome:focus', /Closed Kettle on Wed 2027-03-03\.\s+The plan costs [\d,]+ more/);
  await shown(page, '#report .important', /shift of line Kettle in period 2027-03-03 is released/);
  expect(await cell('Kettle', 2).locator('.lot').count()).toBe(0);
  await shown(other, '.outcome', 'Linha Kettle fechada em qua. 03/03/2027');
  await other.close();
  await accept();
});

test('Thursday: edits are priced, refused, undone, and kept', async () => {
  // What the breakdown left undone is overdue.
  await morning(3, ({ products }) => {
    for (const { orders, demand } of products.slice(0, 2)) orders[0].quantity = demand[0] *= 2;
  });
  await replan();
  expect(await page.locator('#edits').count()).toBe(0);
  const before = await page.innerText('.total');

  await lot('Turkey', 'Kettle', 5).dragTo(cell('Oven', 5));
  // Its setup there is 30 dearer, and saves a changeover of 5.
  await shown(
    page,
    '.outcome',
    /Moved Turkey breast \(T2\) from Kettle.*The plan costs 25 more\. No plan with this edit does better/s,
  );
  expect(await lot('Turkey', 'Oven', 5).innerText()).toMatch(/moved\s+fixed/);
  await page.click('.outcome >> text=Undo');
  await lot('Turkey', 'Kettle', 5).waitFor();
  expect(await page.innerText('.total')).toBe(before);

  await lot('Cooked ham', 'Kettle', 5).focus();
  for (const key of ['ArrowRight', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await shown(page, 'dialog[open]', 'Cooked ham (H1)');
  expect(await page.inputValue('dialog [name=day]')).toBe(WORKDAYS[6]);
  for (const [quantity, answer] of [
    ['230', 'whole batches of 50; try 200 or 250'],
    ['1000', /no possible plan.*Kettle.*480/],
  ] as const) {
    await page.fill('dialog [name=quantity]:visible', quantity);
    await page.keyboard.press('Enter');
    await shown(page, 'dialog .alarm', answer);
  }
  await page.fill('dialog [name=quantity]:visible', '400');
  await page.keyboard.press('Enter');
  await shown(page, '.outcome', 'Resized Cooked ham (H1) to 400 kg');

  await page.click('text=Add a rush order');
  await page.selectOption('dialog [name=product]', 'R3');
  await page.selectOption('dialog [name=day]', WORKDAYS[5]);
  await page.fill('dialog [name=quantity]', '100');
  await page.fill('dialog [name=order]', 'RUSH-1');
  await page.click('dialog >> text=Apply');
  await shown(page, '.outcome', 'Rush order RUSH-1');
  await restart(3);
  await shown(page, '#edits', 'Your 2 edits');
  expect(await lot('Roast beef', 'Oven', 5).innerText()).toContain('250 kg');
  await accept();
});

test('Friday: the edits outlive the export, and the floor gets a page for each line', async () => {
  await morning(4, ({ products: [, , beef] }) => {
    beef.demand[1] += 100;
    beef.orders.push({ period: 1, quantity: 100, id: 'RUSH-1' });
  });
  await page.evaluate('window.print = () => (window.printed = document.querySelectorAll(".sheet").length); 0');
  await page.click('text=Print today');
  expect(await (await page.waitForFunction(() => globalThis.printed?.toString())).jsonValue()).toBe('2');
  await page.emulateMedia({ media: 'print' });
  await shown(page, '.sheet .notice', 'before the last change to the data');
  await page.emulateMedia({ media: null });
  expect(readFileSync(await download(page, 'a[href*=".html"]'), 'utf8')).toContain('which is in the past');

  await replan();
  await accept();
  await page.fill('.sheet:has-text("Kettle") [name=time]', '22:30');
  await shown(
    page,
    '.sheet',
    /Fri 2027-03-05.*22:30–23:35Turkey breast.*2 batches of 50.*23:35–23:55Clean and change over, 20 min.*23:55–01:50 \(\+1\)Cooked ham.*2027-03-08/s,
  );
  await page.selectOption('[name=lastDay]', WORKDAYS[5]);
  await shown(page, '.sheet', 'Mon 2027-03-08');
  const pdf = await page.pdf({ preferCSSPageSize: true });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(2);

  await openTab(page, 'schedule');
  expect(await lot('Cooked ham', 'Kettle', 6).innerText()).toMatch(/400 kg.*fixed/s);
  expect(await lot('Roast beef', 'Oven', 5).innerText()).toContain('250 kg');
  await shown(page, '#edits', 'of which 1 cannot be applied');
  await page.selectOption('#filters [name=product]', 'R3');
  await cell('Kettle', 5).waitFor({ state: 'detached' });
  expect(
    readdirSync(`${folder}/freshlot/plans`)
      .filter((name) => /\d\.json$/.test(name))
      .sort(),
  ).toEqual(['01', '02', '03-2', '03', '04', '05'].map((day) => `2027-03-${day}.json`));
  expect(readdirSync(folder)).toEqual(['deli.xlsx', 'freshlot']);
});
