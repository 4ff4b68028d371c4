// What more threads would give: node scripts/simulate-threads.mjs SECONDS REAL_THREADS SIMULATED_THREADS PLANT...
// Threads are lists, such as 1,2 and 1,2,8,20,64. Simulating takes as long as all its threads work together.
import { basename } from 'node:path';
import { generate, readProblem, setCoreBudget, solve } from 'freshlot';
import { simulate } from './simulation.mjs';

const [seconds, ...rest] = process.argv.slice(2);
const [real, simulated] = rest.splice(0, 2).map((list) => list.split(',').filter(Boolean).map(Number));
if (rest.length === 0) throw new Error('Usage: node scripts/simulate-threads.mjs SECONDS 1,2 1,2,8,20,64 PLANT...');
const timeLimit = Number(seconds);
const warmUp = generate({ weeks: 2, lines: 3, products: 12, secondRoutes: 0.3, multiples: 0.5 });
const percent = (share, digits = 0) => `${(100 * share).toFixed(digits)}%`;
const whole = (number) => Math.round(number).toLocaleString('en');

function printRow(path, threads, { seconds, cost, bound, gap }, ...shares) {
  const cells = [basename(path, '.json'), threads, seconds.toFixed(1), whole(cost), whole(bound), percent(gap, 2)];
  console.log(`| ${[...cells, ...shares].join(' | ')} |`);
}

console.log('| Plant | Threads | Seconds | Cost | Bound | Gap | Proving | Planning | Director busy |');
console.log('| --- | --- | --: | --: | --: | --: | --: | --: | --: |');
for (const path of rest) {
  const problem = await readProblem(path);
  for (const threads of real) {
    setCoreBudget(threads);
    await solve(warmUp, { threads, timeLimit: 1 });
    const { stats, plan, bound, gap } = await solve(problem, { threads, timeLimit });
    printRow(path, `${threads}, real`, { seconds: stats.seconds, cost: plan.cost.total, bound, gap }, '', '', '');
  }
  for (const threads of simulated) {
    await simulate(warmUp, { threads: 1, timeLimit: 0.3 });
    const run = await simulate(problem, { threads, timeLimit });
    const { improve = 0, construct = 0, ...others } = run.busy;
    const proving = Object.values(others).reduce((sum, time) => sum + time, 0);
    const shares = [proving / threads, (improve + construct) / threads, run.directing];
    printRow(path, threads, run, ...shares.map((time) => percent(time / run.seconds)));
  }
}
