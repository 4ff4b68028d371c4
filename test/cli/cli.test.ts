import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { generate } from '../../lib';
import { sausagePlant } from '../helpers/plants';
import { COMMAND, freshlot, launch, scratch, until } from '../helpers/system';

const plants = () =>
  scratch({
    'plant.json': JSON.stringify(sausagePlant()),
    'infeasible.json': JSON.stringify({ ...sausagePlant(), resources: [{ id: 'workers', available: 1 }] }),
    'long.json': JSON.stringify(generate({ class: 5, periods: 30 })),
    'bad.json': '{"periods": 1}',
  });

test('from init to a page, and planning again from the result', () => {
  const cwd = scratch();
  expect(freshlot(cwd, 'init').status).toBe(0);
  expect(freshlot(cwd, 'init')).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
  const { status, stdout } = freshlot(cwd, 'solve', 'plant.xlsx', '-o', 'plan.html', '-o', 'plan.json', '-o', 'plan/');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Optimal plan: cost.*opening.*Lots by line and period.*Fresh sausage.*nodes/s);
  expect(['plan.html', 'plan/schedule.csv'].map((name) => existsSync(`${cwd}/${name}`))).toEqual([true, true]);
  expect(freshlot(cwd, 'check', 'plant.xlsx', 'plan.json').status).toBe(0);
  const again = freshlot(cwd, 'solve', 'plant.xlsx', '--start', 'plan.json', '--time-limit', '0', '--json');
  expect(JSON.parse(again.stdout).plan).toEqual(JSON.parse(readFileSync(`${cwd}/plan.json`, 'utf8')).plan);
});

test.each([
  [2, 'solve bad.json', /lines: missing/],
  [2, 'solve nowhere.json', /nowhere.json: no such file/],
  [2, 'solve plant.json --threads many', /must be a whole number/],
  [2, 'solve plant.json --metod paper', /Did you mean --method/],
  [2, 'solve long.json -o plan.pdf', /plan.pdf: cannot be written/],
  [2, 'solve long.json -o nowhere/plan.json', /the folder nowhere does not exist/],
  [2, 'solve long.json -o ./long.json', /is the input/],
  [2, 'check plant.json plant.json', /is not a result/],
  [2, 'bench --shard 0/2', /from 1 to n/],
  [2, 'frobnicate', /unknown command/],
  [3, 'solve infeasible.json', /No plan is possible.*needs 8 of workers/s],
  [4, 'solve long.json --method paper --time-limit 0.2', /No plan found yet/],
  [1, 'solve plant.json --backend cplex --cplex-library nowhere', /No CPLEX library/],
  [0, 'doctor', /Cores.*Vector path.*CBC +2\..*CPLEX.*Test solve +optimal/s],
  [0, '--help', /Usage: freshlot/],
])('exit code %i for: %s', (code, line, message) => {
  const { status, stdout, stderr } = freshlot(plants(), ...line.split(' '));
  expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(message)]);
});

test('a plan for another plant fails the check', () => {
  const cwd = plants();
  freshlot(cwd, 'solve', 'plant.json', '-o', 'plan.json');
  expect(freshlot(cwd, 'check', 'infeasible.json', 'plan.json')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('open lines use 8, but there is 1'),
  });
});

test('generate and convert agree with the library', () => {
  const cwd = scratch();
  const expected = generate({ class: 4, seed: 9, products: 12 });
  expect(JSON.parse(freshlot(cwd, ...'generate --class 4 --seed 9 --products 12'.split(' ')).stdout)).toEqual(expected);
  for (const line of [
    'generate --class 4 --seed 9 --products 12 -o a.xlsx',
    'convert a.xlsx -o b/',
    'convert b -o c.json',
  ])
    freshlot(cwd, ...line.split(' '));
  expect(JSON.parse(readFileSync(`${cwd}/c.json`, 'utf8'))).toEqual(expected);
});

test('a terminal shows live progress, and Ctrl-C still gives the plan', async () => {
  const cwd = plants();
  const session = launch(
    'script',
    ['-qec', `exec "${process.execPath}" "${COMMAND}" solve long.json -o plan.json`, '/dev/null'],
    { cwd },
  );
  await until(() => /cost [\d,.]+ +bound [\d,.]+ +gap [\d.]+%/.test(session.output));
  session.child.stdin.write('\x03');
  expect(await session.exited).toBe(0);
  expect(JSON.parse(readFileSync(`${cwd}/plan.json`, 'utf8'))).toMatchObject({
    status: 'feasible',
    stoppedBy: 'signal',
  });
});

test('bench shards, resumes after a broken line, and merges', () => {
  const cwd = scratch();
  const bench = (...args) => freshlot(cwd, 'bench', '--classes', '1', '--threads', '1', ...args);
  const runsIn = ({ stderr }) => stderr.match(/^class1-seed\d/gm)?.sort() ?? [];
  expect(runsIn(bench('--instances', '2', '--shard', '1/2', '-o', 'a.jsonl'))).toEqual(['class1-seed1']);
  appendFileSync(`${cwd}/a.jsonl`, '{"format":1,"instance":"cla');
  expect(runsIn(bench('--instances', '4', '--shard', '1/2', '-o', 'a.jsonl'))).toEqual(['class1-seed3']);
  expect(runsIn(bench('--instances', '4', '--shard', '2/2', '-o', 'b.jsonl', '--jobs', '2'))).toEqual([
    'class1-seed2',
    'class1-seed4',
  ]);
  const { status, stdout } = bench('--merge', 'a.jsonl', 'b.jsonl', 'b.jsonl');
  expect(status).toBe(0);
  expect(stdout).toMatch(/cores.*class 1 +\| +4\/4 \| +4\/4.*published.*55,447.*Holding.*22,099.*First plan/s);
});

test('bench takes a folder, and will not write into a file that is not its own', () => {
  const cwd = scratch({ 'plants/week.json': JSON.stringify(sausagePlant()) });
  expect(freshlot(cwd, 'bench', 'plants').stdout).toMatch(/week +\| +1\/1 \| +1\/1 \| 1,340/);
  expect(freshlot(cwd, 'bench', 'plants', '-o', 'plants/week.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not a benchmark result'),
  });
});
