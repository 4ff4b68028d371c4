// solveMilp against the cbc command, one thread each: node scripts/against-cbc.mjs [MODEL.mps...]
// With no files, it takes the MIPLIB 3 models that come with CBC.
import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { solveMilp } from 'freshlot';
import { readMps } from './read-mps.mjs';

const RUNS = 3;
const output = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' }).trim();

function samples() {
  const folder = output('pkg-config', '--variable=datadir', 'coindatasample');
  return ['lseu', 'p0033', 'p0201', 'p0548'].map((name) => `${folder}/${name}.mps`);
}

async function medianRun(work) {
  const runs = [];
  while (runs.length < RUNS) {
    const started = performance.now();
    runs.push({ answer: await work(), seconds: (performance.now() - started) / 1000 });
  }
  return runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}

console.log('| Model | Optimum | `solveMilp` | `cbc` | Ratio |\n| --- | --: | --: | --: | --: |');
for (const path of process.argv.length > 2 ? process.argv.slice(2) : samples()) {
  const milp = readMps(path);
  const ours = await medianRun(() => solveMilp(milp, { gap: 0, threads: 1 }));
  const theirs = await medianRun(() => Number(/Objective value: +(\S+)/.exec(output('cbc', path, '-solve'))?.[1]));
  const { status, objective } = ours.answer;
  const agrees = status === 'optimal' && Math.abs(objective - theirs.answer) <= 1e-7 * (1 + Math.abs(objective));
  const optimum = agrees ? Number(objective.toFixed(2)) : `${status} ${objective}, but cbc has ${theirs.answer}`;
  const times = [ours, theirs].map(({ seconds }) => `${seconds.toFixed(2)} s`);
  console.log(
    `| ${[basename(path, '.mps'), optimum, ...times, (ours.seconds / theirs.seconds).toFixed(1)].join(' | ')} |`,
  );
}
