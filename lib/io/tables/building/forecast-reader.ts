// A forecast becomes demand, less the orders that use it up.
import { tidy } from '../../../plan/cost';
import type { Product } from '../../../problem/types';
import { getOrAdd, sumBy, times } from '../../../support/collections';
import type { Cell } from '../grid/table';
import { DASH } from '../words/numbers';
import type { CellMap } from './cell-map';
import type { DaySpan } from './forecast-spans';
import type { Horizon } from './horizon';
import type { Register } from './register';
import type { Series } from './series';

/** A day's share of at least this much is a whole number. */
const LEAST_WHOLE_SHARE = 20;

const daysOf = ({ first, last }: DaySpan): number[] => times(last - first + 1, (step) => first + step);

/** Where periods are no dates, a day here is a period. */
export class ForecastReader {
  private readonly forecasts = new Map<Product, Map<string, DaySpan & { quantity: number }>>();
  private readonly ordered = new Map<Product, Map<number, number>>();

  /** `spans` is absent unless the periods are dates. */
  constructor(
    private readonly horizon: Horizon,
    private readonly cells: CellMap,
    private readonly spans?: ReadonlyMap<string, DaySpan>,
  ) {}

  read(series: Series, products: Register<Product>): void {
    for (const { key, entries } of series.rows()) {
      const index = products.resolve(key);
      if (index === undefined) continue;
      const own = getOrAdd(this.forecasts, products.items[index], () => new Map());
      for (const { period, value } of entries) {
        const span = value.value === undefined || DASH.test(value.text) ? undefined : this.spanOf(period);
        if (!span) continue;
        const forecast = getOrAdd(own, `${span.first} ${span.last}`, () => ({ ...span, quantity: 0 }));
        this.cells.noteQuantity(`${products.placeOf(index)}.forecast`, value, (more) => (forecast.quantity += more));
      }
    }
  }

  /** All that was ordered for the day, whether or not it is delivered already. */
  noteOrder(product: Product, day: number, quantity: number): void {
    const own = getOrAdd(this.ordered, product, () => new Map());
    own.set(day, (own.get(day) ?? 0) + quantity);
  }

  /** Once the numbers are stored. */
  complete(): void {
    for (const [product, forecasts] of this.forecasts)
      for (const { quantity, ...span } of forecasts.values()) {
        const used = sumBy(daysOf(span), (day) => this.ordered.get(product)?.get(day) ?? 0);
        const rest = tidy(quantity - Math.max(0, used));
        if (rest > 1e-12 * quantity)
          this.spread(product, rest, this.spans ? this.horizon.workAhead(daysOf(span)) : [span.first]);
      }
  }

  private spanOf(cell: Cell): DaySpan | undefined {
    if (this.spans) return this.spans.get(cell.text);
    const period = this.horizon.isBeyond(cell) ? undefined : this.horizon.place(cell, () => true)?.period;
    return period === undefined ? undefined : { first: period, last: period };
  }

  /** Evenly, in round numbers. The shares of days beyond the horizon are left out. */
  private spread(product: Product, total: number, periods: readonly (number | undefined)[]): void {
    const share = total / periods.length;
    const step = share >= LEAST_WHOLE_SHARE ? 1 : 10 ** (Math.floor(Math.log10(share)) - 2);
    const before = (count: number): number =>
      count === periods.length ? total : step * Math.round((count * share) / step);
    periods.forEach((period, place) => {
      if (period === undefined) return;
      const quantity = before(place + 1) - before(place);
      const forecast = (product.forecast ??= product.demand.map(() => 0));
      forecast[period] = tidy(forecast[period] + quantity);
      product.demand[period] = tidy(product.demand[period] + quantity);
    });
  }
}
