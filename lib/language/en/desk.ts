// The page of `freshlot serve`.
import { formats } from './formats';

const { number, count } = formats;

export const desk = {
  title: 'Freshlot: production planning',
  yourPlant: 'Your plant',
  drop: 'Drop a workbook, CSV tables or JSON here, or',
  choose: 'choose files',
  starter: 'Download a filled-in workbook to start from',
  horizonAndTime: 'Horizon and time',
  from: 'First day',
  to: 'Last day',
  seconds: 'Seconds to search',
  locale: 'Numbers and dates (--locale)',
  anyLocale: 'as the files show',
  plan: 'Plan',
  planOn: 'Plan on from the last plan',
  planAfresh: 'Plan afresh',
  whatIf: 'What would one more worker or hour save?',
  stop: 'Stop and keep the best so far',
  print: 'Print',
  download: 'Download',
  downloads: { xlsx: 'workbook', html: 'page', json: 'JSON, to start from another day' },
  fileNames: { starter: 'plant', result: 'plan' },
  size: (products: number, lines: number, periods: number) =>
    `${count(products, 'product')}, ${count(lines, 'line')}, ${count(periods, 'period')}`,
  startsFrom: (name: string) => `Earlier plan: ${name}`,
  faults: 'Mend these, and drop the files in again',
  moreFaults: (rest: number, isCut: boolean) => `and ${isCut ? 'over ' : ''}${number(rest)} more`,
  outdated: 'The plan below was made before the last change to the data or the horizon.',
  improved: 'The what-if came upon a cheaper plan for the plant as it is, which is now the one below.',
  tooLarge: (mebibytes: number) => `The files are larger than the limit of ${mebibytes} MiB.`,
  unreadable: 'A file could not be read. Drop the files themselves, and not their folder.',
  lost: 'Freshlot does not answer. Is "freshlot serve" still running?',
};
