// A search thread of the solver process.
import { parentPort } from 'node:worker_threads';
import { Meter } from '../../search/meter';
import { Searcher } from '../../search/searcher';
import { toErrorRecord } from '../../support/errors';
import type { FromThread, ToThread } from './hands';

const post = (message: FromThread): void => parentPort!.postMessage(message);

let meter: Meter;
let searcher: Searcher;

parentPort!.on('message', async (message: ToThread) => {
  if (message.type === 'begin') {
    meter = new Meter(message.brief.meterMemory, message.brief.nodeLimit);
    searcher = new Searcher(message.brief, message.index, meter, {
      plan: (incumbent) => post({ type: 'plan', incumbent }),
      bound: (bound) => post({ type: 'bound', bound }),
    });
    return;
  }
  try {
    const before = meter.effort;
    const output: unknown = await Reflect.apply(searcher[message.name], searcher, message.input);
    post({ type: 'done', output, effort: meter.effort - before });
  } catch (error) {
    post({ type: 'failed', error: toErrorRecord(error) });
  }
});
