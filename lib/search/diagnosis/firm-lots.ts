// Firm lots that their own shift cannot take. No shortage cost helps with those.
import type { Cause } from '../../plan/types';
import { type Plant, type PlantFirmLot, productLabel } from '../../problem/plant';
import { timeLimit } from '../../problem/rules';
import { sum } from '../../support/collections';
import { formatNumber, listWords, plural } from '../../support/text';
import { Needs, surpasses } from './needs';

function causesBy(
  needs: Needs,
  obstacleOf: (line: number, period: number, lots: PlantFirmLot[]) => string | false,
): Cause[] {
  const { lines, products, periodLabels } = needs.plant;
  return needs.firmLots.flatMap((byPeriod, line) =>
    byPeriod.flatMap((lots, period) => {
      const obstacle = lots.length > 0 && obstacleOf(line, period, lots);
      if (!obstacle) return [];
      const names = listWords(lots.map(({ product }) => productLabel(products[product])));
      return {
        message: `Line ${lines[line].id} has ${lots.length > 1 ? 'firm lots' : 'a firm lot'} of ${names} in period ${periodLabels[period]}, but ${obstacle}.`,
        ...(lots.length === 1 && { product: products[lots[0].product].id }),
        line: lines[line].id,
        period,
      };
    }),
  );
}

export const firmLotCauses = (needs: Needs): Cause[] =>
  causesBy(needs, (index, period, lots) => {
    const line = needs.plant.lines[index];
    const [time, limit] = [needs.firmTime(index, period), timeLimit(line, period)];
    if (line.opening[period] === 'closed') return line.capacity[period] === 0 ? 'it is shut' : 'it is pinned closed';
    if (lots.length > line.maxProducts) return `it may set up only ${plural(line.maxProducts, 'product')}`;
    return (
      surpasses(time, limit) &&
      `that takes ${formatNumber(time)} of time, setups included, and it has ${formatNumber(limit)}`
    );
  });

/** For a plant that is proven to have no plan even with all its demand dropped: the shifts that could be why. */
export function firmOrderCauses(plant: Plant): Cause[] {
  const needs = new Needs(plant);
  const suspects = causesBy(needs, (line, period, lots) => {
    const between = plant.lines[line].changeovers?.between;
    const families = lots.map(({ route }) => route.family);
    const [, ...longest] = families
      .map((to, at) =>
        Math.max(0, ...families.map((from, other) => (other === at ? 0 : (between?.[from][to].time ?? 0)))),
      )
      .sort((a, b) => a - b);
    const left = needs.freeTime(line, period);
    return sum(longest) > left && `they leave only ${formatNumber(left)} of time for their changeovers`;
  });
  return [{ message: 'The firm lots fit in no running order, whatever else is made.' }, ...suspects];
}
