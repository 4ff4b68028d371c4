// Why a plant has no plan. Results store these values, so a saying that changes them needs a new name.
import { quote } from '../../support/text';
import { formats } from './formats';

const { number, count, list } = formats;

/** The labels of its first and last period. */
export type Dates = [string, string];

/** What keeps a line from making a lot. */
export type Obstacle =
  | { kind: 'shut' | 'pinned closed' | 'frozen' | 'barred' | 'no setups' }
  | { kind: 'time'; limit: number; time: number; withLot: boolean }
  | { kind: 'resource'; resource: string; need: number; left: number; hasPins: boolean };

export type FirmObstacle =
  | { kind: 'shut' | 'pinned closed' }
  | { kind: 'setups'; most: number }
  | { kind: 'time'; time: number; limit: number }
  | { kind: 'changeovers'; left: number };

export type Shortfall =
  | { kind: 'time'; time: number; available: number; hasOvertime: boolean; hasFirmLots: boolean }
  | { kind: 'setups'; setups: number; allowed: number; perPeriod: number };

export interface Rival {
  line: string;
  periods: number;
  amount: number;
}

const during = ([first, last]: Dates): string => (first === last ? `period ${first}` : `periods ${first} to ${last}`);

function obstacle(what: Obstacle): string {
  if (what.kind === 'time')
    return `has ${number(what.limit)} of time while the setup${what.withLot ? ' and smallest lot take' : ' alone takes'} ${number(what.time)}`;
  if (what.kind === 'resource')
    return `needs ${number(what.need)} of ${what.resource} while there is only ${number(what.left)}${what.hasPins ? ' beside the pinned lines' : ''}`;
  if (what.kind === 'barred') return 'is barred from making it';
  return what.kind === 'no setups' ? 'may set up no products' : `is ${what.kind}`;
}

function firmObstacle(what: FirmObstacle): string {
  if (what.kind === 'setups') return `it may set up only ${count(what.most, 'product')}`;
  if (what.kind === 'time')
    return `that takes ${number(what.time)} of time, setups included, and it has ${number(what.limit)}`;
  return what.kind === 'changeovers'
    ? `they leave only ${number(what.left)} of time for their changeovers`
    : `it is ${what.kind}`;
}

const shortfall = (what: Shortfall): string =>
  what.kind === 'setups'
    ? `${count(what.setups, 'setup')}, but it is allowed ${what.allowed} (${what.perPeriod} a period)`
    : `${number(what.time)} of time, setups included, but it has ${number(what.available)}` +
      `${what.hasOvertime ? ' with all its overtime' : ''}${what.hasFirmLots ? ' beside its firm lots' : ''}`;

const want = ({ line, periods, amount }: Rival): string =>
  `${line} must open in ${count(periods, 'period')} and holds ${number(amount)}`;

export const causes = {
  firmLotsClash: (line: string, products: string[], period: string, why: FirmObstacle) =>
    `Line ${line} has ${products.length > 1 ? 'firm lots' : 'a firm lot'} of ${list(products)} in period ${period}, but ${firmObstacle(why)}.`,
  firmLotsInNoOrder: 'The firm lots fit in no running order, whatever else is made.',
  pinsClash: (
    period: string,
    lines: string[],
    hasFirmLots: boolean,
    resource: string,
    need: number,
    available: number,
  ) =>
    `In period ${period}, the lines pinned open ${hasFirmLots ? 'or with firm lots ' : ''}(${list(lines)}) need ` +
    `${number(need)} of ${resource}, but there is only ${number(available)}.`,
  unmakeable: (quantity: number, product: string, due: string, span: Dates, routes: [string, Obstacle[]][]) =>
    `${number(quantity)} of ${product}, due in period ${due}, must be made in ${during(span)}, but there ` +
    `${routes.map(([line, obstacles]) => `line ${line} ${obstacles.map(obstacle).join(', or ')}`).join('; and ')}.`,
  notCuredInTime: (quantity: number, product: string, due: string, curing: number) =>
    `${number(quantity)} of ${product}, due in period ${due}, is not in stock, and with a curing time of ${number(curing)} no lot is ready in time and still fresh enough.`,
  noDayToDeliver: (product: string, curing: number, shelfLife: number, lifeLeft: number) =>
    `No lot of ${product} can ever be delivered: its curing time of ${number(curing)} is more than its shelf life of ${number(shelfLife)}${lifeLeft ? ` less the ${number(lifeLeft)} that must be left` : ''}.`,
  stockNeverReady: (product: string, quantity: number, ready: string, expiry: string) =>
    `A stock of ${number(quantity)} of ${product} can never be delivered: it is ready in period ${ready}, and its last is ${expiry}.`,
  lifeLeftAboveShelfLife: (product: unknown, lifeLeft: number, shelfLife: number) =>
    `${quote(product)} must have ${number(lifeLeft)} of its life left, but its whole shelf life is ${number(shelfLife)}`,
  lotFitsNoDay: (isMinLot: boolean, product: string, size: number, line: string, most: number) =>
    `The ${isMinLot ? 'minimum lot' : 'batch'} of ${product}, ${number(size)}, fits no day on ${line}, which can make at most ${number(most)} in one.`,
  lineOverloaded: (line: string, products: string[], span: Dates, lack: Shortfall) =>
    `Line ${line} cannot fit its demand. Within shelf life and allowed delay, what it must make of ` +
    `${list(products)} in ${during(span)} takes at least ${shortfall(lack)}.`,
  cannotGet: (period: string, need: number, resource: string) =>
    `In period ${period} it cannot get the ${number(need)} of ${resource} that it needs.`,
  linesCompete: (resource: string, span: Dates, rivals: Rival[], hasMore: boolean) =>
    `Lines compete for ${resource} in ${during(span)}: ${rivals.map(want).join('; ')}${hasMore ? '; and so on' : ''}.`,
  tooFewPlaces: (most: number, resource: string, places: number, openings: number) =>
    `With at most ${number(most)} of ${resource} a period, there is room for only ${places} of those ${openings} openings.`,
  tooLittleInAll: (need: number, resource: string, available: number) =>
    `That is ${number(need)} of ${resource} in all, but there is only ${number(available)}.`,
  largestOrder: (quantity: number, product: string, due: string, time: number, line: string) =>
    `The largest of the orders, by product and day, is ${number(quantity)} of ${product} due in period ${due}, ` +
    `which alone takes ${number(time)} of time on ${line}.`,
  cannotMeetDemand: 'The lines cannot meet all demand with the time and resources that they have.',
  leastDrop: (total: number) => `The least that must be dropped is ${number(total)}; one way to do it follows.`,
  bestDrop: (least: number, total: number) =>
    `${least > 0 ? `At least ${number(least)}` : 'Some'} must be dropped; the best way found drops ${number(total)}, as follows.`,
  drop: (quantity: number, demand: number, product: string, due: string) =>
    `Drop ${number(quantity)} of the ${number(demand)} of ${product} due in period ${due}.`,
  wayOut: 'A shortage cost on the products gives a plan anyway, which shows what goes undelivered.',
};
