// Seeded MILPs of the kinds on which solvers prove what is false.
import { range, sumBy, times } from '../../lib/support/collections';
import type { Random } from '../../lib/support/random';
import { LinearModel, type Row } from './linear-model';

/** The value times a power of ten, with no binary noise. */
const shifted = (value: number, exponent: number) =>
  Number.isFinite(value) ? Number((value * 10 ** exponent).toPrecision(12)) : value;

interface Style {
  cost(): number;
  coefficient(): number;
  columns?: number;
  /** The share of continuous columns that lack a bound. */
  open?: number;
}

/** Most rows hold at a hidden point, so most models have solutions. */
function general(random: Random, { cost, coefficient, columns = random.between(1, 7), open = 0 }: Style): LinearModel {
  const model = new LinearModel();
  const hidden = times(columns, () => {
    const integer = random.next() < 0.55;
    const lower = random.pick([0, 0, 0, -3, integer ? 1 : 1.5]);
    const width = random.pick([1, 1, 4, 9]);
    const isOpen = () => !integer && random.next() < open;
    model.column(cost(), {
      integer,
      lower: isOpen() && isOpen() ? -Infinity : lower,
      upper: isOpen() ? Infinity : lower + width,
    });
    return lower + random.between(0, width);
  });
  for (let rows = random.between(1, Math.max(5, 0.6 * columns)); rows > 0; rows--) {
    const named = range(columns).filter(() => random.next() < Math.min(0.7, 7 / columns));
    const terms = named.map((column): Row['terms'][0] => [column, coefficient()]);
    const miss = random.next() < 0.6 / Math.max(5, columns) ? coefficient() : 0;
    const value = sumBy(terms, ([column, factor]) => factor * hidden[column]) + miss;
    const room = () => Math.abs(coefficient()) * random.pick([0, 0.5, 1, 2]);
    const kind = random.pick(['≤', '≤', '≥', '≥', '=', 'range']);
    const ends = kind === '=' ? [value, value] : [value - room(), value + room()];
    const [lower, upper] = ends.map((end) => Number(end.toFixed(6)));
    model.row(kind === '≤' ? -Infinity : lower, terms, kind === '≥' ? Infinity : upper);
  }
  return model;
}

const small = (random: Random) => () => random.between(-9, 9);
const round = (random: Random) => {
  const unit = random.pick([1, 10, 50, 100]);
  return () => unit * random.between(-4, 6);
};

/** Sources that cost money to open, linked by the given big-M. */
function fixedCharge(random: Random, sources: number, needs: number, bigM: () => number): LinearModel {
  const model = new LinearModel();
  const flows = times(sources, () => {
    const upper = random.pick([Infinity, Infinity, 30]);
    const own = times(needs, () => model.column(random.between(-0.1, 9), { upper }));
    const terms = own.map((column): Row['terms'][0] => [column, 1]);
    const cost = 10 * random.between(1, 30);
    const factor = bigM();
    // The binary may mean "open" or "shut", and the big-M may stand on either side.
    const form = random.below(4);
    if (form === 0) model.row(-Infinity, [...terms, [model.binary(-cost), factor]], factor);
    else if (form === 1)
      model.row(
        0,
        [...own.map((column): Row['terms'][0] => [column, shifted(-1 / factor, 0)]), [model.binary(cost), 1]],
        Infinity,
      );
    else model.row(-Infinity, [...terms, [model.binary(cost), -factor]], 0);
    return own;
  });
  for (const need of range(needs)) {
    const amount = random.pick([1, 2, 7.5, 20, 40]);
    const terms = flows.map((own): Row['terms'][0] => [own[need], random.pick([1, 1, 1, 2, 3])]);
    // A surplus column hides from presolve how little can flow.
    if (random.next() < 0.5) terms.push([model.column(random.between(0, 2)), -1]);
    model.row(amount, terms, random.pick([amount, Infinity]));
  }
  return model;
}

/** Knapsacks whose best-looking choice is over the budget by a hair. */
function nearMisses(random: Random): LinearModel {
  const model = new LinearModel();
  const items = times(random.between(2, 8), () => model.binary(-random.between(1, 9)));
  for (let rows = random.between(1, 2); rows > 0; rows--) {
    const unit = 10 ** random.between(4, 11);
    const terms = items.map((item): Row['terms'][0] => [item, unit * random.between(0, 6) + random.between(0, 2)]);
    model.row(-Infinity, terms, unit * random.between(3, 15));
  }
  return model;
}

/** The same model in other units of money, and of each row and continuous column. */
function inOtherUnits(random: Random, model: LinearModel, most: number): LinearModel {
  const exponent = () => random.between(-most, most);
  const money = exponent();
  const units = model.columns.map(({ integer }) => (integer ? 0 : exponent()));
  model.columns = model.columns.map(({ cost, lower, upper, integer }, column) => ({
    cost: shifted(cost, money + units[column]),
    lower: shifted(lower, -units[column]),
    upper: shifted(upper, -units[column]),
    integer,
  }));
  model.rows = model.rows.map(({ lower, terms, upper }) => {
    const unit = exponent();
    const scaled = terms.map(([column, value]): Row['terms'][0] => [column, shifted(value, unit + units[column])]);
    return { lower: shifted(lower, unit), terms: scaled, upper: shifted(upper, unit) };
  });
  return model;
}

/** Small enough for exact arithmetic. */
export const SMALL_MILPS: Record<string, (random: Random) => LinearModel> = {
  'round costs': (random) => general(random, { cost: round(random), coefficient: small(random) }),
  'open bounds': (random) => general(random, { cost: small(random), coefficient: small(random), open: 0.8 }),
  tenths: (random) =>
    general(random, { cost: round(random), coefficient: () => random.between(-30, 30) / 10, open: 0.3 }),
  'big-M': (random) =>
    fixedCharge(random, random.between(1, 4), random.between(1, 3), () => 10 ** random.between(5, 9)),
  'near misses': nearMisses,
  'huge and tiny units': (random) =>
    inOtherUnits(random, general(random, { cost: round(random), coefficient: small(random), open: 0.4 }), 7),
  'huge and tiny costs': (random) =>
    general(random, {
      cost: () => shifted(random.between(-9, 9), random.pick([-7, 0, 0, 7])),
      coefficient: small(random),
      open: 0.4,
    }),
};

/** Coefficients from 1 to 10⁸ side by side. */
export function mixedSizes(random: Random): LinearModel {
  const mixed = () => shifted(random.between(-9, 9), random.pick([0, 0, 0, 2, 4, 7]));
  return general(random, { cost: mixed, coefficient: mixed, open: 0.3 });
}

/** With ordinary numbers, and large enough to take an engine through its cuts and its tree. */
export const MEDIUM_MILPS: Record<string, (random: Random) => LinearModel> = {
  'round costs': (random) =>
    general(random, { cost: round(random), coefficient: small(random), columns: random.between(12, 30) }),
  'fixed charges': (random) =>
    fixedCharge(random, random.between(6, 12), random.between(3, 8), () => random.pick([25, 50, 100, 1000])),
};
