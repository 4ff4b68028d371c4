// freshlot/queue. It needs the optional packages bullmq and ioredis.
import './require-peers';

export { type JobStatus, openQueue, type SolveQueue } from './client';
export { QueueError, type QueueErrorCode } from './errors';
export type { JobOptions, JobProgress, QueueOptions, WhatIfJobOptions } from './types';
export { type SolveWorker, startWorker, type WorkerOptions } from './worker';
