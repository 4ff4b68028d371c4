import { createHash } from 'node:crypto';
import { checkPlan } from '../plan/check';
import { solve } from '../runtime/solve';
import { times } from '../support/collections';
import { describeFault } from '../support/errors';
import type { Instance } from './instances';
import { appendRecord, type BenchSettings, describeHardware, keyOf, readRecordsIfAny, type RunRecord } from './records';

export interface Study {
  instances: readonly Instance[];
  settings: BenchSettings;
  /** Runs side by side. */
  jobs: number;
  /** The results file. Runs that are already in it are not repeated. */
  path: string;
  signal: AbortSignal;
  onRun(record: RunRecord): void;
}

/** Returns the records of the study's runs, old and new. A run that is interrupted leaves none. */
export async function runStudy({ instances, settings, jobs, path, signal, onRun }: Study): Promise<RunRecord[]> {
  const done = new Map((await readRecordsIfAny(path)).map((record) => [keyOf(record), record]));
  const runs = instances.map(({ name, group, problem }) => {
    const fingerprint = createHash('sha256').update(JSON.stringify(problem)).digest('hex').slice(0, 16);
    return { identity: { instance: name, group, fingerprint, settings }, problem };
  });
  const waiting = runs.filter(({ identity }) => !done.has(keyOf(identity)));
  const hardware = describeHardware();

  const work = async (): Promise<void> => {
    for (let run = waiting.shift(); run; run = waiting.shift()) {
      const result = await solve(run.problem, { ...settings, signal });
      if (signal.aborted) return;
      const { status, stoppedBy, bound, gap, plan, stats } = result;
      const faults = plan ? checkPlan(run.problem, result).faults.map(describeFault) : [];
      const record: RunRecord = {
        format: 1,
        ...run.identity,
        status,
        stoppedBy,
        cost: plan?.cost,
        bound,
        gap,
        faults,
        hardware,
        ...stats,
      };
      await appendRecord(path, record);
      done.set(keyOf(record), record);
      onRun(record);
    }
  };
  await Promise.all(times(jobs, work));
  return runs.flatMap(({ identity }) => done.get(keyOf(identity)) ?? []);
}
