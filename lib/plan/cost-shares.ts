// The parts of a plan's cost that one line or one product causes.
import type { Plant } from '../problem/plant';
import { costOf } from './cost';
import type { Cost, Plan } from './types';

export const LINE_PARTS = ['opening', 'setup', 'production', 'overtime'] as const;
export const PRODUCT_PARTS = ['setup', 'production', 'holding', 'backlog', 'shortage', 'waste', 'cover'] as const;

export function costOfLine(plant: Plant, plan: Plan, index: number): Pick<Cost, (typeof LINE_PARTS)[number]> {
  const isOwn = ({ line }: { line: string }): boolean => line === plant.lines[index].id;
  return costOf(plant, {
    openings: plan.openings.filter(isOwn),
    lots: plan.lots.filter(isOwn),
    fromStock: [],
    shortages: [],
  });
}

/** Changeovers are between two products, and so are left to the lines. */
export function costOfProduct(plant: Plant, plan: Plan, index: number): Pick<Cost, (typeof PRODUCT_PARTS)[number]> {
  const isOwn = ({ product }: { product: string }): boolean => product === plant.products[index].id;
  const lines = plant.lines.map((line) => ({ ...line, changeovers: undefined }));
  return costOf(
    { ...plant, lines, products: [plant.products[index]] },
    {
      openings: [],
      lots: plan.lots.filter(isOwn),
      fromStock: plan.fromStock.filter(isOwn),
      shortages: plan.shortages.filter(isOwn),
    },
  );
}
