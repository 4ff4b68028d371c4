// Identical lines differ in nothing but their hours, pins, and firm, agreed and barred lots. On a day when both have the
// same hours, lots and change costs and are free to open, they could trade all their work.
import { type Plant, routeOn } from '../../../problem/plant';
import { changeCostOf } from '../../../problem/rules';
import { groupBy } from '../../../support/collections';
import type { Shift } from '../../shared/openings';

const OWN_FIELDS = ['id', 'line', 'capacity', 'overtime', 'opening', 'firmOnly', 'firm', 'agreed', 'barred'];

function likeness(plant: Plant, line: number): string {
  const routes = plant.products.map((product) => routeOn(product, line));
  return JSON.stringify([plant.lines[line], routes], (key, value) => (OWN_FIELDS.includes(key) ? undefined : value));
}

/** The shifts of each set of identical lines, or of a line that has no equal. */
export function byIdenticalLines<T extends Shift>(plant: Plant, shifts: readonly T[]): T[][] {
  const lines = [...groupBy(shifts, ({ line }) => line)];
  const sets = groupBy(lines, ([line]) => lines.length > 1 && likeness(plant, line));
  return [...sets.values()].map((alike) => alike.flatMap(([, own]) => own));
}

function shiftLikeness(plant: Plant, { line, period }: Shift): string {
  const { capacity, overtime } = plant.lines[line];
  const routes = plant.products.flatMap((product) => routeOn(product, line) ?? []);
  const lots = routes.map((route) => route.barred[period] ?? changeCostOf(plant, route, period));
  return `${period} ${capacity[period]} ${overtime[period]} ${lots}`;
}

/** The shifts in sets that could trade their work. Any plan may as well open those of a set in this order. */
export const interchangeableShifts = <T extends Shift>(plant: Plant, shifts: readonly T[]): T[][] =>
  byIdenticalLines(plant, shifts).flatMap((alike) => {
    if (alike.every(({ line }) => line === alike[0].line)) return alike.map((shift) => [shift]);
    return [...groupBy(alike, (shift) => shiftLikeness(plant, shift)).values()];
  });
