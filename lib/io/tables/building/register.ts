import type { Term } from '../../../language/en/terms';
import { alertAt, type Phrase } from '../../../language/phrase';
import { groupBy } from '../../../support/collections';
import { fold, nearestName } from '../../../support/text';
import type { Cell } from '../grid/table';
import type { Interpreter } from './interpreter';

/** What a spreadsheet makes of a long number, such as a bar code. */
const SHORTENED = /^\d(?:[.,]\d+)?e\+[12]\d$/i;

/** The resources, lines or products that a table defines, for other tables to refer to. */
export class Register<Item extends { id: string; name?: string }> {
  readonly items: Item[] = [];
  private readonly byId = new Map<string, number>();
  private byFoldedId?: Map<string, number[]>;
  private byFoldedName?: Map<string, number[]>;

  constructor(
    private readonly noun: Term,
    private readonly interpreter: Interpreter,
  ) {}

  /** For names that no table defines. */
  static of(noun: Term, ids: Iterable<string>, interpreter: Interpreter): Register<{ id: string }> {
    const register = new Register(noun, interpreter);
    for (const id of ids) register.add(id);
    return register;
  }

  placeOf(index: number): string {
    return `${this.noun}s[${index}]`;
  }

  /** Adds an item that has only its id so far, and returns its index, unless the cell cannot name one. */
  define(cell: Cell): number | undefined {
    const id = this.interpreter.requiredText(cell);
    if (id === undefined) return undefined;
    const isShortened = SHORTENED.test(id);
    if (this.byId.has(id))
      return this.interpreter.fault(cell.place, isShortened ? ['shortenedCode', id] : ['definedTwice', this.noun, id]);
    if (isShortened) this.interpreter.warn(alertAt(cell.place, ['shortenedCode', id]));
    return this.add(id);
  }

  /** Case and accents may differ, as long as only one item fits. */
  find(id: string): number | undefined {
    if (this.byId.has(id)) return this.byId.get(id);
    this.byFoldedId ??= groupBy(this.items.keys(), (index) => fold(this.items[index].id));
    const matches = this.byFoldedId.get(fold(id));
    return matches?.length === 1 ? matches[0] : undefined;
  }

  resolve(cell: Cell): number | undefined {
    const id = this.interpreter.requiredText(cell);
    const index = id === undefined ? undefined : (this.find(id) ?? this.findByName(id));
    if (id === undefined || index !== undefined) return index;
    if (SHORTENED.test(id)) return this.interpreter.fault(cell.place, ['shortenedCode', id]);
    const ids = [...this.byId.keys()];
    const padded = ids.find((other) => other.replace(/^0+/, '') === id.replace(/^0+/, ''));
    const unknown: Phrase = ['noSuch', this.noun, id, padded ?? nearestName(id, ids)];
    return padded
      ? this.interpreter.fault(cell.place, unknown, ['keepZeros'])
      : this.interpreter.fault(cell.place, unknown);
  }

  private add(id: string): number {
    this.byId.set(id, this.items.length);
    return this.items.push({ id } as Item) - 1;
  }

  private findByName(name: string): number | undefined {
    this.byFoldedName ??= groupBy(this.items.keys(), (index) => fold(this.items[index].name ?? ''));
    const matches = this.byFoldedName.get(fold(name));
    return matches?.length === 1 ? matches[0] : undefined;
  }
}
