// Uploads and rendered results are the same as their files.
import { readdirSync, readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { generate, readProblem, renderResult, solve, writeProblem, writeResult } from '../../lib';
import { sausagePlant } from '../helpers/plants';
import { refusal, scratch } from '../helpers/system';

const plant = generate({ weeks: 1, products: 6, lines: 2, multiples: 0.5, families: 2, curing: 0.5 });
const quiet = { onWarning() {} };

/** In the middle of a larger buffer, as a multipart parser leaves it. */
const viewOf = (bytes: Uint8Array) => Uint8Array.from([1, 2, 3, ...bytes, 4]).subarray(3, -1);

test.each(['plant.json', 'PLANT.XLSX'])('%s is read from memory as from the disk', async (name) => {
  const path = `${scratch()}/${name}`;
  await writeProblem(path, plant, { language: 'pt' });
  for (const options of [quiet, { ...quiet, from: plant.periods[1] }]) {
    const expected = await readProblem(path, options);
    const upload = { name: `C:\\fakepath\\${name}`, data: viewOf(readFileSync(path)) };
    expect(await readProblem(upload, options)).toEqual(expected);
    expect(await readProblem([upload], options)).toEqual(expected);
  }
});

test('a list is a folder of tables, in any order, as text or bytes, and among other files', async () => {
  const folder = `${scratch()}/tables/`;
  await writeProblem(folder, plant, { language: 'pt' });
  const uploads = readdirSync(folder).map((name, at) => ({
    name: `./export/${name}`,
    data: at % 2 ? readFileSync(folder + name, 'utf8') : viewOf(readFileSync(folder + name)),
  }));
  const others = [
    { name: '.DS_Store', data: '' },
    { name: 'notes.pdf', data: '%PDF' },
  ];
  expect(await readProblem([...others, ...uploads.toReversed()], quiet)).toEqual(await readProblem(folder, quiet));
});

test.each([
  [{ name: 'package.json', data: '' }, /^package.json: is empty/],
  [{ name: 'plant.xlsx', data: 'text' }, /^plant.xlsx: is not an .xlsx workbook/],
  [{ name: 'plant.json', data: new Uint8Array(50 * 2 ** 20 + 1) }, /^plant.json: .*50 MiB/],
  [['a.csv', 'b.csv'].map((name) => ({ name, data: new Uint8Array(26 * 2 ** 20) })), /50 MiB/],
  [{ name: 'plant.json' }, /^source.data: missing/],
  [{ name: 'plant.json', data: {} }, /^source.data: must be a Uint8Array or a string/],
  [[], /a list must hold CSV tables/],
  [['a.xlsx', 'b.xlsx'].map((name) => ({ name, data: '' })), /a list must hold CSV tables/],
  [7, /must be a path/],
])('bad upload %# is refused', async (upload, message) => {
  expect((await refusal(() => readProblem(upload as any))).message).toMatch(message);
});

test.each(['json', 'html', 'xlsx'] as const)('a rendered %s is what writeResult writes', async (form) => {
  const result = await solve(sausagePlant());
  const path = `${scratch()}/plan.${form}`;
  const options = { language: 'pt' as const, warnings: [{ place: 'here', message: 'see this' }] };
  await writeResult(path, sausagePlant(), result, options);
  // A zip file holds the time at which it was made.
  const contentOf = (bytes: Uint8Array) =>
    (form === 'xlsx' ? Object.values(unzipSync(bytes)) : [bytes]).map((part) => Buffer.from(part).toString());
  expect(contentOf(await renderResult(form, sausagePlant(), result, options))).toEqual(contentOf(readFileSync(path)));
  await refusal(() => renderResult(form, plant, result));
});

test('an unknown form is refused', async () => {
  const { message } = await refusal(() => renderResult('pdf' as any, plant, {} as any));
  expect(message).toMatch(/^form: must be .*json.*html.*xlsx/);
});
