// The two tables with a column per period: the schedule and the use of resources.
import type { Shift, Usage } from '../../plan/usage';
import type { Plant } from '../../problem/plant';
import { withRoundingRoom } from '../../problem/rules';
import { minBy, range } from '../../support/collections';
import { formatNumber, formatPercent, plural } from '../../support/text';
import { bar, type Markup, markup, table } from './markup';

/** As many as fit a landscape page. */
const MOST_PERIODS_ACROSS = 10;

function periodGrid(
  plant: Plant,
  items: readonly { id: string }[],
  cell: (item: number, period: number) => Markup,
): Markup {
  const blocks = Math.ceil(plant.periods / MOST_PERIODS_ACROSS);
  const across = Math.ceil(plant.periods / blocks);
  const tables = range(blocks).map((block) => {
    const periods = range(plant.periods).slice(block * across, (block + 1) * across);
    const rows = items.map(
      ({ id }, item) => markup`<tr><th>${id}</th>${periods.map((period) => cell(item, period))}</tr>`,
    );
    return table('grid', ['', ...periods.map((period) => plant.periodLabels[period])], rows);
  });
  return markup`<div class="scroll">${tables}</div>`;
}

function shiftCell({ open, lots, time }: Shift, capacity: number, names: Map<string, string | undefined>): Markup {
  if (!open) return markup`<td class="idle">${capacity > 0 ? 'closed' : 'shut'}</td>`;
  return markup`<td class="open"><small>${formatPercent(time / capacity, 0)} load</small>${bar(time / capacity)}
    ${lots.map(({ product, quantity }) => markup`<div class="lot"><span>${product}</span><b>${formatNumber(quantity, 1)}</b></div>${names.get(product) && markup`<small class="name">${names.get(product)}</small>`}`)}</td>`;
}

export function scheduleSection(plant: Plant, { shifts }: Usage): Markup {
  const names = new Map(plant.products.map(({ id, name }) => [id, name]));
  const cell = (line: number, period: number): Markup =>
    shiftCell(shifts[line][period], plant.lines[line].capacity[period], names);
  return markup`<section id="schedule"><h2>Schedule</h2>${periodGrid(plant, plant.lines, cell)}</section>`;
}

export function resourceSection(plant: Plant, { shifts, resourceUse }: Usage): Markup | undefined {
  if (plant.resources.length === 0) return undefined;
  const isTight = plant.resources.map(({ available }, resource) =>
    available.map((limit, period) =>
      plant.lines.some(
        ({ uses, opening }, line) =>
          opening[period] === 'free' &&
          !shifts[line][period].open &&
          resourceUse[resource][period] + uses[resource] > withRoundingRoom(limit),
      ),
    ),
  );
  const tightPeriods = isTight.map((flags) => flags.filter(Boolean).length);
  const bottleneck = minBy(range(tightPeriods.length), (resource) => -tightPeriods[resource])!;
  const finding = tightPeriods[bottleneck]
    ? markup`The bottleneck is <b>${plant.resources[bottleneck].id}</b>: in ${tightPeriods[bottleneck]} of ${plural(plant.periods, 'period')}, too little is left to open one of the closed lines. Red marks every such case.`
    : 'No resource keeps a line from opening.';
  const cell = (resource: number, period: number): Markup => {
    const [used, available] = [resourceUse[resource][period], plant.resources[resource].available[period]];
    return markup`<td class="${isTight[resource][period] && 'tight'}">${formatNumber(used)} of ${formatNumber(available)}${bar(available && used / available)}</td>`;
  };
  return markup`<section id="resources"><h2>Resources</h2><p>${finding}</p>${periodGrid(plant, plant.resources, cell)}</section>`;
}
