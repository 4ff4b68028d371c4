// The two tables with a column per period: the schedule and the use of resources.
import type { Shift, Usage } from '../../plan/usage';
import { isFree } from '../../problem/changeovers';
import { hasChangeovers, type Plant, type PlantProduct, routeOn } from '../../problem/plant';
import { withRoundingRoom } from '../../problem/rules';
import { minBy, range } from '../../support/collections';
import { formatNumber, formatPercent, plural } from '../../support/text';
import { changeWords } from '../wording';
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

function shiftCell(
  { open, lots, changes, time, overtime }: Shift,
  capacity: number,
  products: Map<string, PlantProduct>,
  line: number,
): Markup {
  if (!open) return markup`<td class="idle">${capacity > 0 ? 'closed' : 'shut'}</td>`;
  const entries = lots.map(({ product, period, quantity }, at) => {
    const own = products.get(product)!;
    const isFirm = period in routeOn(own, line)!.firm;
    return markup`${!isFree(changes[at]) && markup`<small class="change">changeover: ${changeWords(changes[at])}</small>`}<div class="lot"><span>${product}${isFirm && markup` <small>firm</small>`}</span><b>${formatNumber(quantity, 1)}</b></div>${own.name && markup`<small class="name">${own.name}</small>`}`;
  });
  return markup`<td class="open"><small>${formatPercent(time / capacity, 0)} load</small>${overtime > 0 && markup` <small class="overtime">overtime ${formatNumber(overtime, 1)}</small>`}${bar(time / capacity)}
    ${entries}</td>`;
}

export function scheduleSection(plant: Plant, { shifts }: Usage): Markup {
  const products = new Map(plant.products.map((product) => [product.id, product]));
  const note = hasChangeovers(plant) && markup`<p class="note">Lots are in running order.</p>`;
  const cell = (line: number, period: number): Markup =>
    shiftCell(shifts[line][period], plant.lines[line].capacity[period], products, line);
  return markup`<section id="schedule"><h2>Schedule</h2>${note}${periodGrid(plant, plant.lines, cell)}</section>`;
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
