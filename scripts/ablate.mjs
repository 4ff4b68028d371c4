// Switches each part of the search off in turn: node scripts/ablate.mjs SECONDS PLANT...
// Each run is one simulated thread, so runs can share the machine. Each plant's gaps go to stderr.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { readProblem } from 'freshlot';
import { simulate } from './simulation.mjs';

const INDISPENSABLE = ['hierarchy', 'tree'];
const PROVEN = 1e-4;

/** With everything, and then without each part that took a turn. */
async function runsOf(path, timeLimit) {
  const problem = await readProblem(path);
  const folder = mkdtempSync(join(tmpdir(), 'freshlot-ablate-'));
  const trace = (process.env.FRESHLOT_TRACE = join(folder, 'trace.jsonl'));
  writeFileSync(trace, '');
  const all = await simulate(problem, { threads: 1, timeLimit });
  const entries = readFileSync(trace, 'utf8').split('\n').filter(Boolean).map(JSON.parse);
  const without = {};
  for (const part of new Set(entries.map(({ part }) => part))) {
    if (INDISPENSABLE.includes(part)) continue;
    process.env.FRESHLOT_WITHOUT = part;
    without[part] = await simulate(problem, { threads: 1, timeLimit });
  }
  rmSync(folder, { recursive: true });
  return { all, without };
}

function printTable(plants) {
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const points = (share) => `${share < 0 ? '' : '+'}${(100 * share).toFixed(2)}`;
  console.log('| Without | Plants | Gap, mean | Gap, worst | Gap, best | Proven plants | Time to prove them |');
  console.log('| --- | --: | --: | --: | --: | --: | --: |');
  for (const part of new Set(plants.flatMap(({ without }) => Object.keys(without)))) {
    const pairs = plants.filter(({ without }) => part in without).map(({ all, without }) => [all, without[part]]);
    const proven = pairs.filter((pair) => pair.every(({ gap }) => gap <= PROVEN));
    const changes = pairs.filter((pair) => !proven.includes(pair)).map(([all, less]) => less.gap - all.gap);
    const gaps = changes.length
      ? [mean(changes), Math.max(...changes), Math.min(...changes)].map(points)
      : ['', '', ''];
    const ratio = Math.exp(mean(proven.map(([all, less]) => Math.log(less.seconds / all.seconds))));
    const cells = [part, changes.length, ...gaps, proven.length, proven.length ? `× ${ratio.toFixed(2)}` : ''];
    console.log(`| ${cells.join(' | ')} |`);
  }
}

const [seconds, ...paths] = process.argv.slice(2);
if (paths.length === 0) throw new Error('Usage: node scripts/ablate.mjs SECONDS PLANT...');
if (process.env.FRESHLOT_ABLATE_ONE) console.log(JSON.stringify(await runsOf(paths[0], Number(seconds))));
else {
  const plants = [];
  const waiting = paths.values();
  const env = { ...process.env, FRESHLOT_ABLATE_ONE: '1' };
  const work = async () => {
    for (const path of waiting) {
      const child = await promisify(execFile)(process.execPath, [fileURLToPath(import.meta.url), seconds, path], {
        env,
      });
      const { all, without } = JSON.parse(child.stdout);
      plants.push({ all, without });
      const runs = Object.entries({ all, ...without });
      const told = runs.map(
        ([part, { gap, seconds }]) =>
          `${part} ${gap <= PROVEN ? `${seconds.toFixed(1)} s` : `${(100 * gap).toFixed(2)}%`}`,
      );
      console.error(`${basename(path)}: ${told.join(', ')}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  printTable(plants);
}
