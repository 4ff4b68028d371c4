// What the solver is doing for one desk: one search at a time, and between searches the figures of a report.
import type { Milestone, Progress, Result } from '../plan/types';
import { NO_FIGURES, type ReportFigures, reportFigures } from '../runtime/report-figures';
import type { WhatIfProgress } from '../runtime/types';
import { Objection } from './objection';
import type { Planned } from './state';

export class Search {
  readonly history: Milestone[] = [];
  progress?: Progress;
  pricing?: WhatIfProgress;

  constructor(
    readonly signal: AbortSignal,
    /** It is over too soon to be watched or stopped. */
    readonly isBrief: boolean,
  ) {}

  note(progress: Progress): void {
    const last = this.history.at(-1);
    if (progress.cost !== undefined && (progress.cost !== last?.cost || progress.bound !== last.bound))
      this.history.push(progress);
    this.progress = progress;
  }
}

export class Searches {
  running?: Search;
  private stopper = new AbortController();
  private pricer = new AbortController();
  private readonly figures = new WeakMap<Result, { pending: Promise<ReportFigures>; known?: ReportFigures }>();

  constructor(private readonly onChange: () => void) {}

  stop(): void {
    this.stopper.abort();
    this.pricer.abort();
  }

  async run(end: AbortSignal, isBrief: boolean, work: (search: Search) => Promise<void>): Promise<void> {
    if (this.running) throw new Objection(({ desk }) => desk.isBusy);
    this.pricer.abort();
    this.stopper = new AbortController();
    this.running = new Search(AbortSignal.any([end, this.stopper.signal]), isBrief);
    this.onChange();
    try {
      await work(this.running);
    } finally {
      this.running = undefined;
      this.onChange();
    }
  }

  /** They take seconds, so pages show the plan first. */
  figuresSoFar(planned: Planned): ReportFigures {
    if (!this.running) void this.figuresOf(planned);
    return this.figures.get(planned.result)?.known ?? NO_FIGURES;
  }

  figuresOf({ problem, result }: Planned): Promise<ReportFigures> {
    if (!this.figures.has(result)) {
      if (this.pricer.signal.aborted) this.pricer = new AbortController();
      const { signal } = this.pricer;
      const pending = reportFigures(problem, result, { signal })
        .catch(() => NO_FIGURES)
        .then((known) => {
          if (signal.aborted) this.figures.delete(result);
          else this.figures.set(result, { pending, known });
          this.onChange();
          return known;
        });
      this.figures.set(result, { pending });
    }
    return this.figures.get(result)!.pending;
  }
}
