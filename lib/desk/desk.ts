import type { Progress, Result } from '../plan/types';
import type { Problem } from '../problem/types';
import { withWarnings } from '../report/write-result';
import { type ReportFigures, reportFigures } from '../runtime/report-figures';
import { solve } from '../runtime/solve';
import type { WhatIfProgress } from '../runtime/types';
import { priceChanges } from '../runtime/what-if';
import type { Warning } from '../support/errors';
import { type Start, Tray } from './tray';

interface Run<P> {
  timeLimit: number;
  /** Aborts when the page goes away. */
  signal: AbortSignal;
  onProgress(progress: P): void;
}

/** A result, and what it came from. */
interface Planned {
  problem: Problem;
  warnings: Warning[];
  initialPlan?: Result;
  result: Result;
  figures?: ReportFigures;
  /** Whether a what-if has replaced its plan with a cheaper one. */
  isImproved?: boolean;
}

const withFigures = async (planned: Planned): Promise<Planned> => ({
  ...planned,
  figures: await reportFigures(planned.problem, planned.result),
});

/** All that one page is working on. */
export class Desk {
  readonly tray = new Tray();
  planned?: Planned;
  /** The latest plan, which a result with none does not replace. */
  start?: Start;
  private running?: { stop: AbortController; done: Promise<Planned> };

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  /** Whether the result is for the plant that is in the tray. */
  get isCurrent(): boolean {
    return this.planned !== undefined && this.planned.problem === this.tray.problem;
  }

  stop(): void {
    this.running?.stop.abort();
  }

  /** Resolves once no search is running. */
  async settle(): Promise<void> {
    await this.running?.done;
  }

  async plan(isAfresh: boolean, run: Run<Progress>): Promise<void> {
    const { problem, warnings } = this.tray;
    if (!problem) return;
    const initialPlan = isAfresh ? undefined : this.start?.result;
    await this.work(run.signal, async (signal) => ({
      problem,
      warnings,
      initialPlan,
      result: await solve(problem, { ...run, signal, initialPlan }),
    }));
  }

  async whatIf(run: Run<WhatIfProgress>): Promise<void> {
    const { planned } = this;
    if (!planned) return;
    const { problem, initialPlan, result: solved } = planned;
    await this.work(run.signal, async (signal) => {
      const result = await priceChanges(problem, { ...run, signal, initialPlan }, solved);
      return { ...planned, result, isImproved: result.plan !== solved.plan };
    });
  }

  private async work(gone: AbortSignal, search: (signal: AbortSignal) => Promise<Planned>): Promise<void> {
    if (this.running) return this.settle();
    const [stop, startBefore] = [new AbortController(), this.start];
    this.running = { stop, done: search(AbortSignal.any([gone, stop.signal])).then(withFigures) };
    try {
      const planned = await this.running.done;
      this.planned = { ...planned, result: withWarnings(planned.result, planned.warnings) };
      if (planned.result.plan && this.start === startBefore) this.start = { result: planned.result };
    } finally {
      this.running = undefined;
    }
  }
}
