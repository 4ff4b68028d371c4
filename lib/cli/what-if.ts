import { Command } from 'commander';
import { hourOf, type PlantChange } from '../problem/plant-changes';
import type { Problem } from '../problem/types';
import { whatIfProgressLine, whatIfSummary } from '../report/terminal';
import { whatIf } from '../runtime/what-if';
import { type PlanningFlags, runPlanning, showLive, withPlanningOptions } from './planning';
import { repeated } from './shared';

interface Named {
  resource?: string[];
  line?: string[];
}

/** An id may itself hold an equals sign. */
function parseChange(text: string, items: readonly { id: string }[], usual: number): [id: string, amount: number] {
  const match = items.some(({ id }) => id === text) ? undefined : /^(.*)=([+-]?\d+(?:\.\d+)?)$/s.exec(text);
  return match ? [match[1], Number(match[2])] : [text, usual];
}

function changesNamed(problem: Problem, { resource = [], line = [] }: Named): PlantChange[] | undefined {
  const changes = [
    ...resource
      .map((text) => parseChange(text, problem.resources ?? [], 1))
      .map(([id, amount]) => ({ resource: id, amount })),
    ...line
      .map((text) => parseChange(text, problem.lines, hourOf(problem)))
      .map(([id, amount]) => ({ line: id, amount })),
  ];
  return changes.length > 0 ? changes : undefined;
}

const run = (input: string, { resource, line, ...flags }: PlanningFlags & Named): Promise<void> =>
  runPlanning(input, flags, {
    search: (problem, options, words) =>
      whatIf(problem, {
        ...options,
        changes: changesNamed(problem, { resource, line }),
        onProgress: (progress) => showLive(whatIfProgressLine(progress, words)),
      }),
    summary: whatIfSummary,
  });

export const whatIfCommand = (): Command =>
  withPlanningOptions(new Command('what-if'))
    .description('price one more of each resource and one more hour of each line, all within one time limit')
    .option(
      '--resource <id[=amount]>',
      'price this change instead, such as workers=2 or workers=-1; repeatable',
      repeated,
    )
    .option(
      '--line <id[=time]>',
      "the same for a line's time in each period, in the plant's unit; repeatable",
      repeated,
    )
    .action(run);
