// How the tables that Freshlot writes give a problem's units.
import type { Term } from '../../language/en/terms';
import type { Catalogue } from '../../language/catalogue';
import type { Problem, Units } from '../../problem/types';
import { withDigits } from '../../support/digits';
import { type Dimension, parseMeasure, type Unit } from './words/unit-words';

type Role = keyof Units | 'day';

/** The first is what the figure is in, and the others what it is for. */
const ROLES: Partial<Record<Term, Role[]>> = {
  capacity: ['time'],
  overtime: ['time'],
  'setup time': ['time'],
  time: ['time'],
  'unit time': ['time', 'quantity'],
  quantity: ['quantity'],
  'min lot': ['quantity'],
  'lot multiple': ['quantity'],
  'opening cost': ['money'],
  'setup cost': ['money'],
  cost: ['money'],
  'unit cost': ['money', 'quantity'],
  'shortage cost': ['money', 'quantity'],
  'waste cost': ['money', 'quantity'],
  'holding cost': ['money', 'quantity', 'day'],
  'backlog cost': ['money', 'quantity', 'day'],
  'cover cost': ['money', 'quantity', 'day'],
  'safety stock': ['quantity'],
};

const AGES: Term[] = ['shelf life', 'max delay', 'curing', 'life left', 'cover'];

const DIMENSIONS: Record<keyof Units, Dimension> = { time: 'time', quantity: 'amount', money: 'money' };
const MINUTES_IN_AN_HOUR = 60;

/** Only units that a heading can carry. The plant table has them all. */
export class UnitHeadings {
  /** What an overtime cost is multiplied by, to be for an hour. */
  readonly overtimeFactor: number = 1;
  private readonly words: Partial<Record<Role, string>> = {};
  private readonly overtimePer?: string;

  constructor(
    private readonly problem: Problem,
    private readonly terms: Catalogue['terms'],
  ) {
    const time = this.known('time');
    this.known('quantity');
    this.known('money');
    if (problem.units && problem.calendarDays) this.words.day = terms.day;
    if (!time) return;
    const factor = MINUTES_IN_AN_HOUR / time.size;
    const comesBack = (cost = 0): boolean => withDigits(withDigits(cost * factor, 15) * (1 / factor), 15) === cost;
    const isHourly = factor > 1 && problem.lines.every(({ overtimeCost }) => comesBack(overtimeCost));
    this.overtimeFactor = isHourly ? factor : 1;
    this.overtimePer = isHourly ? 'h' : this.words.time;
  }

  /** `measured` is what a wide table holds, for its corner. */
  of(term: Term, measured = term): string {
    const { terms, words, overtimePer } = this;
    const withUnit = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);
    if (AGES.includes(term)) return withUnit(terms[term], words.day && terms.days);
    if (term === 'overtime cost')
      return withUnit(
        terms[overtimePer === 'h' ? term : 'cost of overtime'],
        overtimePer && (words.money ? `${words.money}/${overtimePer}` : `${terms.per} ${overtimePer}`),
      );
    const [first, ...per] = (ROLES[measured] ?? []).map((role) => words[role]);
    return withUnit(terms[term], first && [first, ...per.filter(Boolean)].join('/'));
  }

  private known(role: keyof Units): Unit | undefined {
    const word = this.problem.units?.[role] ?? '';
    const { unit, per, isUnnamed, isPerBatch, clock } = parseMeasure(word) ?? {};
    const isPlain = per?.length === 0 && !isUnnamed && !isPerBatch && !clock && !/[()[\]/]/.test(word);
    if (!isPlain || unit?.dimension !== DIMENSIONS[role] || unit.family === 'period' || unit.isMultiple)
      return undefined;
    this.words[role] = word;
    return unit;
  }
}
