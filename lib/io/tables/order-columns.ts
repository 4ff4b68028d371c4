// Which order, and whose, each row of the demand is. These are only for show, so no cell of them is ever a fault.
import { LIMITS } from '../../problem/limits';
import type { Order } from '../../problem/types';
import { isoDate } from '../../support/calendar';
import type { Interpreter } from './interpreter';
import { nameKey } from './names';
import type { Table } from './table';
import { ORDER_COLUMNS } from './vocabulary';

type Field = keyof typeof ORDER_COLUMNS;

/** An absent one is -1. */
export type OrderColumns = Record<Field, number>;

export function orderColumns(table: Table): OrderColumns {
  const claim = (field: Field): number => {
    const [heading] = ORDER_COLUMNS[field]
      .split(', ')
      .flatMap((name) => table.unclaimed().filter(({ text }) => nameKey(text) === nameKey(name)));
    return heading ? table.claim(heading) : -1;
  };
  return { id: claim('id'), customer: claim('customer'), originalDate: claim('originalDate') };
}

export function orderDetails(
  table: Table,
  row: number,
  columns: OrderColumns,
  interpreter: Interpreter,
): Pick<Order, Field> {
  const [id, customer] = [columns.id, columns.customer].map((column) => {
    const { text, breakage } = table.cell(row, column);
    return breakage || text.trim() === '' ? undefined : text.slice(0, LIMITS.textLength).trim();
  });
  const days = interpreter.readingsOfDay(table.cell(row, columns.originalDate));
  return {
    ...(id && { id }),
    ...(customer && { customer }),
    ...(days.length === 1 && { originalDate: isoDate(days[0]) }),
  };
}
