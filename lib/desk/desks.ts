// Which desk a page gets: the folder's, or with no folder one for each browser tab.
import { Desk } from './desk';
import type { Folder } from './folder/folder';
import { Refusal } from './guard';

/** The one that has been idle longest makes way, but only for another of its kind. */
const MOST_DESKS = { withPlant: 8, without: 100 };

interface Tab {
  desk: string;
  copyOf?: string;
}

const hasPlant = ({ state }: Desk): boolean => state.uploads !== undefined;

export class Desks {
  private readonly byTab = new Map<string, Desk>();
  private readonly shared?: Desk;

  constructor(folder?: Folder) {
    this.shared = folder && new Desk(folder);
  }

  /** Makes none, so that a visit costs nobody theirs. */
  toShow({ desk: id, copyOf = '' }: Tab): { desk: Desk; id: string } {
    const own = this.shared ?? this.byTab.get(id);
    const original = this.byTab.get(copyOf);
    return !own && original ? { desk: original, id: copyOf } : { desk: own ?? new Desk(), id };
  }

  toChange({ desk: id, copyOf = '' }: Tab): Desk {
    if (this.shared) return this.shared;
    const desk = this.byTab.get(id) ?? new Desk(undefined, this.byTab.get(copyOf)?.state);
    this.byTab.delete(id);
    const all = [...this.byTab.values()];
    if (all.filter(({ searches }) => searches.running).length >= MOST_DESKS.withPlant)
      throw new Refusal(503, 'Too many pages are planning at once.');
    this.byTab.set(id, desk);
    return desk;
  }

  /** After a change, when it is known which desks have a plant. */
  makeRoom(): void {
    for (const isWithPlant of [true, false]) {
      const alike = [...this.byTab].filter(([, desk]) => hasPlant(desk) === isWithPlant);
      const excess = alike.length - (isWithPlant ? MOST_DESKS.withPlant : MOST_DESKS.without);
      const idle = alike.filter(([, { searches }]) => !searches.running);
      for (const [id] of idle.slice(0, Math.max(0, excess))) this.byTab.delete(id);
    }
  }

  stopAll(): void {
    for (const desk of [this.shared ?? [], ...this.byTab.values()].flat()) desk.searches.stop();
  }
}
