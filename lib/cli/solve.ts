import { Command } from 'commander';
import { toJson } from '../io/json';
import type { ReadOptions } from '../io/problem-file';
import { readResult } from '../io/result-file';
import { GAP_WARNING_PLACE } from '../plan/gap-warning';
import type { Progress } from '../plan/types';
import { toPlant } from '../problem/plant';
import { keepEarlierPlan } from '../report/keep-plan';
import { progressLine, terminalSummary } from '../report/terminal';
import { checkResultPath, withWarnings, writeResult } from '../report/write-result';
import { setCoreBudget } from '../runtime/core-budget';
import { solve } from '../runtime/solve';
import type { SolveOptions } from '../runtime/types';
import { messageOf, type Warning } from '../support/errors';
import {
  EXIT,
  INPUT_HELP,
  numberIn,
  readInput,
  refuseToReplace,
  repeated,
  say,
  searchOptions,
  stopSignal,
  tell,
  warn,
  wholeIn,
  withReadOptions,
} from './shared';

interface Flags extends SolveOptions, ReadOptions {
  output?: string[];
  start?: string;
  json?: boolean;
}

const EXIT_BY_STATUS = { optimal: EXIT.ok, feasible: EXIT.ok, infeasible: EXIT.infeasible, unknown: EXIT.noPlan };
const CLEAR_LINE = '\r\x1b[K';

const showProgress = (progress: Progress): void =>
  void process.stderr.write(CLEAR_LINE + progressLine(progress).slice(0, (process.stderr.columns || 80) - 1));

async function run(
  input: string,
  { output: outputs = [], start, locale, from, to, json, ...options }: Flags,
): Promise<void> {
  for (const output of outputs) {
    await refuseToReplace(input, output);
    await checkResultPath(output);
  }
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning): void => {
    warnings.push(warning);
    // That one waits for the plan, whose deliveries it names.
    if (warning.place !== GAP_WARNING_PLACE) warn(warning);
  };
  const problem = await readInput(input, { locale, from, to, onWarning });
  const initialPlan = start === undefined ? undefined : await readResult(start);
  if (initialPlan && !initialPlan.plan)
    tell(`warning: ${start}: holds no plan (its status is ${initialPlan.status}), so the search starts afresh`);
  if (options.threads) setCoreBudget(options.threads);

  const isLive = process.stderr.isTTY;
  const solved = await solve(problem, {
    ...options,
    initialPlan,
    signal: stopSignal(),
    onProgress: isLive ? showProgress : undefined,
  }).finally(() => isLive && process.stderr.write(CLEAR_LINE));
  const result = withWarnings(solved, warnings);
  if (json) process.stdout.write(toJson(result));
  else say(terminalSummary(toPlant(problem), result, process.stdout.columns || undefined));
  solved.warnings?.filter(({ place }) => place === GAP_WARNING_PLACE).forEach(warn);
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
  return withReadOptions(command)
    .option('--node-limit <count>', 'stop after about this many nodes', wholeIn(0))
    .option('--memory-limit <MiB>', 'stop if the solver holds more than this', numberIn(1, Infinity))
    .option('--cplex-library <path>', "CPLEX's shared library or install folder")
    .option('--start <result.json>', 'start from an earlier plan')
    .option('--json', 'print the result as JSON, and nothing else')
    .option('-o, --output <path>', 'write .html, .xlsx, .json or a folder/ of CSV tables; repeatable', repeated)
    .action(run);
}
