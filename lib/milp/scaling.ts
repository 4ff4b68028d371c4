// Solvers work to absolute tolerances, so a plant in grams or in millions must be brought to
// ordinary magnitudes first. Units are powers of two, which change no digit of any number.
import type { Milp } from './types';

/** 1 if the magnitude is ordinary, else the unit that makes it so. */
export function unitFor(magnitude: number): number {
  const isOrdinary = magnitude === 0 || (magnitude >= 1 && magnitude <= 4096);
  return isOrdinary ? 1 : 2 ** (Math.round(Math.log2(magnitude)) - 6);
}

/** Rescales the rows and the objective in place. Returns what one unit of the new objective is worth. */
export function normalise({ objective, rowLower, rowUpper, rowStart, value }: Milp): number {
  for (let row = 0; row < rowLower.length; row++) {
    let least = Infinity;
    let most = 0;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      least = Math.min(least, Math.abs(value[entry]));
      most = Math.max(most, Math.abs(value[entry]));
    }
    const unit = most > 0 && (most < 1 || least > 1) ? unitFor(Math.sqrt(least * most)) : 1;
    if (unit === 1) continue;
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) value[entry] /= unit;
    rowLower[row] /= unit;
    rowUpper[row] /= unit;
  }

  // The lower quartile, so that a few huge penalties do not push ordinary costs below the tolerances.
  const costs = objective.filter((cost) => cost > 0).sort();
  const unit = costs.length ? unitFor(Math.max(costs[costs.length >> 2], costs.at(-1)! * 1e-12)) : 1;
  for (let column = 0; column < objective.length; column++) objective[column] /= unit;
  return unit;
}
