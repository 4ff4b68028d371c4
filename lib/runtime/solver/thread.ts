// A search thread of the solver process.
import { parentPort } from 'node:worker_threads';
import { P, prof } from '../../search/line/line-solver';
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
    const before = meter.effort; const t0 = performance.now();
    const output: unknown = await Reflect.apply(searcher[message.name], searcher, message.input);
    prof(message.name, t0, Math.round((meter.effort - before) / 1000));
    if (message.name === 'end' && process.env.PROF) { require('fs').appendFileSync('/tmp/prof.txt', Object.entries(P).filter(([, e]) => e[1] > 20).map(([k, e]) => `${k}:${e[0]}x/${e[1].toFixed(0)}ms/${e[2]}`).join(' ') + '\n'); for (const k in P) delete P[k]; }
    post({ type: 'done', output, effort: meter.effort - before });
  } catch (error) {
    if (process.env.TRACE) console.error(error);
    post({ type: 'failed', error: toErrorRecord(error) });
  }
});
