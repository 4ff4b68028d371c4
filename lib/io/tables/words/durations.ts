// Times written as on a clock: 8:00, 0:01:30.
const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/;

/** In minutes. With only two parts it has two readings: `asHours` for h:mm, and `asMinutes` for m:ss. */
export interface Duration {
  asHours: number;
  asMinutes: number;
}

export function durationOf(text: string): Duration | undefined {
  const [, first, second, third] = CLOCK.exec(text) ?? [];
  if (first === undefined) return undefined;
  const asHours = 60 * Number(first) + Number(second) + Number(third?.replace(',', '.') ?? 0) / 60;
  return { asHours, asMinutes: third === undefined ? asHours / 60 : asHours };
}
