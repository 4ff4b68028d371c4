// How long each form of a result takes to write, and how large it is.
//   node scripts/write-reports.mjs PROBLEM RESULT
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readProblem, readResult, writeResult } from 'freshlot';

const problem = await readProblem(process.argv[2]);
const result = await readResult(process.argv[3]);
const folder = mkdtempSync(join(tmpdir(), 'freshlot-reports-'));
const sizeOf = (path) =>
  path.endsWith('/') ? readdirSync(path).reduce((sum, name) => sum + sizeOf(path + name), 0) : statSync(path).size;

console.log('| Output | Seconds | MB |\n| --- | --: | --: |');
for (const name of ['plan.json', 'plan.html', 'plan.xlsx', 'plan/']) {
  const path = join(folder, name);
  const began = performance.now();
  await writeResult(path, problem, result);
  console.log(`| ${name} | ${((performance.now() - began) / 1000).toFixed(1)} | ${(sizeOf(path) / 1e6).toFixed(1)} |`);
}
rmSync(folder, { recursive: true });
