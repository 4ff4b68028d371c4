// Firm lots that their own shift cannot take. No shortage cost helps with those.
import type { FirmObstacle } from '../../language/en/causes';
import type { Cause } from '../../plan/types';
import { type Plant, type PlantFirmLot, productLabel } from '../../problem/plant';
import { timeLimit } from '../../problem/rules';
import { sum } from '../../support/collections';
import { causeOf } from './cause';
import { Needs, surpasses } from './needs';

function causesBy(
  needs: Needs,
  obstacleOf: (line: number, period: number, lots: PlantFirmLot[]) => FirmObstacle | false,
): Cause[] {
  const { lines, products, periodLabels } = needs.plant;
  return needs.firmLots.flatMap((byPeriod, line) =>
    byPeriod.flatMap((lots, period) => {
      const obstacle = lots.length > 0 && obstacleOf(line, period, lots);
      if (!obstacle) return [];
      const names = lots.map(({ product }) => productLabel(products[product]));
      return causeOf([['firmLotsClash', lines[line].id, names, periodLabels[period], obstacle]], {
        ...(lots.length === 1 && { product: products[lots[0].product].id }),
        line: lines[line].id,
        period,
      });
    }),
  );
}

export const firmLotCauses = (needs: Needs): Cause[] =>
  causesBy(needs, (index, period, lots) => {
    const line = needs.plant.lines[index];
    const time = needs.firmTime(index, period);
    const limit = timeLimit(line, period);
    if (line.opening[period] === 'closed') return { kind: line.capacity[period] === 0 ? 'shut' : 'pinned closed' };
    if (lots.length > line.maxProducts) return { kind: 'setups', most: line.maxProducts };
    return surpasses(time, limit) && { kind: 'time', time, limit };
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
    return sum(longest) > left && { kind: 'changeovers', left };
  });
  return [causeOf([['firmLotsInNoOrder']]), ...suspects];
}
