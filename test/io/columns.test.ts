// The `columns` table, and `freshlot inspect`.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Correction, writeProblem } from '../../lib';
import { inspect } from '../../lib/io/inspection';
import { sourceAt } from '../../lib/io/source';
import { toCsv } from '../../lib/io/csv';
import { toColumns } from '../../lib/io/tables/to-columns';
import { CATALOGUES } from '../../lib/language/catalogue';
import { floorPlant } from '../helpers/floor-rules';
import { seeds } from '../helpers/plants';
import { bakeryRefusal, matching, readBakery, readWithWarnings } from '../helpers/reading';
import { freshlot, scratch } from '../helpers/system';
import { workbook } from '../helpers/workbook';

const EXPORT = {
  'lines.csv': 'line,capacity (min)\noven,480',
  'products.csv': 'product,line,unit time (min/kg)\npie,oven,0.1',
  'ZSD_OPEN.csv':
    'Open orders;printed 2027-04-15\n\nMAT;QTY2;DT3;ST;amount\npie;0,5;16.04.2027;A;9\npie;7;16.04.2027;C;9\npie;1;17.04.2027;b;9',
};
const COLUMNS = `table,heading,means,unit,keep
ZSD_OPEN,,demand,,
ZSD_OPEN,MAT,product,,
ZSD_OPEN,QTY2,quantity,t,
ZSD_OPEN,DT3,period,,
ZSD_OPEN,ST,,,A|B
ZSD_OPEN,amount,ignore,,
`;
const PLANNED = {
  problem: { units: { quantity: 't' }, products: [{ demand: [0.5, 1], routes: [{ unitTime: 100 }] }] },
  warnings: [],
};

describe('an export whose headings mean nothing to us', () => {
  test.each<[string, (text: string) => string | Buffer]>([
    ['as it is', (text) => text],
    ['with semicolons and CRLF', (text) => `\ufeff${text.replaceAll(',', ';').replaceAll('\n', '\r\n')}`],
    ['in UTF-16 with tabs', (text) => Buffer.from(`\ufeff${text.replaceAll(',', '\t')}`, 'utf16le')],
    [
      'in other case',
      (text) => text.replace(/./g, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase())),
    ],
    ['under a title, with empty rows', (text) => `Table of corrections\n\n${text.replaceAll('\n', '\n,,,,\n')}`],
    ['with stray spaces and a column of notes', (text) => text.replaceAll(',', ' , ').replaceAll('\n', ',why\n')],
    ['with file names', (text) => text.replaceAll('ZSD_OPEN', 'ZSD_OPEN.csv')],
    ['with a pattern', (text) => text.replaceAll('ZSD_OPEN', 'zsd*')],
    [
      'in Portuguese',
      (text) =>
        text
          .replace(/.*/, 'Tabela,Cabeçalho,Significa,Unidade,Manter')
          .replace(/demand|product|quantity|period|ignore/g, (name) => CATALOGUES.pt.terms[name]),
    ],
  ])('is planned after a correction that is saved %s', async (_, save) => {
    expect(await readWithWarnings(scratch({ ...EXPORT, 'Colunas.csv': save(COLUMNS) }))).toMatchObject(PLANNED);
    const columns = `${scratch({ 'map.csv': save(COLUMNS) })}/map.csv`;
    expect(await readWithWarnings(scratch(EXPORT), { columns })).toMatchObject(PLANNED);
  });

  test('is offered further rows by the pattern that fits the next export too', async () => {
    const columns = COLUMNS.replaceAll('ZSD_OPEN', 'ZSD_*').replace(/.*ignore.*/, '');
    const { warnings } = await readWithWarnings(scratch({ ...EXPORT, 'columns.csv': columns }));
    expect(warnings).toEqual(matching(/^!.*`ZSD_\*,amount,ignore,,`/));
  });

  test('takes the corrections as rows, which override its own', async () => {
    const folder = scratch({ ...EXPORT, 'columns.csv': COLUMNS.replace('A|B', 'C') });
    const columns: Correction[] = [{ table: 'ZSD_OPEN', heading: 'ST', keep: ['A', 'B'] }];
    expect(await readWithWarnings(folder, { columns })).toMatchObject(PLANNED);
  });

  test('is read from a workbook whose last sheet corrects the others', async () => {
    const rowsOf = (text: string) => ({
      rows: text
        .trim()
        .split('\n')
        .map((row) => row.split(row.includes(';') ? ';' : ',')),
    });
    const tabs = Object.entries({ ...EXPORT, columns: COLUMNS }).map(([name, text]) => [
      name.replace('.csv', ''),
      rowsOf(text),
    ]);
    expect(await readWithWarnings(workbook(Object.fromEntries(tabs)))).toMatchObject(PLANNED);
  });

  test('is inspected, corrected and solved by the commands', () => {
    const cwd = scratch(EXPORT);
    const elsewhere = `${scratch()}/columns.csv`;
    expect(freshlot(cwd, 'solve', '.')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('`NAME,,demand,,`'),
    });
    expect(freshlot(cwd, 'inspect', '.', '-o', elsewhere)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/B +QTY2 +NOT READ/),
    });
    expect(readFileSync(elsewhere, 'utf8')).toContain('ZSD_OPEN,,,,\r\nZSD_OPEN,MAT,,,\r\n');

    writeFileSync(elsewhere, COLUMNS);
    expect(freshlot(cwd, 'inspect', '.', '-o', elsewhere)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already exists'),
    });
    expect(freshlot(cwd, 'solve', '.', '--columns', elsewhere)).toMatchObject({ status: 0, stderr: '' });
    const { tables, warnings, faults } = JSON.parse(
      freshlot(cwd, 'inspect', '.', '--columns', elsewhere, '--json').stdout,
    );
    expect([warnings, faults]).toEqual([[], []]);
    expect(tables[0]).toMatchObject({
      table: 'ZSD_OPEN',
      means: 'demand',
      basis: 'said',
      rows: 2,
      leftOut: [{ as: 'filter', rows: [5] }],
    });
    expect(tables[0].columns[1]).toEqual({
      column: 'B',
      heading: 'QTY2',
      means: 'quantity',
      basis: 'said',
      unit: 't',
      unitBasis: 'said',
    });
    expect(tables[1].columns[1]).toMatchObject({ means: 'capacity', basis: 'matched', unit: 'min' });
  });
});

test.each<[Record<string, string>, Correction[], object]>([
  [
    { demand: 'product,period,quantity,QTY2\npie,1,5,7' },
    [
      { table: 'demand', heading: 'QTY2', means: 'Qtde' },
      { table: 'demand', heading: 'quantity', means: 'ignore' },
    ],
    { products: [{ demand: [7] }] },
  ],
  [
    { demand: 'product,period,qty,qty\npie,1,5,7' },
    [{ table: 'demand', heading: 'qty', means: 'ignore' }],
    { products: [{ demand: [7] }] },
  ],
  [
    { products: 'product,line,\npie,oven,3' },
    [{ table: 'products', heading: 'column C', means: 'setup cost' }],
    { products: [{ routes: [{ setupCost: 3 }] }] },
  ],
  [
    { products: 'product,line,min lot (kg)\npie,oven,500' },
    [{ table: 'demand', unit: 't' }],
    { products: [{ routes: [{ minLot: 0.5 }] }] },
  ],
  [
    { lines: 'line,capacity,HC\noven,480,3', resources: 'resource,available\nbakers,4' },
    [{ table: 'lines', heading: 'HC', means: 'bakers' }],
    { lines: [{ uses: { bakers: 3 } }] },
  ],
  [
    { plant: 'BEG\n2027-04-16' },
    [{ table: 'plant', heading: 'BEG', means: 'first day' }],
    { periods: ['2027-04-16', '2027-04-19'] },
  ],
  [{ orders: '"broken' }, [{ table: 'orders', means: 'ignore' }], { products: [{ demand: [40, 60] }] }],
  [
    { ZSEQ: 'V,N,D\npie,pie,5' },
    [
      { table: 'ZSEQ', means: 'changeovers' },
      ...Object.entries({ V: 'from', N: 'to', D: 'time' }).map(([heading, means]) => ({
        table: 'ZSEQ',
        heading,
        means,
      })),
    ],
    { lines: [{ changeovers: [{ time: 5 }] }] },
  ],
  [
    { ZSEQ: 'x,pie\npie,5' },
    [{ table: 'ZSEQ', means: 'changeover costs oven' }],
    { lines: [{ changeovers: [{ cost: 5 }] }] },
  ],
])('%j is corrected by %j', async (tables, columns, problem) => {
  const read = await readBakery(tables, { columns });
  expect(read.problem).toMatchObject(problem);
  expect(read.warnings.filter((line) => !line.includes('dates have gaps'))).toEqual([]);
});

test.each<[unknown, RegExp]>([
  [{ table: 'demnad', means: 'ignore' }, /^options.columns\[0\]: there is no table "demnad"; did you mean "demand"/],
  [{ table: 'demand', means: 'ordres' }, /"ordres" is none of the tables.*did you mean "orders"/],
  [{ table: 'lines', heading: 'capcity', unit: 'h' }, /"lines" has no heading "capcity"; did you mean "capacity"/],
  [
    { table: 'products', heading: 'line', means: 'shelf lif' },
    /"shelf lif" is not read from a "products" table.*did you mean "shelf life"/,
  ],
  [{ table: 'lines', heading: 'capacity', means: 'shelf life' }, /"shelf life" is not read from a "lines" table/],
  [{ table: 'lines', heading: 'capacity', unit: 'shifts' }, /"shifts" is no unit/],
  [{ table: 'lines', heading: 'line', unit: 'kg' }, /"line" is not read as anything that has a unit/],
  [{ table: 'lines', unit: 'h' }, /this unit needs the heading/],
  [{ table: 'lines', keep: 'A' }, /"keep" needs the heading/],
  [{ table: 'lines', heding: 'line' }, /columns\[0\].heding: unknown field; did you mean "heading"/],
])('the correction %j is refused', async (row: Correction, message) =>
  expect(await bakeryRefusal({}, { columns: [row] })).toMatch(message),
);

test('a wrong correction in a file is told by its row, and a wrong heading there by its column', async () => {
  expect(await bakeryRefusal({ columns: 'table,means\n\nstok,ignore' })).toMatch(
    /columns.csv, row 3: there is no table "stok"/,
  );
  expect(await bakeryRefusal({ columns: 'table,maens\nlines,ignore' })).toMatch(
    /row 1, column B: .*did you mean "means"/,
  );
});

test('a filter that keeps no row stands out', async () => {
  const { warnings } = await readBakery({
    stock: 'product,qty,site\npie,1,01',
    columns: 'table,heading,keep\nstock,site,1',
  });
  expect(warnings).toContainEqual(expect.stringMatching(/^!.*no row has "1" here/));
});

test.each<Record<string, string>>([
  { scribbles: 'a,b\n1,2' },
  { stok: 'product,qty\npie,1' },
  { stock: '' },
  { products: 'product,line,"colour, inside"\npie,oven,red' },
  { products: 'product,line,shelf lfe\npie,oven,2' },
  { products: 'product,line,\npie,oven,2' },
  { products: 'product,line,x,x\npie,oven,,2' },
  { products: 'product,line,cycle time,batch size\npie,oven,2,5' },
  { lines: 'line,capacity (turnos)\noven,2' },
  { lines: 'line,capacity\noven,8', products: 'product,line,setup time (min)\npie,oven,5' },
  { lines: 'linha;capacidade (min);custo da hora extra\noven;480;90' },
  { demand: 'product,period,qty,amount\npie,1,5,9' },
  { demand: 'product,period,qty,saldo\npie,1,5,5' },
  { demand: 'product,period,qty,status\npie,1,5,A\npie,1,5,' },
  { demand: 'order,product,period,qty\n1,pie,1,5\n1,pie,1,5' },
  { demand: 'product,unit,1\npie,kg,5\npie,cx,5' },
  { plant: 'name,boss\nBakery,me' },
  { 'changeover times stove': ',pie\npie,5' },
])('each row that a warning offers ends it: %j', async (tables) => {
  const own = { demand: 'product,1\npie,5', ...tables };
  const { warnings } = await readBakery(own);
  expect(warnings).toEqual(matching(/^!.*add the row `/));
  for (const [, row] of warnings[0].matchAll(/`(.*?)`/g))
    expect([row, (await readBakery({ ...own, columns: `table,heading,means,unit,keep\n${row}` })).warnings]).toEqual([
      row,
      [],
    ]);
});

test.each(seeds(8))('what inspect writes changes nothing when it is given back, seed %i', async (seed) => {
  const language = seed % 2 ? 'pt' : 'en';
  const folder = `${scratch()}/`;
  await writeProblem(
    folder,
    { ...floorPlant(seed), ...(seed % 4 < 2 && { units: { time: 'min', quantity: 'kg', money: '€' } }) },
    { language },
  );
  const { tables } = await inspect(await sourceAt(folder), {});
  const columns = `${scratch({ 'c.csv': toCsv(toColumns(tables, CATALOGUES[language]), CATALOGUES[language]) })}/c.csv`;
  expect((await readWithWarnings(folder, { columns })).problem).toEqual((await readWithWarnings(folder)).problem);
  const again = await inspect(await sourceAt(folder), { columns });
  expect(
    again.tables.flatMap((table) => table.columns).filter(({ basis, isAcross }) => basis !== 'said' && !isAcross),
  ).toEqual([]);
});

test("the tables' code has no circle of imports", () => {
  const root = join(__dirname, '../../lib/io/tables');
  const files = (readdirSync(root, { recursive: true }) as string[]).filter((name) => name.endsWith('.ts'));
  const importsOf = (file: string) =>
    [...readFileSync(join(root, file), 'utf8').matchAll(/from '(\.[^']*)'/g)].map(
      ([, path]) => `${join(dirname(file), path)}.ts`,
    );
  const left = new Map(files.map((file) => [file, importsOf(file)]));
  for (let before = Infinity; left.size < before;) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([files.length > 30, [...left.keys()]]).toEqual([true, []]);
});
