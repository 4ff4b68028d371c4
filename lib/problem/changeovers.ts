// A line's changeovers in dense form, and what an order of lots takes.
import { range, times } from '../support/collections';
import type { Changeover } from './types';

export interface Change {
  time: number;
  cost: number;
}

/** A line numbers the families that it makes. All that its changeovers leave free count as one. */
export interface Changeovers {
  /** By the family before, and the family after. */
  between: Change[][];
  /** By family: whether going through it can save time or money, so that a lot may be worth making for that alone. */
  isBridge: boolean[];
}

export const NO_CHANGE: Change = { time: 0, cost: 0 };

export const isFree = ({ time, cost }: Change): boolean => time === 0 && cost === 0;

/** `made` has the names of the families that the line can make. Returns each one's number too. */
export function denseChangeovers(
  listed: readonly Changeover[],
  made: ReadonlySet<string>,
): { changeovers: Changeovers; numberOf: Map<string, number> } {
  const binding = listed
    .map(({ from, to, time = 0, cost = 0 }) => ({ from, to, time, cost }))
    .filter((change) => made.has(change.from) && made.has(change.to) && !isFree(change));
  const named = new Set(binding.flatMap(({ from, to }) => [from, to]));
  const numberOf = new Map([...named].map((name, family) => [name, family]));
  for (const name of made) if (!named.has(name)) numberOf.set(name, named.size);

  const count = Math.min(made.size, named.size + 1);
  const between = times(count, () => times(count, () => NO_CHANGE));
  for (const { from, to, time, cost } of binding) between[numberOf.get(from)!][numberOf.get(to)!] = { time, cost };
  return { changeovers: { between, isBridge: range(count).map((family) => isBridge(between, family)) }, numberOf };
}

/** With more families than this, looking for shortcuts takes too long, and any might be one. */
const MOST_FAMILIES_TO_COMPARE = 100;

const isBridge = (between: Change[][], via: number): boolean =>
  between.length > MOST_FAMILIES_TO_COMPARE ||
  between.some((onward) => onward.some((direct, to) => saves(onward[via], between[via][to], direct)));

/** Whether two changes take less time or money than the direct one. */
export const saves = (first: Change, second: Change, direct: Change): boolean =>
  first.time + second.time < direct.time || first.cost + second.cost < direct.cost;

/** What comes before each lot, given their families in running order. Each period starts clean. */
export const changesAlong = (changeovers: Changeovers | undefined, families: readonly number[]): Change[] =>
  families.map((family, place) => changeovers?.between[families[place - 1]]?.[family] ?? NO_CHANGE);

/** By place, from before the first lot: what it adds to the changeovers, which may be less than nothing. */
export const insertionsOf = (changeovers: Changeovers | undefined, run: readonly number[], family: number): Change[] =>
  times(run.length + 1, (place) => {
    const change = (from: number, to: number): Change => changeovers?.between[from]?.[to] ?? NO_CHANGE;
    const into = change(run[place - 1], family);
    const onward = change(family, run[place]);
    const direct = change(run[place - 1], run[place]);
    return { time: into.time + onward.time - direct.time, cost: into.cost + onward.cost - direct.cost };
  });
