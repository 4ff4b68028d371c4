import { sumBy } from '../../support/collections';
import { linesFitKernel } from '../line/line-data';
import { PatternTable } from '../line/pattern-table';
import type { Openings } from '../openings';
import { MOST_PATTERN_BITS } from './master';

const MOST_TABLE_BYTES = 200 * 2 ** 20;
const MOST_MASTER_ROWS = 1500;

/** Whether the lines stand alone, and their patterns are few enough to list. */
export const fitsTables = ({ plant, choices, scarce }: Openings): boolean =>
  plant.products.every(({ routes }) => routes.length === 1) &&
  linesFitKernel(plant) &&
  choices.every(({ length }) => length <= MOST_PATTERN_BITS) &&
  sumBy(choices, PatternTable.bytesFor) <= MOST_TABLE_BYTES &&
  plant.lines.length + sumBy(scarce, ({ length }) => length) <= MOST_MASTER_ROWS;
