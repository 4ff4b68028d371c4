// A relaxation with whole schedules of products, in whole batches, against whole plans of shifts.
// cpp/schedules/schedule_pricer.h has its rows. A shift is numbered by line and then period.
import { addon, type BundleColumn, type NativeSchedulePricer } from '../../../milp/addon';
import { lotKey, type Setup } from '../../../plan/setups';
import { productsByLine } from '../../../problem/plant';
import { differs } from '../../../problem/tolerance';
import { minBy, range, sumBy } from '../../../support/collections';
import { Coupling } from '../../shared/coupling';
import type { Openings, Shift } from '../../shared/openings';
import { PriceAscent, type PriceGuess, type ResourcePrices } from '../../shared/price-ascent';
import type { RelaxationState } from '../../shared/protocol';
import type { SharedMeter } from '../../shared/shared-meter';
import { SCHEDULES } from '../../shared/tuning';
import { allRoutes, toNativePlant } from '../native-plant';

export class ScheduleRelaxation {
  /** Of the plant as far as it has been restricted. */
  readonly state: RelaxationState = { bound: -Infinity, ceiling: Infinity };
  private readonly pricer: NativeSchedulePricer;
  private readonly ascent: PriceAscent;
  private readonly routes: ReturnType<typeof allRoutes>;
  private readonly lots: number;
  private readonly shifts: number;
  /** By lot, once products are fixed. */
  private largest?: Float64Array;
  private readonly effort = { thorough: 1, quick: 0 };

  constructor(
    private readonly openings: Openings,
    private readonly meter: SharedMeter,
    prices?: ArrayLike<number>,
    /** By shift: what opening costs on top, for resources that are shared with other lines. */
    private readonly surcharges?: Float64Array,
  ) {
    const { lines, periods, products } = openings.plant;
    this.routes = allRoutes(openings.plant);
    this.lots = periods * this.routes.length;
    this.shifts = periods * lines.length;
    this.pricer = new (addon().SchedulePricer)(toNativePlant(openings, () => 0));
    const coupling = new Coupling(openings);
    const zeros = new Float64Array(this.lots + this.shifts);
    const rows = { rhs: zeros, lower: zeros, upper: zeros.map(() => Infinity) };
    const parts = products.length + this.shifts;
    const guess = this.firstPrices(coupling);
    if (prices) guess.prices.set(prices);
    this.ascent = new PriceAscent(openings, rows, parts, coupling, guess);
    if (!this.pricer.isUsable()) this.state.ceiling = -Infinity;
    meter.spend(10 * this.lots);
  }

  /** Not if the plant does not suit it, if restrictions leave a demand that cannot be met, or if the search has ended. */
  get isAlive(): boolean {
    return this.state.ceiling > -Infinity && !this.meter.isStopped;
  }

  get prices(): Float64Array {
    return this.ascent.guess.prices;
  }

  get resourcePrices(): ResourcePrices {
    return this.ascent.resourcePrices;
  }

  /** Those of the lots and shifts of some lines, in rising order, that share no product with the others. */
  pricesOn(lines: readonly number[]): Float32Array {
    const { periods } = this.openings.plant;
    const lineOf = (row: number): number =>
      row < this.lots ? this.routes[Math.floor(row / periods)].line : Math.floor((row - this.lots) / periods);
    return Float32Array.from(
      this.prices.subarray(0, this.lots + this.shifts).filter((_, row) => lines.includes(lineOf(row))),
    );
  }

  /** Takes at least one round, unless there is nothing more to gain. */
  raise(effort: number): RelaxationState {
    const { meter, state } = this;
    const deadline = meter.effort + effort;
    while (state.ceiling > state.bound + meter.precision / 2 && meter.effort <= deadline && !meter.isStopped)
      this.round(this.effort.thorough <= SCHEDULES.thoroughShare * this.effort.quick);
    return state;
  }

  /** Moves the prices, for the sake of the mix and not of the bound. */
  settle(rounds: number): void {
    for (let round = 0; round < rounds && this.isAlive; round++) this.round(false);
  }

  /** How much of the shift the mix opens. */
  openingOf(shift: Shift): number {
    return sumBy(this.ascent.columnsOf(this.partOf(shift)), ({ weight, rows }) => (rows.length > 0 ? weight : 0));
  }

  /** Of the product's schedules in the mix that still fit beside the fixed products, the one with the most weight. */
  heaviestOf(product: number): BundleColumn | undefined {
    return minBy(
      this.ascent.columnsOf(product).filter((column) => this.fits(column)),
      ({ weight }) => -weight,
    );
  }

  fixOpening(shift: Shift, isOpen: boolean): void {
    const index = this.partOf(shift) - this.openings.plant.products.length;
    this.pricer.fixOpening(index, isOpen);
    if (isOpen) this.ascent.keep(this.partOf(shift), ({ rows }) => rows.length > 0);
    else this.ascent.dropColumnsIn(this.lots + index);
  }

  /** Returns the schedule's lots. */
  fixProduct(product: number, schedule: BundleColumn): Setup[] {
    const { plant } = this.openings;
    const lots = this.lotsOf(schedule);
    const numbers = Int32Array.from(lots, ({ lot }) => lot);
    this.largest = this.pricer.fixProduct(
      product,
      numbers,
      Float64Array.from(lots, ({ size = -1 }) => size),
    );
    this.ascent.keep(product, ({ index }) => index === schedule.index);
    return lots.map(({ line, period, size }) => [lotKey(plant, product, line, period), size]);
  }

  /** Forgets those of the product's schedules that no longer fit, or are not in the mix. */
  narrow(product: number): void {
    this.ascent.keep(product, (column) => this.fits(column));
  }

  dispose(): void {
    this.pricer.dispose();
    this.ascent.dispose();
  }

  /** A lot has a size here only if that is whole batches. */
  private lotsOf({ rows, values }: BundleColumn): (Shift & { lot: number; size?: number })[] {
    const { periods, lines } = this.openings.plant;
    // A lot's own entry comes before its share of the shift's time.
    return range(rows.length / 2).map((at) => {
      const lot = rows[2 * at];
      const period = lot % periods;
      const { line, setupTime, unitTime, lotMultiple } = this.routes[Math.floor(lot / periods)];
      const batches = (-values[2 * at + 1] * lines[line].capacity[period] - setupTime) / unitTime / lotMultiple;
      const isWhole = !differs(batches, Math.round(batches));
      return { lot, line, period, size: isWhole && lotMultiple > 0 ? Math.round(batches) * lotMultiple : undefined };
    });
  }

  private fits(schedule: BundleColumn): boolean {
    const { largest } = this;
    return !largest || this.lotsOf(schedule).every(({ lot, size = 0 }) => size <= largest[lot]);
  }

  private partOf({ line, period }: Shift): number {
    const { products, periods } = this.openings.plant;
    return products.length + line * periods + period;
  }

  private round(isThorough: boolean): void {
    const { ascent, state, meter, surcharges } = this;
    const { periods, products } = this.openings.plant;
    ascent.resume();
    const priced = this.pricer.price(
      ascent.prices.subarray(0, this.lots + this.shifts),
      ascent.openingPrices.map((price, shift) => price + (surcharges?.[shift] ?? 0)),
      ascent.knownValues.subarray(0, products.length + this.shifts),
      isThorough,
    );
    if (priced.bound.includes(Infinity)) return void Object.assign(state, { bound: Infinity, ceiling: -Infinity });
    priced.part.forEach((part, column) => {
      const first = priced.firstEntry[column];
      const end = priced.firstEntry[column + 1];
      const shift = part - products.length;
      const opened = priced.isOpen[column] ? [{ line: Math.floor(shift / periods), period: shift % periods }] : [];
      const cost = priced.cost[column] + (priced.isOpen[column] ? (surcharges?.[shift] ?? 0) : 0);
      ascent.add(part, cost, priced.row.subarray(first, end), priced.value.subarray(first, end), opened);
    });
    const bound = ascent.boundFrom(priced.bound);
    const pricingEffort =
      priced.effort / 1000 + SCHEDULES.effort.perRound + SCHEDULES.effort.perColumn * priced.part.length;
    const step = ascent.step(Math.max(SCHEDULES.stepEffort.least, SCHEDULES.stepEffort.share * pricingEffort));
    this.effort[isThorough ? 'thorough' : 'quick'] += priced.effort;
    meter.count(0, 1, pricingEffort + step.effort);
    // Numbers that are too far apart end the ascent, and never count.
    if (Number.isFinite(bound)) state.bound = Math.max(state.bound, bound);
    state.ceiling = Number.isFinite(bound + step.ceiling) ? step.ceiling : -Infinity;
  }

  /** Each lot starts with its share of a full shift's opening. */
  private firstPrices(coupling: Coupling): PriceGuess {
    const { plant } = this.openings;
    const makes = productsByLine(plant);
    const size = SCHEDULES.priceSize * (this.meter.bestCost / this.shifts || 1);
    const lotsIn = (line: number): number => Math.max(1, Math.min(plant.lines[line].maxProducts, makes[line].length));
    const byRow = (ofShift: (line: number) => number, otherwise: number): Float64Array =>
      Float64Array.from([
        ...this.routes.flatMap(({ line }) => range(plant.periods).map(() => ofShift(line) / lotsIn(line))),
        ...range(this.shifts + coupling.rhs.length).map(() => otherwise),
      ]);
    return { prices: byRow((line) => plant.lines[line].openingCost, 0), sizes: byRow(() => size, size) };
  }
}
