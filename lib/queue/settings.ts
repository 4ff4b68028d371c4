// Checks of what openQueue and startWorker are given. Other fields pass, so that one object can serve both.
import { z } from 'zod';
import { aFunction, assertValid, mustBe, numberThat, wholeNumber } from '../support/schema';

function isRedisUrl(url: unknown): boolean {
  if (typeof url !== 'string' || !/^rediss?:/.test(url) || !URL.canParse(url)) return false;
  const { pathname, searchParams } = new URL(url);
  return /^\/?\d*\/?$/.test(pathname) && /^\d*$/.test(searchParams.get('db') ?? '');
}

const queueSettings = z.object(
  {
    // The URL may hold a password, so the message does not repeat it.
    redis: z.custom(isRedisUrl, 'must be a URL such as redis://localhost:6379, or with a database number, …:6379/2'),
    name: z
      .custom((name) => typeof name === 'string' && /^[^:]+$/.test(name), mustBe('a name without a colon'))
      .optional(),
  },
  'must be an object, such as { redis: "redis://localhost:6379" }',
);

const workerSettings = queueSettings.extend({
  concurrency: wholeNumber(1).optional(),
  lockSeconds: numberThat(
    'a number of seconds from 0.1 to 1,000,000',
    (seconds) => seconds >= 0.1 && seconds <= 1e6,
  ).optional(),
  onError: aFunction.optional(),
});

export const validateQueueSettings = (settings: unknown): void => assertValid(queueSettings, settings);
export const validateWorkerSettings = (settings: unknown): void => assertValid(workerSettings, settings);
