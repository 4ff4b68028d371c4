import { Command } from 'commander';
import { toJson } from '../io/json';
import { writeProblem } from '../io/problem-file';
import { generate, type GenerateOptions, MOST_FAMILIES } from '../problem/generate';
import { LIMITS } from '../problem/limits';
import { numberIn, seedNumber, tell, wholeIn } from './shared';

async function run({ output, ...options }: GenerateOptions & { output?: string }): Promise<void> {
  const problem = generate(options);
  if (output === undefined) return void process.stdout.write(toJson(problem));
  await writeProblem(output, problem);
  tell(`Wrote ${output}`);
}

export const generateCommand = (): Command =>
  new Command('generate')
    .description("draw a plant by the paper's recipe, or one shaped like a working plant")
    .option('--class <1..5>', "the paper's class; the sizes below override it (default: 1)", wholeIn(1, 5))
    .option(
      '--weeks <count>',
      'draw a working plant instead, with this many weeks of five days',
      wholeIn(1, LIMITS.periods / 5),
    )
    .option('--seed <number>', 'the same seed gives the same plant', seedNumber, 0)
    .option('--periods <count>', 'periods', wholeIn(1, LIMITS.periods))
    .option('--lines <count>', 'lines', wholeIn(1, LIMITS.lines))
    .option('--products <count>', 'products', wholeIn(1, LIMITS.products))
    .option('--resources <count>', 'resources, counting the workers', wholeIn(0, LIMITS.resources))
    .option('--max-products <count>', 'most products on a line in one period', wholeIn(1))
    .option('--min-lot <quantity>', 'the smallest lot of every product', numberIn(0, LIMITS.number))
    .option('--min-lots <share>', "the share of products with a minimum lot of about a period's demand", numberIn(0, 1))
    .option('--stock <periods>', "about how many periods' demand is in stock at the start", numberIn(0, LIMITS.periods))
    .option('--second-routes <share>', 'the share of products that can also run on the next line', numberIn(0, 1))
    .option(
      '--identical-lines <count>',
      'lines come in sets of this many, which make the same products',
      wholeIn(1, LIMITS.lines),
    )
    .option('--multiples <share>', 'the share of products that are made in whole batches', numberIn(0, 1))
    .option('--overtime <share>', 'the share of its capacity that a line may add in overtime', numberIn(0, 1))
    .option('--families <count>', 'families of products, with changeovers between them', wholeIn(1, MOST_FAMILIES))
    .option('--sequenced', "turn setups into changeovers, for every pair of a line's products")
    .option('--firm-lots <share>', 'the share of lines with a lot under way in the first period', numberIn(0, 1))
    .option('--curing <share>', 'the share of long-lived products that cure for one to four days', numberIn(0, 1))
    .option('--life-left <share>', 'the share of their shelf life that goods must have left', numberIn(0, 1))
    .option('--cover <share>', 'the share of products with a day or two of safety stock', numberIn(0, 1))
    .option('-o, --output <path>', 'write a file, in any form that convert writes, instead of printing JSON')
    .action(run);
