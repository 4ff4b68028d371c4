// Among plans of equal cost, the floor would rather have the one that it knows.
import type { Flow } from '../../plan/flows';
import { lotAt, lotKey, type Setup, type Setups, setupsOf, shiftKey } from '../../plan/setups';
import { type Plant, routeOn } from '../../problem/plant';
import { TOLERANCE } from '../../problem/tolerance';
import { groupBy } from '../../support/collections';
import { type Incumbent, TIE, toIncumbent } from '../shared/incumbent';
import { ANNEALING } from '../shared/tuning';
import { SetupAnnealer } from './setup-annealer';
import type { WorkerContext } from './worker-context';

/** Plans of equal cost differ by a few times the tolerance on an eased plant. */
const NEARLY_EQUAL = 10 * TOLERANCE;

const PARTS: ((lot: ReturnType<typeof lotAt>) => number)[] = [
  () => 0,
  ({ route }) => route.line,
  ({ made }) => made,
  ({ product }) => product,
];

/** The lotKeys that only one of the two has. */
const differences = (one: Setups, other: Setups): number[] =>
  [...one.keys(), ...other.keys()].filter((key) => one.has(key) !== other.has(key));

/** Ways to go back: by two lines trading their shifts, and then all at once, by line, by period or by product. */
function* trials(plant: Plant, current: () => Setups, earlier: Setups): Generator<Setups> {
  const tried = new Set<string>();
  for (const key of earlier.keys()) {
    const { product, route, made } = lotAt(plant, key);
    for (const { line } of plant.products[product].routes) {
      const trade = `${made} ${Math.min(line, route.line)} ${Math.max(line, route.line)}`;
      if (tried.has(trade) || current().has(key) || !current().has(lotKey(plant, product, line, made))) continue;
      tried.add(trade);
      yield traded(plant, current(), made, [line, route.line]);
    }
  }
  for (const partOf of PARTS) {
    for (const keys of groupBy(differences(current(), earlier), (key) => partOf(lotAt(plant, key))).values()) {
      const trial = new Map(current());
      for (const key of keys)
        if (earlier.has(key)) trial.set(key, earlier.get(key));
        else trial.delete(key);
      yield trial;
    }
  }
}

/** A lot that has no route on the other line stays. */
function traded(plant: Plant, setups: Setups, period: number, lines: [number, number]): Setups {
  const shifts = lines.map((line) => shiftKey(plant, lotKey(plant, 0, line, period)));
  const moved = ([key, size]: Setup): Setup => {
    const side = shifts.indexOf(shiftKey(plant, key));
    if (side < 0) return [key, size];
    const { product } = lotAt(plant, key);
    const line = lines[1 - side];
    return [routeOn(plant.products[product], line) ? lotKey(plant, product, line, period) : key, size];
  };
  return new Map(Array.from(setups, moved));
}

export function restoreEarlierLots(
  { plant, openings, meter }: WorkerContext,
  best: Incumbent,
  hint: Flow[],
  effort: number,
): Incumbent | undefined {
  const deadline = meter.effort + effort;
  const worthChecking = best.cost * (1 + NEARLY_EQUAL);
  const earlier = setupsOf(plant, hint);
  const annealer = new SetupAnnealer(openings, ANNEALING.severityToRestore, 0, meter);
  let current = setupsOf(plant, best.flows);
  let distance = differences(current, earlier).length;
  let restored: Incumbent | undefined;
  for (const trial of trials(plant, () => current, earlier)) {
    if (meter.effort > deadline) break;
    annealer.adopt(trial);
    if (!annealer.meetsDemand || annealer.cost > worthChecking) continue;
    const candidate = toIncumbent(plant, annealer.flows());
    if (!candidate || candidate.plan.cost > best.plan.cost * (1 + TIE)) continue;
    const setups = setupsOf(plant, candidate.flows);
    meter.spend(5 * candidate.flows.length);
    if (differences(setups, earlier).length >= distance) continue;
    restored = { ...candidate, cost: best.cost };
    current = setups;
    distance = differences(setups, earlier).length;
  }
  annealer.dispose();
  return restored;
}
