// Branch and bound in whole-number arithmetic, with no tolerance anywhere: an oracle for numbers that HiGHS gets wrong.
// Each number counts as the decimal that it prints as, so 0.1 + 0.2 is 0.3.
import type { Column, LinearModel, Truth } from './linear-model';

/** The numbers times one power of ten that makes them all whole. */
function wholeNumbers(values: number[]): bigint[] {
  const parts = values.map((value) => {
    const [, head, tail = '', exponent] = /^(-?\d)\.?(\d+)?e(.*)$/.exec(value.toExponential());
    return { digits: BigInt(head + tail), exponent: Number(exponent) - tail.length };
  });
  const least = Math.min(...parts.map(({ exponent }) => exponent));
  return parts.map(({ digits, exponent }) => digits * 10n ** BigInt(exponent - least));
}

/** Minimises over x ≥ 0. A row [b, ...a] says that its basic variable is (b + a·x) / scale; row 0 is the cost. */
class Tableau {
  constructor(
    readonly rows: bigint[][],
    readonly basic = rows.map((_, row) => rows[0].length + row),
    private readonly nonbasic = rows[0].map((_, column) => column),
    public scale = 1n,
  ) {}

  /** Both phases choose by least index, and so cannot cycle. */
  solve(): 'optimal' | 'infeasible' | 'unbounded' {
    const { rows, basic, nonbasic } = this;
    const first = (names: number[], holds: (index: number) => boolean) =>
      names.reduce((best, name, at) => (at && holds(at) && (!best || name < names[best]) ? at : best), 0);
    for (let row; (row = first(basic, (at) => rows[at][0] < 0n));) {
      const column = first(nonbasic, (at) => rows[row][at] > 0n);
      if (!column) return 'infeasible';
      this.pivot(row, column);
    }
    for (let column; (column = first(nonbasic, (at) => rows[0][at] < 0n));) {
      const limits = rows.filter((entries, at) => at && entries[column] < 0n);
      if (!limits.length) return 'unbounded';
      const isSooner = (a: bigint[], b: bigint[]) => a[0] * b[column] > b[0] * a[column];
      const soonest = limits.reduce((best, entries) => (isSooner(entries, best) ? entries : best));
      const isTied = (at: number) => rows[at][column] < 0n && !isSooner(soonest, rows[at]);
      this.pivot(first(basic, isTied), column);
    }
    return 'optimal';
  }

  /** Times the scale. */
  valueOf(variable: number): bigint {
    return this.rows[this.basic.indexOf(variable)]?.[0] ?? 0n;
  }

  /** Bareiss's rule: every division is exact. */
  private pivot(row: number, column: number): void {
    const { rows, basic, nonbasic, scale } = this;
    const chosen = rows[row];
    const sign = chosen[column] < 0n ? -1n : 1n;
    this.scale = sign * chosen[column];
    rows.forEach((entries, at) => {
      const factor = sign * entries[column];
      rows[at] = entries.map((entry, place) => {
        if (at === row) return sign * (place === column ? scale : -entry);
        return place === column ? factor : (entry * this.scale - factor * chosen[place]) / scale;
      });
    });
    [basic[row], nonbasic[column]] = [nonbasic[column], basic[row]];
  }
}

/** Integer columns must be bounded. `unbounded` is said of the model without its integrality. */
export function exactOptimum(model: LinearModel): Truth {
  // A column that may be negative is the difference of two variables.
  const variables = model.columns.flatMap(({ lower }, column) =>
    (lower < 0 ? [1, -1] : [1]).map((sign) => ({ column, sign })),
  );
  const dense = (constant: number, terms: number[][], side: number) => {
    const byColumn = new Map(terms as [number, number][]);
    return wholeNumbers([constant, ...variables.map(({ column, sign }) => side * sign * (byColumn.get(column) ?? 0))]);
  };
  const sides = (lower: number, terms: number[][], upper: number) => [
    ...(lower > -Infinity ? [dense(-lower, terms, 1)] : []),
    ...(upper < Infinity ? [dense(upper, terms, -1)] : []),
  ];
  const [costUnit, ...costs] = dense(
    1,
    model.columns.map(({ cost }, column) => [column, cost]),
    1,
  );
  const rows = [[0n, ...costs], ...model.rows.flatMap(({ lower, terms, upper }) => sides(lower, terms, upper))];

  let best: { cost: bigint; scale: bigint };
  const search = (columns: Column[]): string => {
    const bounds = columns.flatMap(({ lower, upper }, column) =>
      sides(lower === 0 && model.columns[column].lower === 0 ? -Infinity : lower, [[column, 1]], upper),
    );
    const tableau = new Tableau([...rows, ...bounds]);
    const status = tableau.solve();
    const { scale } = tableau;
    const cost = tableau.rows[0][0];
    if (status !== 'optimal' || (best && cost * best.scale >= best.cost * scale)) return status;
    const values = columns.map(() => 0n);
    variables.forEach(({ column, sign }, at) => (values[column] += BigInt(sign) * tableau.valueOf(at + 1)));
    const split = columns.findIndex(({ integer }, column) => integer && values[column] % scale !== 0n);
    if (split < 0) return ((best = { cost, scale }), status);
    const below = Number(values[split] / scale) - Number(values[split] < 0n);
    for (const change of [{ lower: below + 1 }, { upper: below }])
      search(columns.with(split, { ...columns[split], ...change }));
    return status;
  };
  if (search(model.columns) === 'unbounded') return 'unbounded';
  return best ? Number((best.cost * 10n ** 60n) / (best.scale * costUnit)) / 1e60 : 'infeasible';
}
