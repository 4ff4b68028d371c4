// Which part of the search gained what, and when: node scripts/trace.mjs PLANT [SECONDS] [THREADS]
// FRESHLOT_WITHOUT=dive,schedules switches parts off.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readProblem, solve } from 'freshlot';

const [path, timeLimit = 60, threads = 2] = process.argv.slice(2);
if (!path) throw new Error('Usage: node scripts/trace.mjs PLANT [SECONDS] [THREADS]');
const folder = await mkdtemp(join(tmpdir(), 'freshlot-trace-'));
process.env.FRESHLOT_TRACE = join(folder, 'trace.jsonl');
const { plan, bound, gap } = await solve(await readProblem(path), { timeLimit: +timeLimit, threads: +threads });
const text = await readFile(process.env.FRESHLOT_TRACE, 'utf8').catch(() => '');
await rm(folder, { recursive: true });

const entries = text.split('\n').filter(Boolean).map(JSON.parse);
const total = (some, field) => some.reduce((sum, entry) => sum + entry[field], 0);
const percent = (share) => `${(100 * share).toFixed(2)}%`;
console.log(
  '| Part | Tasks | Effort | Gain | Gain after the first sixth | Last gain, s |\n| --- | --: | --: | --: | --: | --: |',
);
for (const part of new Set(entries.map(({ part }) => part))) {
  const own = entries.filter((entry) => entry.part === part);
  const later = own.filter(({ seconds }) => seconds > timeLimit / 6);
  const gains = [own, later].map((some) => percent(total(some, 'gain') / plan.cost.total));
  const last = own.findLast(({ gain }) => gain > 0)?.seconds.toFixed(1) ?? '';
  console.log(
    `| ${[part, own.length, percent(total(own, 'effort') / total(entries, 'effort')), ...gains, last].join(' | ')} |`,
  );
}
console.log(`\nCost ${plan?.cost.total}, bound ${bound}, gap ${percent(gap)}`);
