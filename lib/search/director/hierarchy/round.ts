import { sum } from '../../../support/collections';
import type { PricingAnswer, PricingJob } from '../../shared/protocol';
import { HIERARCHY } from '../../shared/tuning';

/** What is known of a block from one round to the next. */
export interface BlockRecord {
  /** Its share of a round's tolerance and effort. */
  share: number;
  /** What its tolerance has been multiplied by, to keep it within its effort. */
  laxity: number;
  /** In the last round. */
  effort: number;
}

const NO_DECISIONS = new Int32Array();

/** One search of every block at one set of prices, as jobs that any worker can take. */
export class Round {
  /** By block: the least value that any solution could have. Complete once the round is over. */
  readonly bounds: Float64Array;
  effort = 0;
  private readonly waiting: Pick<PricingJob, 'block' | 'decisions' | 'bound'>[];
  private readonly expected: number[];
  private readonly allowances: number[];
  private readonly effortPerTask: { least: number; most: number };
  private running = 0;

  /** `tolerance` and `budget` are for all blocks together. */
  constructor(
    private readonly records: BlockRecord[],
    private readonly toBeat: Float64Array,
    private readonly tolerance: number,
    private readonly budget: number,
    workers: number,
  ) {
    this.bounds = new Float64Array(records.length).fill(Infinity);
    this.expected = records.map(({ effort }) => effort);
    const { least, most, shortest } = HIERARCHY.effortPerTask;
    const fair = Math.max(shortest, sum(this.expected) / workers);
    this.effortPerTask = { least: Math.min(least, fair), most: Math.min(most, fair) };
    this.allowances = records.map(({ share }) => share * budget);
    records.forEach((record, block) => {
      if (record.effort < this.allowances[block] / 2) record.laxity = Math.max(1, record.laxity / 1.4);
      record.effort = 0;
    });
    // The longest go first, so that the workers finish together.
    this.waiting = records.map((_, block) => ({ block, decisions: NO_DECISIONS, bound: -Infinity }));
    this.waiting.sort((a, b) => this.expected[a.block] - this.expected[b.block]);
  }

  get hasJobs(): boolean {
    return this.waiting.length > 0;
  }

  get isOver(): boolean {
    return this.waiting.length === 0 && this.running === 0;
  }

  /** Once it is over. A tolerance that is wider than a block's gap did nothing, and would take many rounds to shrink. */
  trimLaxities(): void {
    this.records.forEach((record, block) => {
      const used = (this.toBeat[block] - this.bounds[block]) / (this.tolerance * record.share);
      if (used < record.laxity) record.laxity = Math.max(1, used);
    });
  }

  /** May be none, if all that waited turned out to be needless. */
  take(): PricingJob[] {
    const jobs: PricingJob[] = [];
    let effort = 0;
    while (effort < this.effortPerTask.least && this.waiting.length > 0) {
      const next = this.waiting.pop()!;
      const { block } = next;
      const { share, laxity } = this.records[block];
      const toBeat = this.toBeat[block];
      const tolerance = this.tolerance * share * laxity;
      if (next.bound >= toBeat - tolerance) {
        this.close(block, next.bound);
        continue;
      }
      jobs.push({ ...next, toBeat, tolerance, effortLimit: Math.min(this.effortPerTask.most, share * this.budget) });
      effort += this.expected[block];
    }
    this.running += jobs.length;
    return jobs;
  }

  note({ block, bound }: PricingJob, { columns, rest, closedAt, effort }: PricingAnswer): void {
    const record = this.records[block];
    this.running--;
    this.effort += effort;
    for (const { value } of columns) this.toBeat[block] = Math.min(this.toBeat[block], value);
    this.close(block, Math.max(closedAt, bound));
    // The deepest branch stays on top, as in the depth-first search that left them.
    for (const branch of rest.toReversed())
      this.waiting.push({ ...branch, block, bound: Math.max(branch.bound, bound) });
    record.effort += effort;
    if (record.effort <= this.allowances[block] || !this.waiting.some((job) => job.block === block)) return;
    record.laxity *= 2;
    this.allowances[block] = record.effort + (record.share * this.budget) / 2;
  }

  private close(block: number, bound: number): void {
    this.bounds[block] = Math.min(this.bounds[block], bound);
  }
}
