// A search thread of the solver process.
import { parentPort } from 'node:worker_threads';
import { SharedMeter } from '../../search/shared/shared-meter';
import { TaskRunner } from '../../search/worker/task-runner';
import { toErrorRecord } from '../../support/errors';
import type { FromThread, ToThread } from './workers';

const post = (message: FromThread): void => parentPort!.postMessage(message);

let meter: SharedMeter;
let runner: TaskRunner;

parentPort!.on('message', async (message: ToThread) => {
  if (message.type === 'begin') {
    meter = new SharedMeter(message.setup.meterMemory, message.setup.nodeLimit);
    runner = new TaskRunner(message.setup, message.index, meter, {
      plan: (incumbent) => post({ type: 'plan', incumbent }),
      bound: (bound) => post({ type: 'bound', bound }),
    });
    return;
  }
  try {
    const before = meter.effort;
    const output: unknown = await Reflect.apply(runner[message.name], runner, message.input);
    post({ type: 'done', output, effort: meter.effort - before });
  } catch (error) {
    post({ type: 'failed', error: toErrorRecord(error) });
  }
});
