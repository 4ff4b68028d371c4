import type { Problem } from '../../problem/types';
import { validateProblem } from '../../problem/validate';
import { InputError } from '../../support/errors';
import type { Interpreter } from './interpreter';
import type { Cell } from './table';

/**
 * Which cell each place in the problem comes from. Numbers are only noted at first: what 1.234
 * means is not known until all of them have been seen.
 */
export class CellMap {
  private readonly cells = new Map<string, Cell>();
  private readonly numbers: [cell: Cell, store: (value: number) => void][] = [];

  constructor(
    readonly interpreter: Interpreter,
    private readonly path: string,
  ) {}

  note(place: string, cell: Cell): void {
    this.cells.set(place, cell);
  }

  noteNumber(place: string, cell: Cell, store: (value: number) => void): void {
    if (cell.value === undefined) return;
    this.interpreter.numbers.observe(cell);
    this.numbers.push([cell, store]);
    this.note(place, cell);
  }

  storeNumbers(): void {
    for (const [cell, store] of this.numbers) {
      const value = this.interpreter.number(cell);
      if (value !== undefined) store(value);
    }
    this.interpreter.throwFaults();
  }

  /** The cell behind a place, or behind the nearest thing that contains it. */
  locate(place: string): string {
    const outer = place.replace(/(\.[^.[]*|\[\d+\])$/, '');
    return this.cells.get(place)?.place ?? (outer === place ? `${this.path}, ${place}` : this.locate(outer));
  }

  /** Tells the problem's own faults by the cells that they came from. */
  validate(problem: Problem): Problem {
    this.interpreter.throwFaults();
    try {
      validateProblem(problem);
      return problem;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.faults.map(({ place, message }) => ({ place: this.locate(place), message })));
    }
  }
}
