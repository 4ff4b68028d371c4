import { alertAt, type Phrase, placeOfAll, warningAt } from '../../../language/phrase';
import { tidy } from '../../../plan/cost';
import { getOrAdd } from '../../../support/collections';
import type { Warning } from '../../../support/errors';
import type { Cell } from '../grid/table';

/** Says what became of one kind of thing that was moved or left out. */
export type Treatment = (rows: number, quantity: number) => Phrase;

interface Count {
  first: Cell;
  rows: number;
  quantity: number;
  isGrave: boolean;
}

/** Counts what is moved or left out, for one warning of each kind. */
export class TreatedRows {
  private readonly kinds = new Map<Treatment, Count>();

  add(treatment: Treatment, cell: Cell, quantity = 0, isGrave = false): void {
    const kind = getOrAdd(this.kinds, treatment, (): Count => ({ first: cell, rows: 0, quantity: 0, isGrave }));
    kind.rows++;
    kind.quantity = tidy(kind.quantity + quantity);
  }

  warnings(): Warning[] {
    return [...this.kinds].map(([treatment, { first, rows, quantity, isGrave }]) =>
      (isGrave ? alertAt : warningAt)(placeOfAll(first.place, rows), treatment(rows, quantity)),
    );
  }
}
