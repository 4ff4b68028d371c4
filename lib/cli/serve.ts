import { once } from 'node:events';
import { Command } from 'commander';
import { serveDesk } from '../desk/server';
import { refuse } from '../support/errors';
import { say, stopSignal, tell, wholeIn } from './shared';

const USUAL_PORT = 8470;

const OBSTACLES: Partial<Record<string, string>> = { EADDRINUSE: 'is in use', EACCES: 'is not allowed' };

async function run(folder: string | undefined, { port }: { port?: number }): Promise<void> {
  const server = await serveDesk(port ?? USUAL_PORT, folder).catch((error: NodeJS.ErrnoException) => {
    const obstacle = OBSTACLES[error.code ?? ''];
    if (!obstacle) throw error;
    return port === undefined
      ? serveDesk(0, folder)
      : refuse('--port', `${port} ${obstacle}; choose another, or 0 for any`);
  });
  const stopped = once(stopSignal(), 'abort');
  say(server.url);
  tell('Open that address in a browser on this computer. Ctrl-C ends it.');
  await stopped;
  server.close();
}

export const serveCommand = (): Command =>
  new Command('serve')
    .description('plan in a page in the browser, on this computer only')
    .argument('[folder]', 'holds the workbook, and keeps the plans, edits and corrections')
    .option('--port <number>', `0 picks a free one (default: ${USUAL_PORT}, if that is free)`, wholeIn(0, 65_535))
    .action(run);
