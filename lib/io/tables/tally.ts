import { tidy } from '../../plan/cost';
import { getOrAdd } from '../../support/collections';
import type { Warning } from '../../support/errors';
import { formatNumber, plural } from '../../support/text';
import type { Cell } from './cell';

/** One kind of thing that was moved or left out, and what became of it. */
export interface Treatment {
  noun: string;
  outcome: string;
}

interface Count {
  first: Cell;
  count: number;
  quantity?: number;
}

/** Counts what is moved or left out, for one warning of each kind. */
export class Tally {
  private readonly kinds = new Map<Treatment, Count>();

  add(treatment: Treatment, cell: Cell, quantity?: number): void {
    const kind = getOrAdd(this.kinds, treatment, (): Count => ({ first: cell, count: 0 }));
    kind.count++;
    if (quantity !== undefined) kind.quantity = tidy((kind.quantity ?? 0) + quantity);
  }

  warnings(): Warning[] {
    return [...this.kinds].map(([{ noun, outcome }, { first, count, quantity }]) => ({
      place: count > 1 ? `${first.place} and others` : first.place,
      message: `${plural(count, noun)}${quantity === undefined ? '' : ` (${formatNumber(quantity)} in all)`} ${outcome}`,
    }));
  }
}
