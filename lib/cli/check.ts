import { Command } from 'commander';
import { readResult } from '../io/result-file';
import { checkPlan } from '../plan/check';
import { describeFault } from '../support/errors';
import { formatNumber, plural } from '../support/text';
import { EXIT, INPUT_HELP, localeOption, readInput, say } from './shared';

async function run(input: string, resultPath: string, { locale }: { locale?: string }): Promise<void> {
  const { valid, faults, cost } = checkPlan(await readInput(input, locale), await readResult(resultPath));
  if (valid) return say(`The plan is valid. It costs ${formatNumber(cost!.total)}.`);
  say(
    [
      `The plan fails the check, with ${plural(faults.length, 'fault')}:`,
      ...faults.map((fault) => `- ${describeFault(fault)}`),
    ].join('\n'),
  );
  process.exitCode = EXIT.failure;
}

export const checkCommand = (): Command =>
  new Command('check')
    .description('check a plan against every rule of its plant')
    .argument('<input>', INPUT_HELP)
    .argument('<result.json>', 'the result to check')
    .addOption(localeOption())
    .action(run);
