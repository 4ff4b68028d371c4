import { sumBy, times } from '../../../support/collections';
import type { Random } from '../../../support/random';
import type { Openings } from '../../shared/openings';
import type { SharedMeter } from '../../shared/shared-meter';
import { OPENING_ANNEALING } from '../../shared/tuning';
import type { PatternTable } from './pattern-table';

export interface Cooling {
  /** Moves for each opening that is a choice. */
  sweeps: number;
  /** Temperatures, as shares of one line's mean cost. */
  from: number;
  to: number;
}

/** Simulated annealing over the open/closed grid, with table look-ups as costs. It never breaks a resource limit. */
export class OpeningAnnealer {
  private readonly patterns: number[];
  /** By line and period: the opening's bit as a mask, or 0 if it is no choice here. */
  private readonly masks: Int32Array[];
  private readonly cells: [line: number, period: number][];
  private readonly room: number[][];
  /** By period: the rivals that have a choice there. */
  private readonly rivals: number[][];
  private cost = 0;

  // The move in hand.
  private readonly flips: number[] = [];
  private readonly touched: number[] = [];
  private readonly before: number[] = [];

  /** All openings of a period that are choices must be in the tables, or none. */
  constructor(
    private readonly tables: readonly PatternTable[],
    private readonly openings: Openings,
    private readonly random: Random,
    private readonly meter: SharedMeter,
  ) {
    const { periods } = openings.plant;
    this.patterns = tables.map(() => 0);
    this.masks = tables.map(() => new Int32Array(periods));
    tables.forEach(({ choices }, line) => choices.forEach((period, bit) => (this.masks[line][period] = 1 << bit)));
    this.cells = tables.flatMap(({ choices }, line) => choices.map((period): [number, number] => [line, period]));
    this.room = openings.room.map((room) => [...room]);
    this.rivals = times(periods, (period) => openings.rivals[period].filter((line) => this.masks[line][period]));
  }

  /** Starts from as much of `wanted` as fits, and returns the best patterns seen. */
  run(wanted: readonly number[], { sweeps, from, to }: Cooling): number[] {
    for (const [line, period] of this.random.shuffled(this.cells))
      if (wanted[line] & this.masks[line][period] && this.fits(line, period)) this.toggle(line, period);
    this.tables.forEach(
      (table, line) => table.isRelaxed(this.patterns[line]) || table.relax(this.patterns[line], Infinity),
    );

    let best = [...this.patterns];
    let bestCost = Infinity;
    const stages = Math.ceil((sweeps * this.cells.length) / OPENING_ANNEALING.movesPerStage);
    const effortBefore = this.meter.effort;
    for (let stage = 0; !this.meter.isStopped; stage++) {
      const progress = Math.max(stage / stages, (this.meter.effort - effortBefore) / OPENING_ANNEALING.mostEffort);
      if (!(progress < 1)) break;
      this.cost = sumBy(this.patterns, (pattern, line) => this.costOf(line, pattern));
      if (stage === 0) bestCost = this.cost;
      const share = Math.min(
        from * (to / from) ** (progress / (1 - OPENING_ANNEALING.quench)),
        progress < 1 - OPENING_ANNEALING.quench ? from : (to * (1 - progress)) / OPENING_ANNEALING.quench,
      );
      const temperature = (share * this.cost) / this.tables.length;
      for (let move = 0; move < OPENING_ANNEALING.movesPerStage; move++) {
        if (!this.propose() || !this.accept(-temperature * Math.log(1 - this.random.next()))) this.undo();
        else if (this.cost < bestCost) {
          best = [...this.patterns];
          bestCost = this.cost;
        }
      }
      this.meter.spend(0.7 * OPENING_ANNEALING.movesPerStage);
    }
    return best;
  }

  /** Opens, closes or shifts one opening. A line that gets crowded out may take the place left free. */
  private propose(): boolean {
    this.flips.length = this.touched.length = this.before.length = 0;
    const [line, period] = this.random.pick(this.cells);
    const other = period + this.random.between(1, OPENING_ANNEALING.nearby) * (this.random.next() < 0.5 ? -1 : 1);
    const canShift = this.masks[line][other] > 0 && this.isOpen(line, other) !== this.isOpen(line, period);
    if (canShift && this.random.next() < 0.8) {
      const [from, to] = this.isOpen(line, period) ? [period, other] : [other, period];
      this.flip(line, from);
      return this.forceOpen(line, to, from);
    }
    if (!this.isOpen(line, period)) return this.forceOpen(line, period, this.random.next() < 0.3 ? other : -1);
    this.flip(line, period);
    this.fillWithOther(period, line);
    return true;
  }

  private forceOpen(line: number, period: number, refuge: number): boolean {
    for (let tries = 0; !this.fits(line, period); tries++) {
      if (tries === 8) return false;
      const evicted = this.random.pick(this.rivals[period]);
      if (!this.isOpen(evicted, period)) continue;
      this.flip(evicted, period);
      if (this.masks[evicted][refuge] > 0 && !this.isOpen(evicted, refuge) && this.fits(evicted, refuge))
        this.flip(evicted, refuge);
    }
    this.flip(line, period);
    if (this.flips.length > 2 && this.random.next() < 0.5) this.fillWithOther(period, line);
    if (this.masks[line][refuge] > 0 && this.random.next() < 0.5) this.fillWithOther(refuge, line);
    return true;
  }

  private fillWithOther(period: number, except: number): void {
    for (let tries = 0; tries < 4 && this.rivals[period].length; tries++) {
      const line = this.random.pick(this.rivals[period]);
      if (line !== except && !this.isOpen(line, period) && this.fits(line, period)) return this.flip(line, period);
    }
  }

  /** Most moves fail on the cheap bounds alone; only the others get their pattern LPs solved. */
  private accept(allowedRise: number): boolean {
    const { touched, patterns } = this;
    let rise = 0;
    for (let index = 0; index < touched.length; index++)
      rise += this.costOf(touched[index], patterns[touched[index]]) - this.costOf(touched[index], this.before[index]);
    for (const line of touched) {
      const table = this.tables[line];
      const pattern = patterns[line];
      if (rise > allowedRise) return false;
      if (table.isRelaxed(pattern)) continue;
      const guess = table.estimate(pattern);
      table.relax(pattern, guess + allowedRise - rise);
      rise += table.estimate(pattern) - guess;
    }
    if (rise > allowedRise) return false;
    this.cost += rise;
    return true;
  }

  private costOf(line: number, pattern: number): number {
    return this.tables[line].estimateWithOpenings(pattern);
  }

  private isOpen(line: number, period: number): boolean {
    return (this.patterns[line] & this.masks[line][period]) !== 0;
  }

  private fits(line: number, period: number): boolean {
    return this.openings.fits(line, this.room[period]);
  }

  private flip(line: number, period: number): void {
    if (!this.touched.includes(line)) {
      this.touched.push(line);
      this.before.push(this.patterns[line]);
    }
    this.flips.push(line, period);
    this.toggle(line, period);
  }

  private undo(): void {
    for (let index = 0; index < this.flips.length; index += 2) this.toggle(this.flips[index], this.flips[index + 1]);
  }

  private toggle(line: number, period: number): void {
    this.openings.take(line, this.room[period], this.isOpen(line, period) ? -1 : 1);
    this.patterns[line] ^= this.masks[line][period];
  }
}
