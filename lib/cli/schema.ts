import { Command } from 'commander';
import { problemJsonSchema } from '../problem/schema';

export const schemaCommand = (): Command =>
  new Command('schema')
    .description("print the problem's JSON Schema")
    .action(() => void process.stdout.write(`${JSON.stringify(problemJsonSchema(), null, 2)}\n`));
