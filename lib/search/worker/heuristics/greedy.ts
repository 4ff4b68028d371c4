// A first plan in one pass over the periods. It is crude and may fail, but it takes any plant at once.
import { type Flow, isDropped } from '../../../plan/flows';
import { inOrderOf, lotKey } from '../../../plan/setups';
import { firmLotsOf, type Plant, type PlantFirmLot, productsByLine } from '../../../problem/plant';
import { mustMeet, reachOf, reachOfDemand, reachOfLot } from '../../../problem/rules';
import { curedPeriod, stockTiming } from '../../../problem/timing';
import { NOISE } from '../../../problem/tolerance';
import { groupBy, range, sumBy } from '../../../support/collections';
import type { Openings } from '../../shared/openings';
import { type GreedyLot, GreedyShift } from './greedy-shift';

interface Habit {
  /** Demand due further ahead than this is not made early. */
  lookahead: number;
  /** The most of a shift that goes into setups. */
  setupShare: number;
}

/** Cheap habits first; the later ones leave more time for production, as tight plants need. */
const HABITS: Habit[] = [
  { lookahead: 2, setupShare: 1 },
  { lookahead: 5, setupShare: 1 },
  ...[0.45, 0.35, 0.25].map((setupShare) => ({ lookahead: 8, setupShare })),
  { lookahead: Infinity, setupShare: 1 },
];

/** If no habit meets all the demand that must be met, the flows are those that came closest. */
export function greedyFlows(openings: Openings): Flow[] {
  const { plant } = openings;
  let closest = { flows: [] as Flow[], dropped: Infinity };
  for (const habit of HABITS) {
    const flows = new Greedy(plant, openings, habit).run();
    const dropped = sumBy(flows, (flow) => (isDropped(plant, flow) ? flow.quantity : 0));
    if (dropped < closest.dropped) closest = { flows, dropped };
    if (dropped === 0) break;
  }
  return closest.flows;
}

class Greedy {
  private readonly unmet: number[][];
  private readonly flows: Flow[] = [];
  /** The lotKeys in running order. */
  private readonly order: number[] = [];
  private readonly firmLots: Map<number, PlantFirmLot[]>;

  constructor(
    private readonly plant: Plant,
    private readonly openings: Openings,
    private readonly habit: Habit,
  ) {
    this.unmet = plant.products.map(({ demand }) => [...demand]);
    this.firmLots = groupBy(firmLotsOf(plant), ({ route, made }) => route.line * plant.periods + made);
  }

  run(): Flow[] {
    const { plant, openings } = this;
    const makes = productsByLine(plant);
    this.drawStock();
    for (const period of range(plant.periods)) {
      const room = [...openings.room[period]];
      const urgency = plant.products.map((_, product) => this.urgency(product, period));
      const byUrgency = makes.map((products) =>
        products.filter((product) => urgency[product] > 0).sort((a, b) => urgency[b] - urgency[a]),
      );
      const need = byUrgency.map((products) => sumBy(products, (product) => urgency[product]));
      for (const line of range(need.length).sort((a, b) => need[b] - need[a])) {
        const isPinned = plant.lines[line].opening[period] === 'open';
        if ((isPinned || openings.fits(line, room)) && this.fillShift(line, period, byUrgency[line]) && !isPinned)
          openings.take(line, room);
      }
    }
    this.unmet.forEach((quantities, product) =>
      quantities.forEach((quantity, due) => this.meet({ source: 'shortage', product, due, quantity })),
    );
    return inOrderOf(plant, this.flows, this.order);
  }

  private drawStock(): void {
    const { plant } = this;
    plant.products.forEach(({ stock }, product) => {
      const inTurn = range(stock.length).sort(
        (a, b) => stock[a].firstPeriod - stock[b].firstPeriod || stock[a].lastPeriod - stock[b].lastPeriod || 0,
      );
      for (const stockEntry of inTurn) {
        const [first, last] = reachOf(plant, stockTiming(plant, plant.products[product], stock[stockEntry]));
        let left = stock[stockEntry].quantity;
        for (let due = first; due <= last && left > 0; due++)
          left -= this.meet({
            source: 'stock',
            stockEntry,
            product,
            due,
            quantity: Math.min(left, this.unmet[product][due]),
          });
      }
    });
  }

  /** Counts the demands within reach, the more the nearer they are to being late or lost. */
  private urgency(index: number, period: number): number {
    const product = this.plant.products[index];
    const [first, last] = reachOfLot(this.plant, product, period);
    const ready = curedPeriod(this.plant, product, period);
    let urgency = 0;
    for (let due = first; due <= Math.min(last, ready + this.habit.lookahead); due++) {
      if (this.unmet[index][due] === 0) continue;
      const chancesLeft = reachOfDemand(this.plant, product, due)[1] - period;
      const lastCall = mustMeet(product, due) ? 20 / 4 ** chancesLeft : 0;
      urgency += (this.unmet[index][due] / product.demand[due]) * (lastCall + 0.5 ** Math.max(0, due - ready));
    }
    return urgency;
  }

  /** Sets up the firm lots and the most urgent products for what is due, then spends the time left on later demand. */
  private fillShift(line: number, made: number, urgent: readonly number[]): boolean {
    const { plant, habit } = this;
    const shift = new GreedyShift(plant, line, made, habit.setupShare);
    const flowsBefore = this.flows.length;
    const serve = (lot: GreedyLot, due: number): void => {
      const quantity = shift.make(lot, this.unmet[lot.product][due]);
      this.meet({ source: 'lot', product: lot.product, line, made, due, quantity });
    };
    const reaches = new Map<GreedyLot, { ready: number; last: number }>();
    const firm = this.firmLots.get(line * plant.periods + made) ?? [];
    const serveDue = (lot: GreedyLot): void => {
      const [first, last] = reachOfLot(plant, plant.products[lot.product], made);
      const ready = curedPeriod(plant, plant.products[lot.product], made);
      reaches.set(lot, { ready, last });
      for (let due = first; due <= Math.min(ready, last); due++) serve(lot, due);
    };
    for (const { product } of firm) shift.add(product);
    shift.lots.forEach(serveDue);
    for (const product of urgent) {
      const lot = shift.add(product);
      if (lot) serveDue(lot);
    }
    for (let ahead = 1; ahead <= Math.min(habit.lookahead, plant.periods - 1 - made); ahead++)
      for (const lot of shift.lots) {
        const { ready, last } = reaches.get(lot)!;
        if (ready + ahead <= last) serve(lot, ready + ahead);
      }
    if (this.flows.length === flowsBefore && firm.length === 0) return false;
    this.order.push(...shift.lots.map(({ product }) => lotKey(plant, product, line, made)));
    return true;
  }

  private meet(flow: Flow): number {
    if (flow.quantity <= NOISE * this.unmet[flow.product][flow.due]) return 0;
    const left = this.unmet[flow.product][flow.due] - flow.quantity;
    this.unmet[flow.product][flow.due] = left > NOISE * flow.quantity ? left : 0;
    this.flows.push(flow);
    return flow.quantity;
  }
}
