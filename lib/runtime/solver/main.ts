// The solver process. Its main thread only directs, so it is always free to answer the host.
import { engineVersion, runMilp } from '../../milp/run';
import { type PlantRequest, PlanOrExplain } from '../../search/director/plan-or-explain';
import type { Incumbent } from '../../search/shared/incumbent';
import { toErrorRecord } from '../../support/errors';
import { overLimit, volunteerForOutOfMemory } from '../memory-watch';
import { type FromSolver, HOST_SIGNALS, type Job, type PlantUpdate, type ToSolver, type Update } from '../messages';
import { warmWorkers } from './workers';

const TICK_MILLISECONDS = 50;
const TICKS_PER_HEARTBEAT = 4;

/** The job in hand. */
interface Running {
  done: Promise<Update>;
  stop(): void;
  /** Sends any news, or with `always` the counts alone if there is none. */
  flush(always: boolean): void;
}

let running: Running | undefined;

const residentMiB = (): number => Math.round(process.memoryUsage.rss() / 2 ** 20);
const send = (message: FromSolver): void => void process.send!(message, () => {});
const sendUpdate = (update: Update): void => send({ type: 'update', update, memory: residentMiB() });

function startPlant(request: PlantRequest): Running {
  let sentPlan: Incumbent | undefined;
  let hasNews = false;
  const takeUpdate = (): PlantUpdate => {
    const { incumbent, ...standing } = solve.standing;
    const plan = incumbent && incumbent !== sentPlan ? incumbent.plan : undefined;
    sentPlan = incumbent;
    hasNews = false;
    return { ...standing, plan };
  };
  const workers = warmWorkers(request.method === 'paper' ? 1 : request.threads);
  engineVersion(request.engine.cplexLibrary); // Fails early if the engine is not there.
  const solve = new PlanOrExplain(request, workers, () => (hasNews = true));
  return {
    done: solve.run().then((isOutOfNodes) => ({ ...takeUpdate(), isOutOfNodes })),
    stop: () => solve.cancel(),
    flush: (always) => (always || hasNews) && sendUpdate(takeUpdate()),
  };
}

function startMilp({ model, settings }: Job & { kind: 'milp' }): Running {
  let isStopped = false;
  return {
    done: runMilp(model, { ...settings, shouldStop: () => isStopped, onProgress: sendUpdate }),
    stop: () => (isStopped = true),
    flush: () => {},
  };
}

async function run(job: Job, memoryLimit: number): Promise<void> {
  send({ type: 'started' });
  let ticker: NodeJS.Timeout | undefined;
  try {
    const started = job.kind === 'plant' ? startPlant(job.request) : startMilp(job);
    running = started;
    const overgrown = new Promise<never>((_, reject) => {
      let ticks = 0;
      ticker = setInterval(() => {
        started.flush(++ticks % TICKS_PER_HEARTBEAT === 0);
        // The host watches too, but may be busy.
        if (residentMiB() > memoryLimit) reject(overLimit(memoryLimit));
      }, TICK_MILLISECONDS);
    });
    send({ type: 'done', update: await Promise.race([started.done, overgrown]), memory: residentMiB() });
  } catch (error) {
    running?.flush(false);
    send({ type: 'failed', error: toErrorRecord(error) });
  } finally {
    clearInterval(ticker);
    running = undefined;
  }
}

process.title = 'freshlot-solver';
volunteerForOutOfMemory();
for (const signal of HOST_SIGNALS) process.on(signal, () => {});
// An ordinary exit would wait for native code that may be deep in a search.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.on('message', (message: ToSolver) => {
  if (message.type === 'start') return void run(message.job, message.memoryLimit);
  running?.flush(true);
  running?.stop();
});
if (!process.connected) process.exit();
