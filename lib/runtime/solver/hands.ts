import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Brief, Hand, Incumbent, Listener, TaskInput, TaskName, TaskOutput } from '../../search/protocol';
import { type ErrorRecord, fromErrorRecord } from '../../support/errors';

export type ToThread =
  { type: 'begin'; brief: Brief; index: number } | { type: 'task'; name: TaskName; input: unknown[] };

export type FromThread =
  | { type: 'plan'; incumbent: Incumbent }
  | { type: 'bound'; bound: number }
  | { type: 'done'; output: unknown; effort: number }
  | { type: 'failed'; error: ErrorRecord };

/** A Searcher on a worker thread. It takes one task at a time. */
class ThreadHand implements Hand {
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

  begin(brief: Brief, index: number, listener: Listener): void {
    this.listener = listener;
    this.post({ type: 'begin', brief, index });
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

const hands: Hand[] = [];

/** Threads stay warm from one solve to the next. */
export function hireHands(count: number): Hand[] {
  while (hands.length < count) hands.push(new ThreadHand());
  return hands.slice(0, count);
}
