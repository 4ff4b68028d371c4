import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { checkOutputPath } from '../io/files';
import { readProblem, writeProblem } from '../io/problem-file';
import { PACKAGE_ROOT } from '../milp/addon';
import { refuse } from '../support/errors';
import { say } from './shared';

async function run(given: string, { output: path = given }: { output?: string }): Promise<void> {
  const kind = await checkOutputPath(path, ['xlsx', 'json', 'folder']);
  if (existsSync(path) && (kind !== 'folder' || readdirSync(path).length > 0))
    refuse(path, 'already exists; choose another name');
  await writeProblem(path, await readProblem(join(PACKAGE_ROOT, 'examples', 'meat-plant.json')));
  say(`Wrote ${path}. Put your own plant in it, then run:\n  freshlot solve ${path} -o plan.html`);
}

export const initCommand = (): Command =>
  new Command('init')
    .description('write a filled-in workbook to start from')
    .argument('[path]', '.xlsx, .json or a folder/ of CSV tables', 'plant.xlsx')
    .option('-o, --output <path>', 'the same as [path]')
    .action(run);
