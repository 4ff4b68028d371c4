import { minBy, sumBy } from '../../../support/collections';
import { GainRecord } from '../../shared/gain-record';
import type { HeuristicTurn } from '../../shared/protocol';
import type { Workshop } from '../workshop';
import type { Heuristic } from './heuristic';
import { annealOpenings, polishLines, reopenWindow } from './openings';
import { meltPlan, rebuildRegion, tidyLots } from './setups';

/** They take their first turns in this order. */
const HEURISTICS: Heuristic[] = [annealOpenings, polishLines, tidyLots, meltPlan, reopenWindow, rebuildRegion];
/** A heuristic counts as having gained this share of the cost for each unit of its weight, so that none is ever given up. */
const CREDITED_GAIN = 0.001;

const LEAST_EFFORT = 5000;

interface Entry {
  heuristic: Heuristic;
  record: GainRecord;
  turns: number;
  /** The effort that it is owed. */
  credit: number;
}

/** Gives the heuristics that apply their turns, in proportion to what each has lately gained. */
export class Portfolio {
  private readonly entries: Entry[];

  constructor(private readonly workshop: Workshop) {
    const applicable = HEURISTICS.filter((heuristic) => heuristic.appliesTo(workshop));
    this.entries = applicable.map((heuristic) => ({ heuristic, record: new GainRecord(), turns: 0, credit: 0 }));
  }

  async takeTurn({ guide, effort }: HeuristicTurn): Promise<void> {
    const { meter, plan } = this.workshop;
    const entry = minBy(this.entries, ({ turns, credit }) => (turns === 0 ? -Infinity : -credit));
    if (!entry) return;
    const before = { effort: meter.effort, gain: plan.gain };
    await entry.heuristic.improve(this.workshop, { guide, effort, count: entry.turns++ });
    // A turn that finds nothing to do counts too, or its heuristic would get every turn.
    meter.spend(Math.max(0, LEAST_EFFORT - (meter.effort - before.effort)));
    this.book(entry, meter.effort - before.effort, plan.gain - before.gain);
  }

  private book(spender: Entry, effort: number, gain: number): void {
    const { entries, workshop } = this;
    spender.record.book(effort, gain);
    spender.credit -= effort;
    const creditedRate = (CREDITED_GAIN * workshop.plan.cost) / sumBy(entries, ({ record }) => record.effort);
    const claimOf = ({ heuristic, record }: Entry): number => record.rate + heuristic.weight * creditedRate;
    const claims = sumBy(entries, claimOf);
    for (const entry of entries) entry.credit += effort * (claimOf(entry) / claims || 0);
  }
}
