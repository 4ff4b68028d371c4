export type QueueErrorCode = 'REDIS_UNREACHABLE' | 'QUEUE_CLOSED';

/** The queue cannot be used just now. That says nothing of any job. */
export class QueueError extends Error {
  override readonly name = 'QueueError';

  constructor(
    readonly code: QueueErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export const isUnreachable = (error: unknown): boolean =>
  error instanceof QueueError && error.code === 'REDIS_UNREACHABLE';
