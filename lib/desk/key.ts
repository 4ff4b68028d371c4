import { createHash } from 'node:crypto';

/** Short, fit for a file name, and the same only for the same content. */
export const keyOf = (content: unknown): string =>
  createHash('sha256')
    .update(content instanceof Uint8Array ? content : JSON.stringify(content))
    .digest('hex')
    .slice(0, 24);
