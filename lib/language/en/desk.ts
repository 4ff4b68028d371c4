// The page of `freshlot serve`.
import { formats } from './formats';

const { number, count, list } = formats;

export const desk = {
  title: 'Freshlot: production planning',
  steps: { data: 'See what is new', plan: 'Plan from today', accept: 'Accept' },

  // The data.
  drop: 'Drop a workbook, CSV tables or JSON here, or',
  choose: 'choose files',
  starter: 'Download a filled-in workbook to start from',
  folderIsEmpty: 'Save your workbook in the folder above, and it opens here.',
  size: (products: number, lines: number, periods: number) =>
    `${count(products, 'product')}, ${count(lines, 'line')}, ${count(periods, 'period')}`,
  startsFrom: (name: string) => `Earlier plan: ${name}`,
  faults: 'Mend these in your files, or correct the columns below',
  moreFaults: (rest: number, isCut: boolean) => `and ${isCut ? 'over ' : ''}${number(rest)} more`,
  notes: (notes: number) => `${count(notes, 'note')} on the data`,
  firstDayIsPast: (day: string) => `The first day to plan, ${day}, is in the past.`,
  fromToday: 'Start from today',
  sameExport:
    'The files are the same as for the accepted plan, so the stock and the open orders are those of an earlier day.',
  news: {
    count: (items: number, days: number) =>
      items + days === 0
        ? 'Nothing is new since the accepted plan'
        : `${list([...(items ? [count(items, 'change')] : []), ...(days ? [count(days, 'new day')] : [])])} since the accepted plan`,
    since: (madeAt: string, items: number) =>
      `${count(items, 'change')} in the data since the accepted plan of ${madeAt}.`,
    newDays: (days: string) => `New in the horizon: ${days}.`,
    more: (rest: number) => `and ${number(rest)} more; choose a line or a product to see them`,
    kinds: {
      order: 'order',
      demand: 'demand',
      stock: 'stock, against the plan',
      capacity: 'capacity',
      overtime: 'overtime',
      available: 'available',
      product: 'product',
      line: 'line',
    },
    changes: { added: 'new', dropped: 'gone', changed: 'has other times, costs or rules' },
  },
  columns: {
    about:
      'How your tables are read. A correction holds for later exports too, and leaves your files as they are. "Keep" takes the values of the rows that count, such as A|B.',
    wholeTable: 'The whole table',
    samples: 'first values',
    automatic: 'leave it to Freshlot',
    saved: 'Your corrections',
  },

  // Planning.
  from: 'First day',
  fromOrToday: 'First day, if not today',
  to: 'Last day',
  seconds: 'Seconds to search',
  locale: 'Numbers and dates',
  anyLocale: 'as the files show',
  freeze: 'Frozen days',
  reluctance: 'Reluctance to change',
  reluctances: { none: 'none', low: 'low', usual: 'usual', high: 'high' },
  plan: 'Plan',
  planOn: 'Plan on from the last plan',
  replan: 'Replan, holding to the accepted plan',
  planAfresh: 'Plan afresh',
  replanning: 'Planning…',
  stop: 'Stop and keep the best so far',
  margin: (gap: string, hasChangeCosts: boolean) =>
    `It is proven that at most ${gap} could still be saved${hasChangeCosts ? ', counting the reluctance to change' : ''}.`,
  noBoundYet: 'How much could still be saved is not known yet.',
  lateOrders: (orders: number) => `${count(orders, 'order')} late or short`,
  lastGoodPlan: 'The last good plan stays below.',

  // Accepting, and paper.
  nothingToAccept: 'There is no plan yet.',
  accept: 'Accept this plan',
  isAccepted: (madeAt: string) => `Accepted plan, made ${madeAt}.`,
  isDraft: (madeAt: string) => `Draft of ${madeAt}, not accepted.`,
  showAccepted: 'Show the accepted plan',
  showDraft: 'Show the draft',
  keepsNothing: 'With no folder, all is forgotten when this tab closes.',
  beginsInPast: (day: string) => `This plan begins on ${day}, which is in the past.`,
  outdated: (madeAt: string) => `This plan was made on ${madeAt}, before the last change to the data or the horizon.`,
  printToday: "Print today's sheets",
  print: 'Print',
  startTime: 'Starts at',
  nothingToMake: 'Nothing to make.',
  idleLines: (lines: string) => `Nothing to make on ${lines}.`,
  download: 'Download',
  downloads: { xlsx: 'workbook', html: 'page', json: 'JSON' },
  fileNames: { starter: 'plant', result: 'plan', noResult: 'no-plan' },

  // Looking at a plan.
  tabs: {
    schedule: 'Schedule',
    news: 'What is new',
    late: 'Late',
    changes: 'Changes',
    stock: 'Stock',
    loads: 'Loads',
    costs: 'Costs',
    whatIf: 'What if',
    sheets: 'Floor sheets',
    columns: 'Columns',
  },
  earlier: 'Earlier',
  today: 'Today',
  later: 'Later',
  allLines: 'all lines',
  allProducts: 'all products',
  fixed: 'fixed',
  nothingToCompare: 'Changes are listed here once there is an earlier plan.',
  comparedWithAccepted: 'The earlier plan is the accepted one.',
  comparedWithEarlier: 'This is the accepted plan, beside the one before it.',
  wholePlan: 'The whole plan',
  sharedCosts: 'Openings, overtime and changeovers are counted with the lines alone.',
  find: {
    label: 'When is it made, and will it be on time?',
    hint: 'Order number, customer or product',
    whenMade: 'made',
    isOnTime: 'on time?',
    onTime: 'on time',
    fromStock: (quantity: string) => `${quantity} from stock`,
    madeOn: (quantity: string, day: string, line: string) => `${quantity} on ${day}, ${line}`,
    nothing: 'Nothing that is due in this plan matches that.',
    more: 'There are more; type more of it to see them.',
  },

  // Edits.
  editors: { close: 'Close a line', crew: 'Change a crew', order: 'Add a rush order' },
  serves: (days: string) => `For ${days}.`,
  moveOrResize: 'Move or resize',
  fixLot: 'Fix it as it is',
  removeLot: 'Remove it',
  apply: 'Apply',
  cancel: 'Cancel',
  undo: 'Undo',
  orderNumberHint: 'Give its number, and it will not count twice once your export lists it.',
  edits: {
    fix: (product: string, place: string, quantity: string) => `Fixed ${product} at ${quantity} on ${place}.`,
    resize: (product: string, place: string, quantity: string) => `Resized ${product} to ${quantity} on ${place}.`,
    move: (product: string, from: string, to: string, quantity: string) =>
      `Moved ${product} from ${from} to ${to}: ${quantity}.`,
    remove: (product: string, place: string) => `Removed ${product} from ${place}.`,
    close: (line: string, day: string) => `Closed ${line} on ${day}.`,
    crew: (resource: string, day: string, available: number) => `Set ${resource} to ${number(available)} on ${day}.`,
    order: (product: string, day: string, quantity: string, name: string) =>
      `Rush order${name && ` ${name}`}: ${quantity} of ${product}, due ${day}.`,
  },
  editCount: (edits: number, leftOut: number) =>
    `Your ${edits === 1 ? 'edit' : count(edits, 'edit')}${leftOut > 0 ? `, of which ${number(leftOut)} cannot be applied` : ''}`,
  leftOut: (why: string) => `Not applied: ${why}`,
  extraCost: (sign: number, amount: string): string =>
    sign === 0 ? 'It costs nothing more.' : `The plan costs ${amount} ${sign > 0 ? 'more' : 'less'}.`,
  extraIsProven: 'No plan with this edit does better.',
  extraRange: (least: string, most: string, hasChangeCosts: boolean) =>
    `Between the best plans with and without it, the difference is proven to be from ${least} to ${most}${hasChangeCosts ? ', counting the reluctance to change' : ''}.`,
  breaksRule: (causes: string[]) => `That would leave no possible plan, so it was not done. ${causes.join(' ')}`,
  obstacles: {
    noDay: (day: string) => `${day} is not among the days that are planned.`,
    lineIsClosed: (line: string, day: string) => `${line} is closed on ${day}.`,
    belowMinLot: (least: number) => `The smallest lot on that line is ${number(least)}.`,
    notWholeBatches: (size: number, nearest: number[]) =>
      `That line makes it in whole batches of ${number(size)}; try ${nearest.map((one) => number(one)).join(' or ')}.`,
    orderIsListed: (order: string) => `Order ${order} of that product is listed already.`,
  },

  // What if.
  whatIfOf: 'What if we had more of',
  timeOn: (line: string) => `time on ${line}`,
  whatIfAmount: 'Each day; below 0 for less',
  whatIfOwn: 'Work it out',
  whatIf: 'What would one more worker or hour save?',
  whatIfNote: 'For a single day, use the buttons above the schedule, and undo the edit afterwards.',

  // Trouble.
  noPlant: 'There is no plant to plan. Drop in its files, or mend their faults.',
  planFirst: 'Plan first: the data has changed since the last plan.',
  isBusy: 'A search is running. Wait for it, or stop it.',
  planWasReplaced: 'Another tab has replaced that plan. Look at the one that is shown now before you accept it.',
  plantIsGone: 'Freshlot no longer has the plant of this tab. Drop its files in again.',
  unsaved: (why: string) => `What you see is not saved yet, and Freshlot keeps trying: ${why}`,
  unreadPlans: 'These saved files could not be opened',
  tooLarge: (mebibytes: number) => `The files are larger than the limit of ${mebibytes} MiB.`,
  unreadable: 'A file could not be read. Drop the files themselves, and not their folder.',
  lost: 'Freshlot does not answer. Is "freshlot serve" still running?',
};
