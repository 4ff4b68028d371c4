import { sumBy } from '../support/collections';
import { type Fault, InputError, refuse } from '../support/errors';
import { faultsIn } from '../support/schema';
import { formatNumber, plural, quote, suggestion } from '../support/text';
import { dayOfIsoDate } from './calendar';
import { LIMITS } from './limits';
import { problemSchema } from './schema';
import type { Problem } from './types';

// The checks here also run on input of the wrong shape, so that one pass lists every fault.
type Loose = Record<string, unknown>;
const loose = (value: unknown): Loose => (typeof value === 'object' && value !== null ? (value as Loose) : {});
const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const entries = (value: unknown): Loose[] => Array.from(list(value), loose);

/**
 * A copy of the problem without its nulls, which stand for absent fields. Unless the input is a valid problem, throws
 * an InputError that lists every fault with its place.
 */
export function parseProblem(input: unknown): Problem {
  const problem = loose(input);
  refuseOversized(problem);
  const { data, error } = problemSchema.safeParse(input);
  const faults = [...faultsIn(error), ...new CrossCheck(problem).faults];
  if (faults.length) throw new InputError(faults.map((fault) => ({ ...fault, place: fault.place || 'problem' })));
  return withoutNulls(data) as Problem;
}

export function validateProblem(input: unknown): asserts input is Problem {
  parseProblem(input);
}

function withoutNulls(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return typeof value[0] === 'object' ? value.map(withoutNulls) : value;
  const kept = Object.entries(value!).filter(([, field]) => field !== null);
  return Object.fromEntries(kept.map(([name, field]) => [name, withoutNulls(field)]));
}

function periodCount({ periods }: Loose): number {
  return Number.isInteger(periods) ? (periods as number) : list(periods).length;
}

function refuseOversized(problem: Loose): void {
  const within = (place: string, size: number, limit: number, what = 'entries'): void => {
    if (size > limit) refuse(place, `${formatNumber(size)} ${what}, but the limit is ${formatNumber(limit)}`);
  };
  const periods = periodCount(problem);
  within('periods', periods, LIMITS.periods, 'periods');
  for (const kind of ['resources', 'lines', 'products'] as const) {
    within(kind, list(problem[kind]).length, LIMITS[kind], kind);
    entries(problem[kind]).forEach((entry, index) => {
      for (const field of ['available', 'capacity', 'pinned', 'demand'])
        within(`${kind}[${index}].${field}`, list(entry[field]).length, LIMITS.periods);
      within(`${kind}[${index}].routes`, list(entry.routes).length, LIMITS.lines);
      within(`${kind}[${index}].stock`, list(entry.stock).length, LIMITS.batchesPerProduct);
    });
  }
  const size = sumBy(
    entries(problem.products),
    ({ routes, stock, demand }) =>
      Math.max(1, list(routes).length + list(stock).length) * Math.max(periods, list(demand).length),
  );
  within('products', size, LIMITS.sourcePeriods, 'routes and stock batches times periods');
}

/** What a schema cannot see: lengths, repeated ids and references. */
class CrossCheck {
  readonly faults: Fault[] = [];
  private readonly periods: number;

  constructor(problem: Loose) {
    this.periods = periodCount(problem);
    this.distinct(list(problem.periods), (index) => `periods[${index}]`);
    if (problem.calendarDays === true) this.checkDates(problem.periods);
    const [resourceIds, lineIds] = ['resources', 'lines', 'products'].map((kind) =>
      this.distinct(
        entries(problem[kind]).map(({ id }) => id),
        (index) => `${kind}[${index}].id`,
      ),
    );
    entries(problem.resources).forEach(({ id, available }, index) => {
      this.onePerPeriod(available, `resources[${index}].available`);
      if (id === '__proto__') this.add(`resources[${index}].id`, 'this name is reserved');
    });
    entries(problem.lines).forEach((line, index) => this.checkLine(line, `lines[${index}]`, resourceIds));
    entries(problem.products).forEach((product, index) => this.checkProduct(product, `products[${index}]`, lineIds));
  }

  private checkDates(periods: unknown): void {
    if (typeof periods === 'number')
      this.add('periods', 'with calendarDays, must be a list of dates such as "2027-03-22"');
    const [first = NaN, last = NaN] = [0, -1].map((end) => dayOfIsoDate(list(periods).at(end)));
    if (last - first > LIMITS.calendarSpan)
      this.add('periods', `span ${plural(last - first, 'day')}, but the limit is ${formatNumber(LIMITS.calendarSpan)}`);
    list(periods).forEach((label, index, labels) => {
      const [day, before] = [dayOfIsoDate(label), dayOfIsoDate(labels[index - 1])];
      if (day === undefined)
        this.add(`periods[${index}]`, `with calendarDays, must be a date such as "2027-03-22", not ${quote(label)}`);
      else if (before !== undefined && day < before)
        this.add(`periods[${index}]`, `with calendarDays, dates must rise, but ${label} follows ${labels[index - 1]}`);
    });
  }

  private checkLine(line: Loose, place: string, resourceIds: Set<unknown>): void {
    this.onePerPeriod(line.capacity, `${place}.capacity`);
    for (const id of Object.keys(loose(line.uses))) this.known(id, resourceIds, 'resource', `${place}.uses.${id}`);
    const pins = entries(line.pinned);
    const pinPlace = (index: number): string => `${place}.pinned[${index}].period`;
    this.distinct(
      pins.map(({ period }) => period),
      pinPlace,
    );
    pins.forEach(({ period, open }, index) => {
      if (typeof period !== 'number') return;
      const capacity: unknown = Array.isArray(line.capacity) ? line.capacity[period] : line.capacity;
      if (this.periods > 0 && period >= this.periods)
        this.add(pinPlace(index), `${period}, but periods run from 0 to ${this.periods - 1}`);
      else if (open === true && capacity === 0) this.add(pinPlace(index), 'pinned open, but its capacity there is 0');
    });
  }

  private checkProduct(product: Loose, place: string, lineIds: Set<unknown>): void {
    this.onePerPeriod(product.demand, `${place}.demand`);
    const lines = entries(product.routes).map(({ line }) => line);
    const routePlace = (index: number): string => `${place}.routes[${index}].line`;
    this.distinct(lines, routePlace);
    lines.forEach((line, index) => this.known(line, lineIds, 'line', routePlace(index)));
  }

  private onePerPeriod(values: unknown, place: string): void {
    if (Array.isArray(values) && this.periods > 0 && values.length !== this.periods)
      this.add(place, `${plural(values.length, 'value')}, but ${plural(this.periods, 'period')}`);
  }

  private distinct(values: unknown[], placeAt: (index: number) => string): Set<unknown> {
    const seen = new Set<unknown>();
    values.forEach((value, index) => {
      if (value !== undefined && seen.has(value)) this.add(placeAt(index), `${quote(value)} is given twice`);
      seen.add(value);
    });
    return seen;
  }

  private known(id: unknown, ids: Set<unknown>, kind: string, place: string): void {
    if (typeof id !== 'string' || ids.has(id)) return;
    const hint =
      this.faults.length < 100
        ? suggestion(
            id,
            [...ids].filter((other) => typeof other === 'string'),
          )
        : '';
    this.add(place, `there is no ${kind} ${quote(id)}${hint}`);
  }

  private add(place: string, message: string): void {
    this.faults.push({ place, message });
  }
}
