import { Command } from 'commander';
import { toJson } from '../io/json';
import { readResult } from '../io/result-file';
import type { Progress } from '../plan/types';
import { toPlant } from '../problem/plant';
import { keepEarlierPlan } from '../report/keep-plan';
import { progressLine, terminalSummary } from '../report/terminal';
import { checkResultPath, writeResult } from '../report/write-result';
import { setCoreBudget } from '../runtime/core-budget';
import { solve } from '../runtime/solve';
import type { SolveOptions } from '../runtime/types';
import { messageOf } from '../support/errors';
import {
  EXIT,
  INPUT_HELP,
  localeOption,
  numberIn,
  readInput,
  refuseToReplace,
  repeated,
  say,
  searchOptions,
  stopSignal,
  tell,
  wholeIn,
} from './shared';

interface Flags extends SolveOptions {
  output?: string[];
  start?: string;
  locale?: string;
  json?: boolean;
}

const EXIT_BY_STATUS = { optimal: EXIT.ok, feasible: EXIT.ok, infeasible: EXIT.infeasible, unknown: EXIT.noPlan };
const CLEAR_LINE = '\r\x1b[K';

const showProgress = (progress: Progress): void =>
  void process.stderr.write(CLEAR_LINE + progressLine(progress).slice(0, (process.stderr.columns || 80) - 1));

async function run(input: string, { output: outputs = [], start, locale, json, ...options }: Flags): Promise<void> {
  for (const output of outputs) {
    await refuseToReplace(input, output);
    await checkResultPath(output);
  }
  const problem = await readInput(input, locale);
  const initialPlan = start === undefined ? undefined : await readResult(start);
  if (initialPlan && !initialPlan.plan)
    tell(`warning: ${start}: holds no plan (its status is ${initialPlan.status}), so the search starts afresh`);
  if (options.threads) setCoreBudget(options.threads);

  const isLive = process.stderr.isTTY;
  const result = await solve(problem, {
    ...options,
    initialPlan,
    signal: stopSignal(),
    onProgress: isLive ? showProgress : undefined,
  }).finally(() => isLive && process.stderr.write(CLEAR_LINE));
  if (json) process.stdout.write(toJson(result));
  else say(terminalSummary(toPlant(problem), result, process.stdout.columns || undefined));
  if (result.stats.crashReason) tell(`warning: ${result.stats.crashReason}`);
  process.exitCode = EXIT_BY_STATUS[result.status];

  // One file that cannot be written must not cost the others.
  for (const output of outputs) {
    try {
      const kept = result.plan ? undefined : await keepEarlierPlan(output);
      if (kept) tell(`Kept the earlier plan from ${output} as ${kept}`);
      await writeResult(output, problem, result);
      tell(`Wrote ${output}`);
    } catch (error) {
      tell(`error: ${messageOf(error)}`);
      process.exitCode = EXIT.failure;
    }
  }
}

export function solveCommand(): Command {
  const command = new Command('solve')
    .description('plan a plant; Ctrl-C stops early with the best plan so far')
    .argument('<input>', INPUT_HELP);
  for (const option of searchOptions()) command.addOption(option);
  return command
    .option('--node-limit <count>', 'stop after about this many nodes', wholeIn(0))
    .option('--memory-limit <MiB>', 'stop if the solver holds more than this', numberIn(1, Infinity))
    .option('--cplex-library <path>', "CPLEX's shared library or install folder")
    .option('--start <result.json>', 'start from an earlier plan')
    .addOption(localeOption())
    .option('--json', 'print the result as JSON, and nothing else')
    .option('-o, --output <path>', 'write .html, .xlsx, .json or a folder/ of CSV tables; repeatable', repeated)
    .action(run);
}
