export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

export const range = (count: number): number[] => times(count, (index) => index);

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export const sumBy = <T>(items: readonly T[], valueOf: (item: T, index: number) => number): number =>
  items.reduce((total, item, index) => total + valueOf(item, index), 0);

/** Unlike `Math.max(...values)`, safe for any length. */
export const largest = (values: readonly number[], floor = 0): number =>
  values.reduce((most, value) => Math.max(most, value), floor);

export function minBy<T>(items: Iterable<T>, valueOf: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const value = valueOf(item);
    if (best === undefined || value < least) {
      best = item;
      least = value;
    }
  }
  return best;
}

/** Made on first use, and only once. */
export function lazy<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

export function getOrAdd<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) getOrAdd(groups, keyOf(item), () => []).push(item);
  return groups;
}

export const indexById = (items: readonly { id: string }[]): Map<string, number> =>
  new Map(items.map(({ id }, index) => [id, index]));

/** Passes to other threads without a copy. */
export const sharedArray = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length));
