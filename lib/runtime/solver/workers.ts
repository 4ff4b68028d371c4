import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Incumbent } from '../../search/shared/incumbent';
import type {
  SearchSetup,
  WorkerHandle,
  Listener,
  TaskInput,
  TaskName,
  TaskOutput,
} from '../../search/shared/protocol';
import { type ErrorRecord, fromErrorRecord } from '../../support/errors';

export type ToThread =
  { type: 'begin'; setup: SearchSetup; index: number } | { type: 'task'; name: TaskName; input: unknown[] };

export type FromThread =
  | { type: 'plan'; incumbent: Incumbent }
  | { type: 'bound'; bound: number }
  | { type: 'done'; output: unknown; effort: number }
  | { type: 'failed'; error: ErrorRecord };

/** A TaskRunner on a worker thread. It takes one task at a time. */
class WorkerThread implements WorkerHandle {
  // A small young generation keeps the process small; the search makes little garbage that lives long.
  private readonly worker = new Worker(join(__dirname, 'thread.js'), {
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  private listener?: Listener;
  private task?: { resolve(result: never): void; reject(error: Error): void };

  // An error in the thread itself goes unhandled on purpose: the process dies, and the host sees a crash.
  constructor() {
    this.worker.on('message', (message: FromThread) => {
      if (message.type === 'plan') this.listener?.plan(message.incumbent);
      else if (message.type === 'bound') this.listener?.bound(message.bound);
      else if (message.type === 'done') this.task?.resolve(message as never);
      else this.task?.reject(fromErrorRecord(message.error));
    });
  }

  begin(setup: SearchSetup, index: number, listener: Listener): void {
    this.listener = listener;
    this.post({ type: 'begin', setup, index });
  }

  run<Name extends TaskName>(
    name: Name,
    ...input: TaskInput<Name>
  ): Promise<{ output: TaskOutput<Name>; effort: number }> {
    this.post({ type: 'task', name, input });
    return new Promise((resolve, reject) => (this.task = { resolve, reject }));
  }

  private post(message: ToThread): void {
    this.worker.postMessage(message);
  }
}

const workers: WorkerHandle[] = [];

/** Threads stay warm from one solve to the next. */
export function warmWorkers(count: number): WorkerHandle[] {
  while (workers.length < count) workers.push(new WorkerThread());
  return workers.slice(0, count);
}
