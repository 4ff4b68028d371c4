// The parts of a search, run in the test's own thread.
import type { Problem } from '../../lib';
import { toPlant } from '../../lib/problem/plant';
import { SearchState } from '../../lib/search/director/search-state';
import { Openings } from '../../lib/search/shared/openings';
import type { WorkerHandle } from '../../lib/search/shared/protocol';
import { SharedMeter } from '../../lib/search/shared/shared-meter';
import { TaskRunner } from '../../lib/search/worker/task-runner';
import { floorPlant } from './floor-rules';
import { optimumByHighs } from './highs';
import { plantModel } from './plant-model';
import type { Shape } from './plants';

export const newMeter = () => new SharedMeter(SharedMeter.allocate(), Infinity);
export const openingsOf = (problem: Problem) => new Openings(toPlant(problem));

/** Any demand may fall short and no line is pinned, so that there is always a plan. */
export function forgiving(problem: Problem, shortageCost = 40): Problem {
  for (const product of problem.products) product.shortageCost ??= shortageCost;
  for (const line of problem.lines) delete line.pinned;
  return problem;
}

export const optimumOf = async (problem: Problem) => (await optimumByHighs(plantModel(problem))) as number;

/** With every rule of the floor, but without its firm lots if they leave no plan. */
export async function workableFloorPlant(seed: number, shape?: Shape): Promise<Problem> {
  const problem = forgiving(floorPlant(seed, undefined, shape));
  if (typeof (await optimumOf(problem)) !== 'number') for (const product of problem.products) delete product.firmLots;
  return problem;
}

/** A search that has its greedy plan. */
export async function localSearch(problem: Problem, tableMemory: SharedArrayBuffer[] = []) {
  let runner: TaskRunner;
  let meter: SharedMeter;
  const worker: WorkerHandle = {
    begin(setup, index, listener) {
      meter = new SharedMeter(setup.meterMemory, Infinity);
      runner = new TaskRunner(setup, index, meter, listener);
    },
    async run(name, ...input) {
      const before = meter.effort;
      return { output: await Reflect.apply(runner[name], runner, input), effort: meter.effort - before };
    },
  };
  const settings = { engine: {}, gap: 0, seed: 0, nodeLimit: Infinity, threads: 1 };
  const search = new SearchState(toPlant(problem), settings, [worker], () => {});
  search.begin(tableMemory);
  await worker.run('construct', 0);
  return { search, worker };
}
