// The ways in which real hosts are started, packaged, limited and stopped.
import { cpSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { cpuQuota } from '../../lib/runtime/cgroups';
import { launch, ROOT, scratch, solverPids, until } from '../helpers/system';

const solving = (library: string, options = '{}') => `
  const { generate, solve } = require(${JSON.stringify(library)});
  solve(generate(), ${options}).then(({ status }) => console.log('status', status), (error) => console.log(error.code, error.message));`;

/** A copy of the package, with nothing installed beside it. */
function packageCopy(files = {}) {
  const folder = scratch(files);
  cpSync(`${ROOT}/dist`, `${folder}/dist`, { recursive: true });
  symlinkSync(`${ROOT}/build-dev`, `${folder}/build-dev`);
  return folder;
}

test('a solve works under node --watch', async () => {
  const cwd = scratch({ 'app.js': solving(ROOT) });
  const host = launch(process.execPath, ['--watch', 'app.js'], { cwd });
  await until(() => /Completed|Failed/.test(host.output));
  host.child.kill();
  expect(host.output).toMatch(/status optimal.*Completed/s);
});

test("the solver gets Yarn's Plug'n'Play hook, and none of the host's other preloads", async () => {
  const cwd = packageCopy({
    'app.js': solving('./dist'),
    'my project/.pnp.cjs': `
      const Module = require('node:module');
      const resolve = Module._resolveFilename;
      Module._resolveFilename = (name, ...rest) =>
        resolve(/^(zod|fastest-levenshtein)$/.test(name) ? ${JSON.stringify(`${ROOT}/node_modules/`)} + name : name, ...rest);`,
    'agent.js': `require('node:fs').appendFileSync(__dirname + '/loads', 'x');`,
  });
  const NODE_OPTIONS = `--require ${cwd}/agent.js --require "${cwd}/my project/.pnp.cjs"`;
  const host = launch(process.execPath, ['app.js'], { cwd, env: { ...process.env, NODE_OPTIONS } });
  await host.exited;
  expect([host.output, readFileSync(`${cwd}/loads`, 'utf8')]).toEqual(['status optimal\n', 'x']);
});

test('a bundled copy says to mark the package external', async () => {
  const cwd = packageCopy({ 'app.js': solving('./dist') });
  symlinkSync(`${ROOT}/node_modules`, `${cwd}/node_modules`);
  rmSync(`${cwd}/dist/runtime/solver`, { recursive: true });
  const host = launch(process.execPath, ['app.js'], { cwd });
  await host.exited;
  expect(host.output).toMatch(/^ADDON_UNAVAILABLE .*mark the package "freshlot" as external/);
});

test.each([
  ['in mid-solve', 'onProgress: ({ cost }) => cost && drain()'],
  ['while the solver starts', 'seed: (setImmediate(drain), 0)'],
])('SIGTERM to the process group %s leaves a draining host its solve', async (_, option) => {
  const script = `
    const { generate, solve } = require('./dist');
    let signals = 0;
    process.on('SIGTERM', () => console.log('draining'));
    const drain = () => signals++ || process.kill(0, 'SIGTERM');
    solve(generate({ class: 5, periods: 30 }), { timeLimit: 3, ${option} }).then(({ stoppedBy }) => console.log(stoppedBy));`;
  const host = launch(process.execPath, ['-e', script], { detached: true });
  const [pid] = await until(
    () => host.output.includes('draining') && solverPids(host.child.pid).length && solverPids(host.child.pid),
  );
  expect([await host.exited, host.output]).toEqual([0, 'draining\ntime\n']);
  await until(() => !solverPids().includes(pid));
});

describe('the CPU quota', () => {
  const UNIFIED = '30 25 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw\n';
  const legacy = (top: string) =>
    `33 30 0:29 ${top} /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n` +
    `34 30 0:30 ${top} /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n`;
  const limits = (quota: number) => ({
    'cpu,cpuacct/cpu.cfs_quota_us': `${quota}\n`,
    'cpu,cpuacct/cpu.cfs_period_us': '100000\n',
  });

  test.each([
    ['in a container', '0::/\n', UNIFIED, { 'cpu.max': '250000 100000\n' }, 2.5],
    ['with no limit', '0::/\n', UNIFIED, { 'cpu.max': 'max 100000\n' }, Infinity],
    ['set on a parent', '0::/a/b\n', UNIFIED, { 'a/cpu.max': '25000 50000\n', 'a/b/cpu.max': '400000 100000\n' }, 0.5],
    ['of version 1', '3:cpuset:/x\n2:cpu,cpuacct:/docker/f00\n', legacy('/docker/f00'), limits(300_000), 3],
    ['of version 1, with no limit', '2:cpu,cpuacct:/\n', legacy('/'), limits(-1), Infinity],
    ['where there are no cgroups', '', '', {}, Infinity],
  ])('is read %s', (_, cgroup, mountinfo, files, cores) => {
    const limitFiles = Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]);
    const root = scratch({
      'proc/self/cgroup': cgroup,
      'proc/self/mountinfo': mountinfo,
      ...Object.fromEntries(limitFiles),
    });
    expect(cpuQuota(root)).toBe(cores);
  });

  test('sets the default budget, of at least one core', async () => {
    const script = `
      const fs = require('node:fs');
      const { readFileSync } = fs;
      const fakes = { '/proc/self/cgroup': '0::/', '/proc/self/mountinfo': ${JSON.stringify(UNIFIED)}, '/sys/fs/cgroup/cpu.max': '25000 100000' };
      fs.readFileSync = (path, ...rest) => fakes[path] ?? readFileSync(path, ...rest);
      console.log(require('./dist').getCoreBudget());`;
    const host = launch(process.execPath, ['-e', script]);
    await host.exited;
    expect(host.output).toBe('1\n');
  });
});
