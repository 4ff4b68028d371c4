export const exceeds = (amount: number, limit: number): boolean =>
  !(amount <= limit + 1e-6 * Math.max(Math.abs(limit), 1e-3));

export const differs = (a: number, b: number): boolean => exceeds(a, b) || exceeds(b, a);
