import { z } from 'zod';
import { LIMITS } from '../problem/limits';
import { DEFAULTS } from '../runtime/options';

/** As multiples of the usual change cost. */
export const RELUCTANCES = { none: 0, low: 0.3, usual: 1, high: 3 };

export type Reluctance = keyof typeof RELUCTANCES;

export const USUAL_START_TIME = '06:00';

const orBlank = z.string().max(40);

export const clockTimeSchema = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/);

export const settingsSchema = z.object({
  from: orBlank,
  to: orBlank,
  locale: orBlank,
  seconds: z.coerce.number().min(0),
  freeze: z.coerce.number().int().min(0).max(LIMITS.periods),
  reluctance: z.enum(Object.keys(RELUCTANCES) as Reluctance[]),
  startTimes: z.array(z.object({ line: z.string(), time: clockTimeSchema })),
});

export type Settings = z.infer<typeof settingsSchema>;

export const USUAL_SETTINGS: Settings = {
  from: '',
  to: '',
  locale: '',
  seconds: DEFAULTS.timeLimit,
  freeze: 1,
  reluctance: 'usual',
  startTimes: [],
};

export const startTimeOf = ({ startTimes }: Settings, line: string): string =>
  startTimes.find((own) => own.line === line)?.time ?? USUAL_START_TIME;
