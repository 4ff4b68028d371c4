import { toLpFile } from '../milp/lp-file';
import { toMpsFile } from '../milp/mps-file';
import type { Plant } from '../problem/plant';
import { buildModel, type ModelKind, refuseOversizedModel } from './model';

/** The model as a file for other solvers. Users' names appear only in comments. */
export function exportModel(plant: Plant, format: 'lp' | 'mps', kind: ModelKind): string {
  refuseOversizedModel(plant);
  const model = buildModel(plant, { kind, forExport: true });
  const title = `Freshlot, ${kind} model: ${plant.name ?? 'unnamed plant'}`;
  if (format === 'mps') return toMpsFile(model, [title]);
  const numbered = (noun: string, items: { id: string }[]): string[] =>
    items.map(({ id }, index) => `${noun} ${index + 1}: ${id}`);
  return toLpFile(model, [
    title,
    'make_LINE_PRODUCT_MADE_DUE, setup_LINE_PRODUCT_MADE, open_LINE_PERIOD',
    'where the plant has them: batches_LINE_PRODUCT_MADE, overtime_LINE_PERIOD, change_LINE_PERIOD_FROM_TO',
    ...numbered('line', plant.lines),
    ...numbered('product', plant.products),
    ...numbered('resource', plant.resources),
  ]);
}
