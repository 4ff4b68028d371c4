// Measures what more threads give, on Linux: node scripts/scaling.mjs THREADS PLANT...
import { generate, readProblem, setCoreBudget, solve } from 'freshlot';
import { cpuSeconds, solverPids } from './processes.mjs';

const [threads, ...paths] = process.argv.slice(2).map((argument, index) => (index ? argument : Number(argument)));
setCoreBudget(threads);

/** `serial` is the CPU time of the thread that directs the search: the only work that cannot be shared. */
async function measure(problem, count) {
  await solve(generate({ class: 2 }), { threads: count }); // Starts the threads, so that their start-up is not timed.
  const [pid] = solverPids();
  const before = cpuSeconds(pid);
  const { stats } = await solve(problem, { threads: count });
  const after = cpuSeconds(pid);
  return { ...stats, serial: (after.main - before.main) / (after.all - before.all) };
}

console.log(
  `| Plant | 1 thread | ${threads} threads | Speed-up | Iterations a second | Serial share |\n|---|---|---|---|---|---|`,
);
for (const path of paths) {
  const problem = await readProblem(path);
  const one = await measure(problem, 1);
  const many = await measure(problem, threads);
  const work = many.iterations / many.seconds / (one.iterations / one.seconds);
  const cells = [
    path.split('/').at(-1),
    `${one.seconds.toFixed(1)} s`,
    `${many.seconds.toFixed(1)} s`,
    (one.seconds / many.seconds).toFixed(2),
    `× ${work.toFixed(2)}`,
  ];
  console.log(`| ${cells.join(' | ')} | ${(100 * many.serial).toFixed(1)}% |`);
}
