// The columns whose numbers have units, each with what its heading says of them.
import { alertAt } from '../../language/phrase';
import type { Cell } from './cell';
import type { Interpreter } from './interpreter';
import type { Columns, Layout } from './layout';
import type { Series } from './series';
import type { Table } from './table';
import { type Dimension, parseMeasure, type Unit } from './unit-words';
import { COLUMNS } from './vocabulary';

/** `age` is time on the calendar, as opposed to a line's working time. */
export type Role = Dimension | 'age';

interface Shape {
  of: Role;
  per: Role[];
  example: string;
}

const LOT_COST: Shape = { of: 'money', per: ['age'], example: '$' };
const UNIT_COST: Shape = { of: 'money', per: ['amount'], example: '$/kg' };
const DAILY_COST: Shape = { of: 'money', per: ['amount', 'age'], example: '$/kg/day' };
const AGE: Shape = { of: 'age', per: [], example: 'days' };
const UNIT_TIME: Shape = { of: 'time', per: ['amount'], example: 'min/kg or kg/h' };

const SHAPES = {
  capacity: { of: 'time', per: ['age'], example: 'min or h/day' },
  setupTime: { of: 'time', per: [], example: 'min' },
  unitTime: UNIT_TIME,
  rate: UNIT_TIME,
  quantity: { of: 'amount', per: ['age'], example: 'kg' },
  minLot: { of: 'amount', per: [], example: 'kg' },
  lotMultiple: { of: 'amount', per: [], example: 'kg' },
  openingCost: LOT_COST,
  overtimeCost: { of: 'money', per: ['time'], example: '$/h' },
  setupCost: { ...LOT_COST, per: [] },
  unitCost: UNIT_COST,
  shortageCost: UNIT_COST,
  wasteCost: UNIT_COST,
  holdingCost: DAILY_COST,
  backlogCost: DAILY_COST,
  shelfLife: AGE,
  maxDelay: AGE,
} satisfies Record<string, Shape>;

export type Field = keyof typeof SHAPES;

export interface MeasuredColumn {
  field: Field;
  shape: Shape;
  heading: Cell;
  /** What the heading gives. */
  units: Partial<Record<Role, Unit>>;
  /** Amount for each unit of time, where time for each unit of amount is due. */
  isRate: boolean;
  clock?: 'hours' | 'minutes';
}

function measure(
  table: Table,
  column: number,
  field: Field,
  interpreter: Interpreter,
  note = table.meanings[column].note,
): MeasuredColumn {
  const [shape, heading] = [SHAPES[field] as Shape, table.headings[column]];
  const plain: MeasuredColumn = { field, shape, heading, units: {}, isRate: field === 'rate' };
  const stated = note === undefined ? undefined : parseMeasure(note);
  if (!stated) {
    if (field === 'rate') interpreter.fault(heading.place, ['rateWithoutUnit', heading.text, shape.example]);
    else if (note && table.meanings[column].columns.length)
      interpreter.warn(alertAt(heading.place, ['unknownUnit', note]));
    return plain;
  }

  const isRate = shape === UNIT_TIME && stated.unit.dimension === 'amount';
  // A line's capacity may be an amount, if its products give no times.
  const first: Role = isRate || (field === 'capacity' && stated.unit.dimension === 'amount') ? 'amount' : shape.of;
  const units: MeasuredColumn['units'] = {};
  const take = (unit: Unit, roles: Role[]): boolean => {
    const role = roles.find(
      (candidate) => !units[candidate] && unit.dimension === (candidate === 'age' ? 'time' : candidate),
    );
    if (role) units[role] = unit;
    return role !== undefined;
  };
  // "Time per kg" parses as money that is not named.
  const isUnnamed = /^\W*(per|por|\/)/i.test(note!) && first !== 'money';
  const fits =
    (isUnnamed || take(stated.unit, [first])) && stated.per.every((unit) => take(unit, isRate ? ['time'] : shape.per));
  if (!fits || (isRate && !units.time) || (units.time && units.time.family === 'period'))
    interpreter.fault(heading.place, ['wrongUnit', COLUMNS[field][0], shape.example, note!]);
  return { ...plain, units: fits ? units : {}, isRate, clock: stated.clock };
}

/** Only those with values. The first of each kind is the one whose unit the problem takes. */
export function measuredColumns(layout: Layout, interpreter: Interpreter): MeasuredColumn[] {
  const of = (table: Table, column: number, field: Field, note?: string): MeasuredColumn[] =>
    column >= 0 && table.rows.some((row) => table.cell(row, column).value !== undefined)
      ? [measure(table, column, field, interpreter, note)]
      : [];
  const inSeries = (series: Series | undefined, field: Field): MeasuredColumn[] =>
    series?.valueColumns.flatMap((column) => of(series.table, column, field)) ?? [];
  const inTable = (columns?: Columns<never> & Partial<Record<Field, number>>): MeasuredColumn[] =>
    (Object.keys(SHAPES) as Field[]).flatMap((field) =>
      columns ? of(columns.table, columns[field] ?? -1, field) : [],
    );
  return [
    ...inSeries(layout.demand, 'quantity'),
    ...inTable(layout.lines),
    ...inSeries(layout.capacity, 'capacity'),
    ...[layout.stock, layout.products, layout.routes].flatMap(inTable),
    // These are measured as the fields that they add to.
    ...of(layout.lines.table, layout.lines.overtime, 'capacity'),
    ...inSeries(layout.overtime, 'capacity'),
    ...inSeries(layout.firmLots?.series, 'quantity'),
    ...layout.changeovers.flatMap(({ table, values }) =>
      values.flatMap(({ column, field, unit = '' }) =>
        of(table, column, field === 'time' ? 'setupTime' : 'setupCost', unit),
      ),
    ),
  ];
}
