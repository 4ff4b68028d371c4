import type { Job } from 'bullmq';
import type { Progress, Result } from '../plan/types';
import type { Connection } from './connection';
import { cancelKey, type JobData, POLL_MILLISECONDS } from './jobs';

/** A job while a worker solves it: renews its lock, reports its progress, and listens for its cancellation. */
export class HeldJob {
  private readonly cancellation = new AbortController();
  private readonly loss = new AbortController();
  readonly cancelled: AbortSignal = this.cancellation.signal;
  /** Once the lock has gone, the job is another worker's and no result can be stored. */
  readonly lost: AbortSignal = this.loss.signal;

  private readonly lapse: NodeJS.Timeout;
  private readonly timers: NodeJS.Timeout[];
  private readonly underWay = new Set<string>();

  constructor(
    private readonly job: Job<JobData, Result>,
    private readonly connection: Connection,
    private readonly lockMilliseconds: number,
    private readonly onError: (error: unknown) => void,
  ) {
    // Without Redis the worker cannot be told, but the lock lapses all the same.
    this.lapse = setTimeout(() => this.loss.abort(), lockMilliseconds);
    this.timers = [
      this.lapse,
      setInterval(() => this.send('lock', () => this.renewLock()), Math.min(1000, lockMilliseconds / 4)),
      setInterval(() => this.send('cancellation', () => this.checkCancelled()), POLL_MILLISECONDS),
    ];
  }

  async checkCancelled(): Promise<void> {
    if (await this.connection.redis.exists(cancelKey(this.job.queueName, this.job.id!))) this.cancellation.abort();
  }

  report(progress: Progress): void {
    if (!this.lost.aborted) this.send('progress', () => this.job.updateProgress(progress));
  }

  release(): void {
    this.timers.forEach(clearTimeout);
  }

  private async renewLock(): Promise<void> {
    if (await this.job.extendLock(this.job.token!, this.lockMilliseconds)) this.lapse.refresh();
    else this.loss.abort();
  }

  /** One of each kind at a time, so that nothing piles up while Redis is away. */
  private send(kind: string, command: () => Promise<void>): void {
    if (this.underWay.has(kind)) return;
    this.underWay.add(kind);
    void command()
      .catch(this.onError)
      .finally(() => this.underWay.delete(kind));
  }
}
