import { existsSync, readdirSync } from 'node:fs';
import { Command } from 'commander';
import { checkOutputPath } from '../io/files';
import { writeProblem } from '../io/problem-file';
import { starterPlant } from '../io/starter';
import { CATALOGUES, type Language } from '../language/catalogue';
import { refuse } from '../support/errors';
import { languageOption, say } from './shared';

async function run(
  given: string,
  { output: path = given, language }: { output?: string; language: Language },
): Promise<void> {
  const kind = await checkOutputPath(path, ['xlsx', 'json', 'folder']);
  if (existsSync(path) && (kind !== 'folder' || readdirSync(path).length > 0))
    refuse(path, 'already exists; choose another name');
  const words = CATALOGUES[language];
  await writeProblem(path, await starterPlant(words), { language });
  say(words.report.afterInit(path));
}

export const initCommand = (): Command =>
  new Command('init')
    .description('write a filled-in workbook to start from')
    .argument('[path]', '.xlsx, .json or a folder/ of CSV tables', 'plant.xlsx')
    .option('-o, --output <path>', 'the same as [path]')
    .addOption(languageOption())
    .action(run);
