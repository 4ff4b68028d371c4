import type { Line, Product } from '../../../problem/types';
import { LISTED_LOTS, TABLES } from '../words/vocabulary';
import type { CellMap } from './cell-map';
import { lineOfLot } from './firm-lot-reader';
import type { Layout } from './layout';
import type { Register } from './register';
import type { SeriesReader } from './series-reader';

export function readListedLots(
  layout: Layout,
  products: Register<Product>,
  lines: Register<Line>,
  reader: SeriesReader,
  cells: CellMap,
): void {
  for (const field of LISTED_LOTS) {
    const series = layout[field];
    for (const { item, place, period, cell } of reader.entriesWithin(series, products, TABLES[field][0])) {
      const lineCell = cell.table.cell(cell.row, series!.columnOf('line'));
      const line = lineOfLot(lineCell, item, lines);
      if (line === undefined) continue;
      const index = (item[field] ??= []).push({ line, period }) - 1;
      cells.note(`${place}.${field}[${index}]`, lineCell);
    }
  }
}
