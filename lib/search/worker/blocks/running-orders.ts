// Every running order of a line's families that could be the best for some set of lots.
import { type Change, type Changeovers, isFree } from '../../../problem/changeovers';
import { getOrAdd, range, sumBy } from '../../../support/collections';

/** One turn of a family in an order, with the changeovers up to it. */
export interface Turn extends Change {
  family: number;
  before?: Turn;
  /** By family: its turns so far. */
  turns: Uint8Array;
  /** The same for orders that suit the same lots. */
  kind: number;
}

/** Beyond these, listing takes too long, and so would pricing. */
const MOST = { orders: 10_000, turns: 100_000, turnsOfFamily: 255 };

/** Lots of a family run together as one turn, unless even that costs something. Then each is a turn. */
export const countsEachLot = ({ between }: Changeovers, family: number): boolean => !isFree(between[family][family]);

/** Whether more than one turn can be needed, or be of use. */
export const mayReturn = (changeovers: Changeovers, family: number): boolean =>
  changeovers.isBridge[family] || countsEachLot(changeovers, family);

export const familiesOf = (last?: Turn): number[] => (last ? [...familiesOf(last.before), last.family] : []);

/** The last turn of each order, quickest first. `products` counts them by family. Nothing if there are too many. */
export function listOrders(
  changeovers: Changeovers,
  products: readonly number[],
  mostLots: number,
): Turn[] | undefined {
  if (countSets(products.length, mostLots) > MOST.orders) return undefined;
  const most = products.map((count, family) => (mayReturn(changeovers, family) ? Math.min(count, mostLots) : 1));
  const isCounted = products.map((_, family) => countsEachLot(changeovers, family));
  // A kind is a number with a digit for each family.
  const weights = [1];
  most.forEach((turns, family) => weights.push(weights[family] * (isCounted[family] ? turns + 1 : 2)));
  if (
    weights[products.length] * products.length > Number.MAX_SAFE_INTEGER ||
    most.some((turns) => turns > MOST.turnsOfFamily)
  )
    return undefined;

  const byEnd = new Map<number, Turn[]>();
  const byKind = new Map<number, Turn[]>();
  let latest: (Turn | undefined)[] = [undefined];
  for (let length = 1, listed = 0; length <= mostLots && latest.length > 0; length++) {
    const reached = new Set<Turn[]>();
    for (const before of latest) {
      for (let family = 0; family < products.length; family++) {
        const earlier = before?.turns[family] ?? 0;
        if (earlier === most[family] || (before?.family === family && !isCounted[family])) continue;
        const turn = follow(changeovers, before, family, earlier === 0 || isCounted[family] ? weights[family] : 0);
        const front = getOrAdd(byEnd, turn.kind * products.length + family, () => []);
        if (addIfUnbeaten(front, turn)) reached.add(front);
      }
      if (listed + reached.size > MOST.turns) return undefined;
    }
    const fresh = [...reached].flat().filter(({ turns }) => turns.reduce((sum, count) => sum + count) === length);
    for (const turn of fresh)
      addIfUnbeaten(
        getOrAdd(byKind, turn.kind, () => []),
        turn,
      );
    latest = fresh;
    listed = listed + fresh.length;
    if (sumBy([...byKind.values()], ({ length }) => length) > MOST.orders) return undefined;
  }
  return [...byKind.values()].flat().sort((a, b) => a.time - b.time || a.cost - b.cost);
}

/** The sets of up to `most` families. */
function countSets(families: number, most: number): number {
  let ofSize = 1;
  return sumBy(range(Math.min(families, most)), (size) => (ofSize *= (families - size) / (size + 1)));
}

function follow({ between }: Changeovers, before: Turn | undefined, family: number, weight: number): Turn {
  const turns = before?.turns.slice() ?? new Uint8Array(between.length);
  turns[family]++;
  if (!before) return { family, turns, kind: weight, time: 0, cost: 0 };
  const { time, cost } = between[before.family][family];
  return { family, before, turns, kind: before.kind + weight, time: before.time + time, cost: before.cost + cost };
}

/** Each turn needs a lot of its own, so fewer suit more sets of lots. */
const beats = (one: Turn, other: Turn): boolean =>
  one.time <= other.time && one.cost <= other.cost && one.turns.every((count, family) => count <= other.turns[family]);

function addIfUnbeaten(front: Turn[], turn: Turn): boolean {
  if (front.some((other) => beats(other, turn))) return false;
  front.splice(0, front.length, ...front.filter((other) => !beats(turn, other)), turn);
  return true;
}
