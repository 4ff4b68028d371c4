// Writing a result never costs the planner a plant, or the last plan.
import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { solve, writeProblem, writeResult } from '../../lib';
import { sausagePlant } from '../helpers/plants';
import { freshlot, refusal, scratch } from '../helpers/system';

const plants = () =>
  scratch({
    'plant.json': JSON.stringify(sausagePlant()),
    'short-handed.json': JSON.stringify({ ...sausagePlant(), resources: [{ id: 'workers', available: 1 }] }),
  });

const contentOf = (path: string) =>
  statSync(path).isDirectory()
    ? readdirSync(path).map((name) => [name, contentOf(`${path}/${name}`)])
    : readFileSync(path, 'base64');

describe('a result with no plan', () => {
  const OUTPUTS = ['plan.json', 'plan.html', 'plan.xlsx', 'plan/'];
  const kept = (suffix: string) => OUTPUTS.map((name) => name.replace('plan', `plan.${suffix}`));
  const run = (cwd: string, ...args: string[]) =>
    freshlot(cwd, 'solve', ...args, ...OUTPUTS.flatMap((name) => ['-o', name]));

  test('is written, but the earlier plan is kept beside it, and no later run loses that', () => {
    const cwd = plants();
    const contents = (names: string[]) => names.map((name) => contentOf(`${cwd}/${name}`));
    expect(run(cwd, 'plant.json').stderr).not.toContain('Kept');
    const yesterday = contents(OUTPUTS);

    const first = run(cwd, 'short-handed.json', '--start', 'plan.json');
    expect(first.status).toBe(3);
    expect(first.stderr.match(/(?<=^Kept the earlier plan from \S+ as ).*/gm)).toEqual(kept('previous'));
    expect(JSON.parse(readFileSync(`${cwd}/plan.json`, 'utf8')).status).toBe('infeasible');

    const second = run(cwd, 'short-handed.json', '--start', 'plan.json');
    expect(second.stderr).toContain('warning: plan.json: holds no plan');
    expect(second.stderr).not.toContain('Kept');

    run(cwd, 'plant.json');
    const today = contents(OUTPUTS);
    expect(run(cwd, 'short-handed.json').status).toBe(3);
    expect([contents(kept('previous')), contents(kept('previous-2'))]).toEqual([yesterday, today]);
  });
});

describe('a result does not replace', () => {
  const written = (name: string) => (cwd: string) => writeProblem(`${cwd}/${name}`, sausagePlant());
  const saved = (name: string, content) => (cwd: string) => writeFileSync(`${cwd}/${name}`, content);
  test.each<[string, string, (cwd: string) => unknown]>([
    ['a workbook', 'other.xlsx', written('other.xlsx')],
    ['JSON', 'other.json', written('other.json')],
    ['a folder of tables', 'other/', written('other/')],
    ['JSON with a mistake in it', 'other.json', saved('other.json', '{ "periods": 3,, "lines": [')],
    [
      'JSON in UTF-16',
      'other.json',
      saved('other.json', Buffer.from(`\ufeff${JSON.stringify(sausagePlant())}`, 'utf16le')),
    ],
    ['a workbook with a password', 'other.xlsx', saved('other.xlsx', Buffer.from('d0cf11e0a1b11ae1', 'hex'))],
    ['a plant behind a link', 'other.html', (cwd) => symlinkSync('short-handed.json', `${cwd}/other.html`)],
  ])('%s', async (_, name, prepare) => {
    const cwd = plants();
    await prepare(cwd);
    const before = contentOf(cwd);
    expect(freshlot(cwd, 'solve', 'plant.json', '-o', name)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(`${name}: holds a plant`),
    });
    await refusal(async () => writeResult(`${cwd}/${name}`, sausagePlant(), await solve(sausagePlant())));
    expect(contentOf(cwd)).toEqual(before);
  });
});

test("a result replaces an earlier one, even if its names read like a plant's keys", async () => {
  const problem = sausagePlant();
  problem.name = problem.products[0].id = '"products": [';
  const cwd = scratch();
  const result = await solve(problem);
  for (const name of ['plan.json', 'plan.html', 'plan.xlsx', 'plan/']) {
    await writeResult(`${cwd}/${name}`, problem, result);
    await expect(writeResult(`${cwd}/${name}`, problem, result)).resolves.toBeUndefined();
  }
});
