// The periods that the tables themselves give.
import { refuseAt } from '../../../language/phrase';
import { LIMITS } from '../../../problem/limits';
import type { Cell } from '../grid/table';
import type { Interpreter } from './interpreter';
import type { Layout } from './layout';
import { type Named, periodNamed } from './period-names';
import type { Series } from './series';

export interface StatedPeriods {
  /** Dates and numbers that are only mentioned are in rising order. */
  periods: Named[];
  /** Whether they are all the periods there are, and not just those that some row mentions. */
  isList: boolean;
  /** If they are only mentioned: the positions of those with orders. */
  ordered?: number[];
}

/** The periods table decides; else a wide demand table; else all the periods that are mentioned. */
export function statedPeriods(layout: Layout, interpreter: Interpreter): StatedPeriods {
  const name = (cell: Cell): Named => periodNamed(cell, interpreter);

  function list(cells: readonly Cell[], nameOf = name): StatedPeriods {
    if (cells.length > LIMITS.periods) refuseAt(cells[LIMITS.periods].place, ['tooManyPeriods', LIMITS.periods]);
    const periods = cells.map(nameOf);
    const labels = periods.map(({ label }) => label);
    cells.forEach((cell, period) => {
      if (interpreter.requiredText(cell) && labels.indexOf(labels[period]) < period)
        interpreter.fault(cell.place, ['periodTwice', labels[period]]);
    });
    return { periods, isList: true };
  }

  function headings({ periods: cells }: Series): StatedPeriods {
    const stated = list(cells);
    const odd = stated.periods.findIndex(({ kind }) => kind !== 'date');
    if (odd < 0) stated.periods.sort((a, b) => a.position - b.position);
    else if (stated.periods.some(({ kind }) => kind === 'date') && !cells[odd].breakage)
      interpreter.fault(cells[odd].place, ['oddPeriod', cells[odd].text, 'date']);
    return stated;
  }

  function mentions(all: readonly Series[]): StatedPeriods {
    const filled = all.flatMap(({ periods }) => periods).filter(({ value }) => value !== undefined);
    const cells = [...new Map(filled.map((cell) => [cell.text, cell] as const).reverse()).values()].reverse();
    const named = cells.filter((cell) => interpreter.requiredText(cell)).map(name);
    interpreter.throwFaults();
    const kind = named.find((period) => period.kind !== 'text')?.kind;
    if (!kind && named.length) {
      const wide = all.find(({ isWide }) => isWide);
      if (wide) return headings(wide);
      refuseAt(cells[0].place, ['unorderedPeriods', cells[0].text]);
    }
    named.forEach(
      (period, at) => period.kind === kind || interpreter.fault(cells[at].place, ['oddPeriod', cells[at].text, kind]),
    );
    const distinct = [...new Map(named.map((period) => [period.position, period])).values()];
    const texts = new Set(all[0].periods.map(({ text }) => text));
    const ordered = named.filter((_, at) => texts.has(cells[at].text)).map(({ position }) => position);
    return { periods: distinct.sort((a, b) => a.position - b.position), isList: false, ordered };
  }

  const { periods, demand } = layout;
  if (periods)
    return list(
      periods.cells,
      periods.isVerbatim ? ({ text }) => ({ kind: 'text', label: text, position: NaN }) : name,
    );
  return demand.isWide ? headings(demand) : mentions(seriesOf(layout));
}

/** The demand comes first. */
export const seriesOf = ({ demand, capacity, availability, pinned, overtime, firmLots }: Layout): Series[] =>
  [demand, capacity, availability, pinned, overtime, firmLots].filter((series) => series !== undefined);
