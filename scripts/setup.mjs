// Brings a checkout up to date, doing only the steps whose inputs have changed.
//   --test      also the programs that the tests drive
//   --ci        also what .ci/run needs
//   --package   build the binary that ships, instead of the development one. PREBUILD_ARCH names another processor
//   --arm64     also the tools that scripts/arm64.sh needs
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { COMPILER_PACKAGES, ensurePackages, gypEnvironment, ROOT, run } from './system.mjs';

process.chdir(ROOT);
const wants = (flag) => process.argv.includes(flag);
const tool = (name, args, options) => run(join(ROOT, 'node_modules', '.bin', name), args, options);

function fingerprint(paths) {
  const files = paths.flatMap((path) =>
    statSync(path).isDirectory() ? readdirSync(path, { recursive: true }).map((name) => join(path, name)) : [path],
  );
  const hash = createHash('sha256');
  for (const file of files.sort()) if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

const stampIn = (folder) => join(folder, '.stamp');
const isBuiltFrom = (current, folder) =>
  existsSync(stampIn(folder)) && readFileSync(stampIn(folder), 'utf8') === current;

function step(title, inputs, outputFolder, work) {
  const current = fingerprint(inputs);
  if (isBuiltFrom(current, outputFolder)) return;
  console.error(`${title}...`);
  work();
  writeFileSync(stampIn(outputFolder), current);
}

ensurePackages([
  ...COMPILER_PACKAGES,
  wants('--package') ? 'python3' : 'cmake',
  ...(wants('--test') || wants('--ci') ? ['coinor-cbc', 'glpk-utils', 'redis-server', 'chromium', 'procps'] : []),
  ...(wants('--ci') ? ['clang-format', 'python3', 'python3-venv'] : []),
  ...(wants('--arm64') ? ['g++-aarch64-linux-gnu', 'qemu-user', 'mmdebstrap'] : []),
]);

step('Installing npm packages', ['package-lock.json'], 'node_modules', () => {
  // Under `npm install`, they are in place already and npm is still at work on them.
  if (['install', 'ci'].includes(process.env.npm_command) && existsSync('node_modules/typescript')) return;
  run('npm', ['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund', '--no-dry-run', '--no-global']);
});

step('Compiling TypeScript', ['lib', 'tsconfig.json', 'package-lock.json'], 'dist', () => {
  rmSync('dist', { recursive: true, force: true });
  for (const project of ['.', 'lib/desk/browser']) tool('tsc', ['--project', project]);
  chmodSync('dist/cli/main.js', 0o755);
});

if (wants('--package')) {
  const inputs = ['cpp', 'binding.gyp'];
  // A binary for another processor goes into the package only if it is from the same source.
  for (const name of existsSync('prebuilds') ? readdirSync('prebuilds') : [])
    if (!isBuiltFrom(fingerprint(inputs), join('prebuilds', name)))
      rmSync(join('prebuilds', name), { recursive: true });
  const target = `${process.platform}-${process.env.PREBUILD_ARCH ?? process.arch}`;
  step(`Building the package's addon for ${target}`, inputs, join('prebuilds', target), () => {
    const env = gypEnvironment();
    env.PATH = `${join(ROOT, 'node_modules', '.bin')}:${env.PATH}`;
    tool('prebuildify', ['--napi', '--strip', '--tag-libc', '--quiet', '--target', process.versions.node], { env });
    rmSync('build', { recursive: true, force: true });
  });
} else {
  const strictness = `--CDFRESHLOT_WERROR=${process.env.CI ? 'ON' : 'OFF'}`;
  step('Building the native addon', ['cpp', 'CMakeLists.txt'], 'build-dev', () =>
    tool('cmake-js', [
      'compile',
      '--out',
      'build-dev',
      '--parallel',
      String(availableParallelism()),
      '--log-level',
      'error',
      strictness,
    ]),
  );
}
