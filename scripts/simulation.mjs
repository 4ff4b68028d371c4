// The real search on simulated threads. Its tasks run one after another here, and each is taken to last as long as its
// effort count says. The directing thread's work, copying messages included, is timed by the clock and holds up all else.
//
// A task's plans reach the others when it would have found them. What it writes to a pattern table is seen at once,
// which flatters the plants that have tables. Threads never compete for memory or caches.
import { PlanOrExplain } from '../dist/search/director/plan-or-explain.js';
import { SharedMeter } from '../dist/search/shared/shared-meter.js';
import { TaskRunner } from '../dist/search/worker/task-runner.js';
import { toPlant } from '../dist/problem/plant.js';
import { parseProblem } from '../dist/problem/validate.js';

const EFFORT_PER_SECOND = 1e6;

class Clock {
  /** In simulated seconds. */
  directing = 0;
  #now = 0;
  #resumedAt = performance.now();
  #events = [];

  get now() {
    return this.#now + (performance.now() - this.#resumedAt) / 1000;
  }

  /** The other side of the message does half of the work. */
  copy(message) {
    const start = performance.now();
    const copy = structuredClone(message);
    this.#resumedAt += (performance.now() - start) / 2;
    return copy;
  }

  at(time, happen) {
    this.#events.splice(this.#events.findLastIndex((event) => event.time <= time) + 1, 0, { time, happen });
  }

  /** Lets the director deal with the next event, as soon as it is free. */
  async advance() {
    const { time, happen } = this.#events.shift() ?? { time: 0 };
    const start = Math.max(time, this.#now);
    this.#now = start;
    this.#resumedAt = performance.now();
    happen?.();
    // This comes after all that the director has set off, and before the collector clears up after the workers.
    await new Promise(process.nextTick);
    this.#now = this.now;
    this.directing += this.#now - start;
  }
}

class SimulatedWorker {
  /** Seconds at work, by task. */
  busy = {};
  /** The task that the director has given it, until that has run. */
  task;
  #meter;
  #runner;
  #listener;
  #reports = [];

  constructor(clock) {
    this.clock = clock;
  }

  begin(setup, index, listener) {
    const report = (kind) => (news) => this.#reports.push({ kind, news, effort: this.#meter.effort });
    this.#listener = listener;
    this.#meter = new SharedMeter(setup.meterMemory, setup.nodeLimit);
    this.#runner = new TaskRunner(setup, index, this.#meter, { plan: report('plan'), bound: report('bound') });
  }

  run(name, ...input) {
    return new Promise(
      (resolve) => (this.task = { name, input: this.clock.copy(input), start: this.clock.now, resolve }),
    );
  }

  async carryOut(limit) {
    const { name, input, start, resolve } = this.task;
    const meter = this.#meter;
    const before = { effort: meter.effort, cost: meter.bestCost };
    const timeAt = (effort) => start + (effort - before.effort) / EFFORT_PER_SECOND;
    this.task = undefined;
    const output = await this.#runner[name](...input);
    // The others must not know yet.
    meter.best[0] = before.cost;
    for (const { kind, news, effort } of this.#reports.splice(0))
      this.clock.at(timeAt(effort), () => this.#listener[kind](this.clock.copy(news)));
    const effort = meter.effort - before.effort;
    const end = timeAt(meter.effort);
    this.busy[name] = (this.busy[name] ?? 0) + Math.max(0, Math.min(end, limit) - start);
    this.clock.at(end, () => resolve({ output: this.clock.copy(output), effort }));
  }
}

/** `busy` has the seconds that all threads spent on each kind of task. */
export async function simulate(problem, { threads, timeLimit, gap = 1e-4, seed = 0 }) {
  const clock = new Clock();
  const workers = Array.from({ length: threads }, () => new SimulatedWorker(clock));
  const plant = toPlant(parseProblem(problem));
  const request = { plant, method: 'auto', start: {}, engine: {}, gap, seed, threads, nodeLimit: Infinity };
  const search = new PlanOrExplain(request, workers, () => {});
  let outcome;
  const stop = () => {
    const { incumbent, bound } = search.standing;
    const cost = incumbent?.plan.cost ?? Infinity;
    outcome ??= { seconds: clock.now, directing: clock.directing, cost, bound, gap: 1 - bound / cost };
    search.cancel();
  };
  let isOver = false;
  clock.at(timeLimit, stop);
  clock.at(0, () => search.run().then(() => (isOver = true)));
  while (!isOver) {
    await clock.advance();
    if (isOver) stop();
    for (const worker of workers) if (worker.task) await worker.carryOut(timeLimit);
  }
  const busy = {};
  for (const [name, seconds] of workers.flatMap((worker) => Object.entries(worker.busy)))
    busy[name] = (busy[name] ?? 0) + seconds;
  return { ...outcome, busy };
}
