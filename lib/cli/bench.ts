import { Command, InvalidArgumentError } from 'commander';
import { fileInstances, generatedInstances } from '../bench/instances';
import { type BenchSettings, readRecords, type RunRecord } from '../bench/records';
import { runStudy } from '../bench/study';
import { benchTables } from '../bench/tables';
import { checkOutputPath } from '../io/files';
import { getCoreBudget, setCoreBudget } from '../runtime/core-budget';
import { refuse } from '../support/errors';
import { formatNumber, formatPercent } from '../support/text';
import { EXIT, localeOption, say, searchOptions, seedNumber, stopSignal, tell, warn, wholeIn } from './shared';

interface Shard {
  index: number;
  count: number;
}

interface Flags extends Omit<BenchSettings, 'threads'> {
  threads?: number;
  classes?: number[];
  instances: number;
  firstSeed: number;
  jobs: number;
  shard?: Shard;
  output?: string;
  merge?: boolean;
  locale?: string;
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('It must be i/n, with i from 1 to n.');
  return { index, count };
}

const parseClasses = (text: string, earlier: number[] = []): number[] => [
  ...new Set([...earlier, ...text.split(',').map(wholeIn(1, 5))]),
];

const describeRun = ({ instance, status, cost, gap = 1, seconds }: RunRecord): string =>
  `${instance}: ${status}${cost ? `, cost ${formatNumber(cost.total)}, gap ${formatPercent(gap)}` : ''}, ${seconds.toFixed(1)} s`;

async function study(paths: string[], flags: Flags): Promise<RunRecord[]> {
  const { method, backend, timeLimit, gap, seed, jobs, shard, locale, classes } = flags;
  const { threads = Math.max(1, Math.floor(getCoreBudget() / jobs)) } = flags;
  const path = flags.output ?? `freshlot-bench${shard ? `-${shard.index}-of-${shard.count}` : ''}.jsonl`;
  await checkOutputPath(path, ['jsonl', 'ndjson', 'json']);
  const all = paths.length
    ? (await fileInstances(paths, { locale, onWarning: warn })).filter(
        ({ group }) => classes?.some((number) => group === `class ${number}`) ?? true,
      )
    : generatedInstances(classes ?? [1, 2, 3, 4, 5], flags.instances, flags.firstSeed);
  if (jobs * threads > getCoreBudget())
    tell(`warning: ${jobs * threads} threads on ${getCoreBudget()} cores will slow every run`);
  setCoreBudget(Math.min(1024, jobs * threads));

  const signal = stopSignal();
  const instances = all.filter((_, position) => !shard || position % shard.count === shard.index - 1);
  const records = await runStudy({
    instances,
    settings: { method, backend, timeLimit, gap, threads, seed },
    jobs,
    path,
    signal,
    onRun: (run) => tell(describeRun(run)),
  });
  tell(
    `${records.length} of ${instances.length} runs are in ${path}.${signal.aborted ? ' Run the same command again to resume.' : ''}`,
  );
  if (signal.aborted) process.exitCode = EXIT.failure;
  return records;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  if (flags.merge && paths.length === 0) refuse('--merge', 'needs the results files to merge');
  const records = flags.merge ? (await Promise.all(paths.map(readRecords))).flat() : await study(paths, flags);
  say(benchTables(records));
  for (const { instance, faults } of records.filter(({ faults }) => faults.length > 0)) {
    tell(`error: the plan for ${instance} fails the check: ${faults[0]}`);
    process.exitCode = EXIT.failure;
  }
}

export function benchCommand(): Command {
  const command = new Command('bench')
    .description("run the paper's study, or one on your own files, and print its tables")
    .argument('[paths...]', 'plant files or folders of them (default: generated instances)')
    .option('--class, --classes <list>', 'such as 3,4,5 (default: all)', parseClasses)
    .option('--instances <count>', 'generated instances for each class', wholeIn(1, 10_000), 20)
    .option('--first-seed <number>', 'seed of the first generated instance', seedNumber, 1);
  for (const option of searchOptions()) command.addOption(option);
  return command
    .option('--jobs <count>', 'runs side by side; by default they share the cores equally', wholeIn(1, 1024), 1)
    .option('--shard <i/n>', 'run only the i-th of n parts, from 1', parseShard)
    .option(
      '-o, --output <file.jsonl>',
      'a line for each run; runs already there are skipped (default: freshlot-bench.jsonl)',
    )
    .option('--merge', 'run nothing: the paths are results files, to print as one table')
    .addOption(localeOption())
    .action(run);
}
