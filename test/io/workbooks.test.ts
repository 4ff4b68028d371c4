import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, Zip, type Zippable, ZipPassThrough, zipSync } from 'fflate';
import { writeProblem } from '../../lib';
import { range } from '../../lib/support/collections';
import { matching, readWithWarnings } from '../helpers/reading';
import { FIXTURES, refusal, scratch } from '../helpers/system';
import { formatted, type Tab, workbook } from '../helpers/workbook';

const FRIDAY = 46_493;
const MONDAY = 46_496;
const date = (serial: number) => formatted(serial, 'dd/mm/yyyy');
const _ = undefined;

const BAKERY: Record<string, Tab> = {
  lines: {
    rows: [
      ['line', 'capacity (min)'],
      ['oven', 480],
    ],
  },
  products: {
    rows: [
      ['product', 'line', 'setup time', 'holding cost'],
      ['pie', 'oven', 30, 2],
      ['tart', 'oven', 30, 2],
    ],
  },
  demand: {
    rows: [
      ['product', date(FRIDAY), date(MONDAY)],
      ['pie', 40, 60],
      ['tart', 5, 0],
    ],
  },
};
const EXPECTED = {
  format: 1,
  units: expect.objectContaining({ time: 'min' }),
  periods: ['2027-04-16', '2027-04-19'],
  lines: [{ id: 'oven', capacity: 480 }],
  products: [
    { id: 'pie', demand: [40, 60], holdingCost: 2, routes: [{ line: 'oven', setupTime: 30 }] },
    { id: 'tart', demand: [5, 0], holdingCost: 2, routes: [{ line: 'oven', setupTime: 30 }] },
  ],
};
const read = (tabs: Record<string, Tab>, settings?: string, parts?) =>
  readWithWarnings(workbook({ ...BAKERY, ...tabs }, settings, parts));
const demandUnder = (...header) => ({ demand: { rows: [...header, ...BAKERY.demand.rows.slice(1)] } });
const productsUnder = (...header) => ({ products: { rows: [...header, ...BAKERY.products.rows.slice(1)] } });
const firstOrder = (cell) => ({ demand: { rows: BAKERY.demand.rows.with(1, ['pie', cell, 60]) } });
const capacity = (heading, cell) => ({
  lines: {
    rows: [
      ['line', heading],
      ['oven', cell],
    ],
  },
});
const AWAITS_CALCULATION = '<calcPr fullCalcOnLoad="1"/>';

test.each<[string, Record<string, Tab>, string?]>([
  ['no cell addresses', {}],
  ['a chart tab', { Chart: { isChart: true } }],
  ['dates from 1904', demandUnder(['product', date(FRIDAY - 1462), date(MONDAY - 1462)]), '<workbookPr date1904="1"/>'],
  [
    'the same, spelt true',
    demandUnder(['product', date(FRIDAY - 1462), MONDAY - 1462]),
    "<workbookPr date1904='true'/>",
  ],
  ['dates from 1900, said so', {}, '<workbookPr date1904="false"/>'],
  [
    'ISO dates, with a time of day',
    demandUnder(['product', '<c t="d"><v>2027-04-16T14:30:00Z</v></c>', date(MONDAY + 0.9)]),
  ],
  ['merged cells', { products: { rows: BAKERY.products.rows.with(2, ['tart']), merges: ['B2:B3', 'C2:C3', 'D2:D3'] } }],
  ['a merged title', { demand: { ...demandUnder(['Demand'], BAKERY.demand.rows[0]).demand, merges: ['A1:C1'] } }],
  ['dates under a week', demandUnder(['product', 'Week 15'], [_, date(FRIDAY), date(MONDAY)])],
  ['weekdays under dates', demandUnder(BAKERY.demand.rows[0], [_, 'sex', 'seg'])],
  ['the day of printing above', demandUnder(['Orders', _, _, date(FRIDAY - 3)], BAKERY.demand.rows[0])],
  ['dates over weekdays', demandUnder([_, date(FRIDAY), date(MONDAY)], ['product', 'sex', 'seg'])],
  ['names in two rows', productsUnder(['product', 'line', 'setup', 'costs'], [_, _, 'time', 'holding'])],
  ['groups over names', productsUnder([_, _, 'Tempo', 'Custo'], ['product', 'line', 'setup', 'estoque'])],
  [
    'a row of units',
    {
      lines: {
        rows: [
          ['line', 'capacity'],
          [_, 'min'],
          ['oven', 480],
        ],
      },
      products: {
        rows: [BAKERY.products.rows[0], [_, _, 'h', '$/kg'], ['pie', 'oven', 0.5, 2], ['tart', 'oven', 0.5, 2]],
      },
    },
  ],
  ['a capacity formatted as a time', capacity('capacity (min)', formatted(1 / 3, 'h:mm'))],
  ['a format that only looks like a time', firstOrder(formatted(40, '0.0 "kg/h"'))],
  ["a formula's saved value", firstOrder('<c><f>8*5</f><v>40</v></c>'), AWAITS_CALCULATION],
  [
    'a formula that comes to 0',
    { demand: { rows: BAKERY.demand.rows.with(2, ['tart', 5, '<c><f>5-5</f><v>0</v></c>']) } },
  ],
  ['text in runs', firstOrder('<c t="inlineStr"><is><r><t>4</t></r><r><t>&#48;</t></r><rPh><t>9</t></rPh></is></c>')],
])('a workbook with %s reads like a plain one', async (_name, tabs, settings = '') => {
  expect(await read(tabs, settings)).toEqual({ problem: EXPECTED, warnings: [] });
});

test.each(['[mm]', '[m]', '[ss]'])('a time shown as %s is a time', async (format) => {
  const { problem } = await read(capacity('capacity (min)', formatted(90 / 1440, format)));
  expect(problem.lines[0].capacity).toBe(90);
});

test('what is not read does not count: a far space, another sheet, a huge cache', async () => {
  const far = (value: string) => [`<c r="XFD1048576" t="inlineStr"><is><t>${value}</t></is></c>`];
  const { problem, warnings } = await read(
    { demand: { rows: [...BAKERY.demand.rows, far(' ')] }, scribbles: { rows: [['a'], far('x')] } },
    '',
    { 'xl/pivotCache/records.xml': ' '.repeat(101 * 2 ** 20) },
  );
  expect([problem, warnings]).toEqual([EXPECTED, matching(/"scribbles"/)]);
});

describe('the zip file', () => {
  const stored = (parts: Zippable) => Buffer.from(zipSync(parts, { level: 0 }));
  const partsOf = (tabs: Record<string, Tab>) => unzipSync(readFileSync(workbook(tabs)));
  const readBytes = (bytes: Uint8Array) => readWithWarnings(`${scratch({ 'plant.xlsx': bytes })}/plant.xlsx`);

  test('with any one bit changed is refused, or read as it was', async () => {
    const whole = stored(partsOf(BAKERY));
    const digits = [...whole.toString('latin1').matchAll(/<v>/g)].map(({ index }) => index + 3);
    const others = range(40).map((at) => Math.floor((at * whole.length) / 40) + 7);
    for (const at of [...digits, ...others]) {
      const outcome = await readBytes(whole.with(at, whole[at] ^ 1)).catch(({ code }) => code);
      expect(
        digits.includes(at) ? ['INVALID_INPUT'] : ['INVALID_INPUT', { problem: EXPECTED, warnings: [] }],
      ).toContainEqual(outcome);
    }
  });

  test('may hold another workbook, in a part whose size follows its data', async () => {
    const chunks: Uint8Array[] = [];
    const zip = new Zip((_error, chunk) => chunks.push(chunk));
    const other = stored(partsOf({ ...BAKERY, ...firstOrder('<c><v>4</v></c>') }));
    for (const [name, bytes] of Object.entries({ ...partsOf(BAKERY), 'xl/embeddings/other.xlsx': other })) {
      const part = new ZipPassThrough(name);
      zip.add(part);
      part.push(bytes, true);
    }
    zip.end();
    expect((await readBytes(Buffer.concat(chunks))).problem).toEqual(EXPECTED);
  });

  test('may be followed by what a web server added', async () => {
    const bytes = Buffer.concat([stored(partsOf(BAKERY)), Buffer.from('\r\n</html>')]);
    expect((await readBytes(bytes)).problem).toEqual(EXPECTED);
  });
});

test.each([
  [1_048_576, /"demand" would have 1,048,577 rows.*JSON.*CSV/],
  [900_000, /too large to read again.*JSON.*CSV/],
])('a plant of %i orders is not written as a workbook', async (count, message) => {
  const orders = Array(count).fill({ period: 0, quantity: 1 });
  const products = [{ id: 'pie', demand: [count], routes: [{ line: 'oven' }], orders }];
  const folder = scratch();
  const writing = () =>
    writeProblem(`${folder}/plant.xlsx`, { periods: 1, lines: [{ id: 'oven', capacity: 9 }], products });
  expect((await refusal(writing)).message).toMatch(message);
  expect(readdirSync(folder)).toEqual([]);
});

test('a duration of over a day is counted in full', async () => {
  const { problem } = await read(capacity('capacity (h)', formatted(1.5, '[h]:mm:ss')));
  expect(problem.lines[0].capacity).toBe(36);
});

test('a number shown as 007 is the code 007', async () => {
  const code = formatted(7, '000');
  const { problem } = await read({
    products: {
      rows: [
        ['product', 'line'],
        [code, 'oven'],
      ],
    },
    demand: {
      rows: [
        ['product', 1],
        [code, 3],
      ],
    },
  });
  expect(problem.products[0].id).toBe('007');
});

test('hidden rows and sheets count, and stand out in the warnings', async () => {
  const { problem, warnings } = await read({
    lines: { ...BAKERY.lines, state: 'veryHidden' },
    demand: { ...BAKERY.demand, hiddenRows: [3] },
  });
  expect([problem, warnings]).toEqual([
    EXPECTED,
    matching(/^!.*"lines": the sheet is hidden/, /^!.*"demand": it has 1 hidden row \(3\)/),
  ]);
});

test.each<[Record<string, Tab>, RegExp, string?]>([
  [
    firstOrder('<c><f>8*5</f><v></v></c>'),
    /sheet "demand", row 2, column B \(2027-04-16\): its formula has no saved value/,
  ],
  [firstOrder('<c><f>8*5</f><v>0</v></c>'), /row 2, column B.*no saved value/, AWAITS_CALCULATION],
  [demandUnder(['product', date(FRIDAY), '<c><f>B1+3</f></c>']), /row 1, column C: its formula has no saved value/],
  [firstOrder('<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'), /row 2, column B.*holds the error #DIV\/0!/],
  [
    { products: { rows: BAKERY.products.rows.with(1, ['pie', 'oven', 30, formatted(0.02, '0%')]) } },
    /column D.*"2%" is a percentage/,
  ],
  [capacity('capacity', formatted(1 / 3, 'h:mm')), /"8:00:00" is a time, but the unit of the other times is not known/],
  [
    { demand: { rows: BAKERY.demand.rows.with(1, ['pie', 100]), merges: ['B2:C2'] } },
    /column C.*100 could be for each or for all/,
  ],
  [{ demand: { rows: BAKERY.demand.rows.with(1, [_, 40, 60]) } }, /row 2, column A \(product\): is blank/],
  [
    firstOrder('<c r="XFD1048576"><v>1</v></c>'),
    /sheet "demand": with XFD1048576, the tables span more than the limit/,
  ],
  [firstOrder('<c><v>1</c>'), /is damaged/],
])('what cannot be read safely is refused: %#', async (tabs, message, settings = '') => {
  expect((await refusal(() => read(tabs, settings))).message).toMatch(message);
});

test('one that unzips past the limit, or is none at all, is refused', async () => {
  const bomb = () => read({}, '', { 'xl/sharedStrings.xml': ' '.repeat(101 * 2 ** 20) });
  expect((await refusal(bomb)).message).toMatch(/once unzipped it is larger than the limit/);
  const folder = scratch({ 'text.xlsx': 'a,b', 'cut.xlsx': readFileSync(workbook(BAKERY)).subarray(0, 700) });
  expect((await refusal(() => readWithWarnings(`${folder}/text.xlsx`))).message).toMatch(/is not an .xlsx workbook/);
  expect((await refusal(() => readWithWarnings(`${folder}/cut.xlsx`))).message).toMatch(/is damaged/);
});

test.each(['format-1.tables.xlsx', 'format-1.tables'])(
  '%s, as format 1 first wrote it, reads to the same problem',
  async (name) => {
    const fixture = (file: string) => join(FIXTURES, file);
    expect(await readWithWarnings(fixture(name))).toEqual({
      problem: JSON.parse(readFileSync(fixture('format-1.tables.json'), 'utf8')),
      warnings: matching(/^calendarDays: the dates have gaps/),
    });
  },
);
