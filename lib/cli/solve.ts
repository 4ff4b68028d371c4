import { Command } from 'commander';
import { progressLine, terminalSummary } from '../report/terminal';
import { solve } from '../runtime/solve';
import { type PlanningFlags, runPlanning, showLive, withPlanningOptions } from './planning';

const run = (input: string, flags: PlanningFlags): Promise<void> =>
  runPlanning(input, flags, {
    search: (problem, options, words) =>
      solve(problem, { ...options, onProgress: (progress) => showLive(progressLine(progress, words)) }),
    summary: (report) => terminalSummary(report, process.stdout.columns || undefined),
  });

export const solveCommand = (): Command =>
  withPlanningOptions(new Command('solve'))
    .description('plan a plant; Ctrl-C stops early with the best plan so far')
    .action(run);
