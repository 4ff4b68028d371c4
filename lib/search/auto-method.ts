import { modelSize } from '../formulation/model';
import { LEAST_GAP } from '../plan/types';
import { range } from '../support/collections';
import { PatternTable } from './line/pattern-table';
import { Openings } from './openings';
import type { Hand } from './protocol';
import { Scheduler } from './scheduler';
import type { Ending, Search, Start } from './search';
import { fitsTables } from './tree/fit';

const CONSTRUCTION_ATTEMPTS = 3;
/** A model this small is solved whole faster than anything else gets going. */
const TINY_MODEL = 500;

/** The decomposition by line. docs/method.md describes it. */
export async function autoMethod(search: Search, { incumbent, hint, insist }: Start): Promise<Ending> {
  const { plant, hands, meter } = search;
  const openings = new Openings(plant);
  const tableMemory = fitsTables(openings)
    ? openings.choices.map((periods) => new SharedArrayBuffer(PatternTable.bytesFor(periods)))
    : undefined;
  search.brief(tableMemory);
  search.notePlan(incumbent);
  const [first] = hands;
  if (hint) await first.run('resize', hint);
  await first.run('planGreedily');

  const isTiny = !tableMemory && modelSize(plant) <= TINY_MODEL;
  if (tableMemory) {
    const lines = range(plant.lines.length);
    const fillTables = async (hand: Hand): Promise<void> => {
      while (lines.length && !meter.isCancelled) await hand.run('fillTable', lines.pop()!);
    };
    await Promise.all(hands.map(fillTables));
  }
  const construction = search.incumbent && { hint };
  for (let attempt = 0; !isTiny && !search.incumbent && attempt < CONSTRUCTION_ATTEMPTS && !meter.isStopped; attempt++)
    await Promise.all(
      hands.map((hand, index) => hand.run('construct', attempt, attempt + index === 0 ? hint : undefined)),
    );

  if (search.incumbent && !isTiny && search.gap > LEAST_GAP)
    await new Scheduler(search, tableMemory !== undefined, construction).run();
  if (search.isWithinGap || meter.isCancelled) return 'solved';
  if (meter.isOutOfNodes) return 'out of nodes';
  if (!search.incumbent && !isTiny && !insist) return 'no plan found';
  return search.solveWhole({ kind: 'tight', threads: search.settings.threads });
}
