import { once } from 'node:events';
import { Command } from 'commander';
import { setCoreBudget } from '../runtime/core-budget';
import { messageOf } from '../support/errors';
import { numberIn, stopSignal, tell, wholeIn } from './shared';

interface Flags {
  redis: string;
  queue: string;
  concurrency: number;
  lockSeconds: number;
  threads?: number;
}

async function run({ queue: name, threads, ...options }: Flags): Promise<void> {
  const signal = stopSignal();
  if (threads) setCoreBudget(threads);
  const { startWorker } = await import('../queue');
  const worker = await startWorker({ ...options, name, onError: (error) => tell(`warning: ${messageOf(error)}`) });
  tell(`Waiting for jobs on the queue "${name}".`);
  if (!signal.aborted) await once(signal, 'abort');
  await worker.close();
  tell('Stopped. Any unfinished job goes to another worker.');
}

export const workerCommand = (): Command =>
  new Command('worker')
    .description('solve jobs from a BullMQ queue until stopped')
    .requiredOption('--redis <url>', 'such as redis://localhost:6379')
    .option('--queue <name>', "the queue's name", 'freshlot')
    .option('--concurrency <count>', 'jobs at once', wholeIn(1, 1024), 1)
    .option('--threads <count>', 'cores to use in all (default: all)', wholeIn(1, 1024))
    .option('--lock-seconds <seconds>', 'how long a silent worker keeps its job', numberIn(1, 3600), 10)
    .action(run);
