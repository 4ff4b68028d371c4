// Dates as days since 1970.
export const DAY_MILLISECONDS = 86_400_000;

export const isoDate = (day: number): string => new Date(day * DAY_MILLISECONDS).toISOString().slice(0, 10);

/** Only of a real date written as 2027-03-22. */
export function dayOfIsoDate(label: unknown): number | undefined {
  const day = typeof label === 'string' && /^\d{4}-\d\d-\d\d$/.test(label) ? Date.parse(label) / DAY_MILLISECONDS : NaN;
  return Number.isFinite(day) && isoDate(day) === label ? day : undefined;
}

/** The periods' days, if their labels are rising dates. */
export function risingDays(labels: readonly string[]): number[] | undefined {
  const days = labels.map((label) => dayOfIsoDate(label) ?? NaN);
  return days.every((day, period) => day > (days[period - 1] ?? -Infinity)) ? days : undefined;
}

/** From 0 for Sunday. */
export const weekdayOf = (day: number): number => new Date(day * DAY_MILLISECONDS).getUTCDay();

/** By the computer's own zone. */
export const localDayOf = (moment: Date): number =>
  Date.UTC(moment.getFullYear(), moment.getMonth(), moment.getDate()) / DAY_MILLISECONDS;

export const today = (): number => localDayOf(new Date());
