// Writes the plants of docs/benchmarks.md, a folder for each table: node scripts/draw-plants.mjs FOLDER [SEED]
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { generate, writeProblem } from 'freshlot';

const EVERY_RULE = { weeks: 4, multiples: 0.6, overtime: 0.25, families: 4, secondRoutes: 0.3 };
const DAILY_RULES = { curing: 0.3, lifeLeft: 0.3, cover: 0.4 };

/** A batch is one to three days' demand. */
function inKettles({ products }) {
  for (const route of products.flatMap(({ routes }) => routes)) {
    route.lotMultiple *= 3;
    delete route.minLot;
  }
}

function scaleDemand({ products }, factor) {
  for (const product of products) product.demand = product.demand.map((quantity) => Math.round(factor * quantity));
}

/** With a quarter more of everything, most lines can open together. */
function withFullCrew(plant) {
  scaleDemand(plant, 1.4);
  for (const resource of plant.resources) resource.available = Math.ceil(1.25 * resource.available);
}

const SETS = {
  working: {
    'two-weeks': { weeks: 2 },
    'two-weeks-routes': { weeks: 2, secondRoutes: 0.35 },
    'four-weeks': { weeks: 4 },
    'four-weeks-routes': { weeks: 4, secondRoutes: 0.2 },
    'twin-lines': { weeks: 4, identicalLines: 2 },
    'long-tail': { weeks: 3, lines: 3, products: 180, maxProducts: 30 },
    'six-weeks': { weeks: 6, lines: 10, products: 100, secondRoutes: 0.2 },
    quarter: { weeks: 13 },
  },
  shapes: {
    '17-periods': { class: 5, periods: 17 },
    '28-periods': { class: 2, periods: 28 },
    '365-periods': { class: 2, periods: 365 },
    '100-lines': { class: 5, lines: 100, products: 1100 },
    'large-and-tight': { class: 5, periods: 60, products: 200 },
    'second-routes': { class: 2, secondRoutes: 0.2 },
    'one-line': { class: 1, lines: 1, products: 24, periods: 20, maxProducts: 12 },
  },
  floor: {
    overtime: { weeks: 2, overtime: 0.25 },
    batches: { weeks: 2, multiples: 0.6 },
    families: { weeks: 2, families: 4 },
    everything: { weeks: 4, multiples: 0.6, overtime: 0.25, families: 4, firmLots: 0.5 },
    'sequenced-class1': { class: 1, sequenced: true },
    'sequenced-class2': { class: 2, sequenced: true },
    'sequenced-class5': { class: 5, sequenced: true },
  },
  batches: {
    kettles: { ...EVERY_RULE, multiples: 1, adjust: inKettles },
    'small-batches': { ...EVERY_RULE, multiples: 1, secondRoutes: 0, lines: 5, products: 50, maxProducts: 10 },
    'peak-season': { ...EVERY_RULE, adjust: (plant) => scaleDemand(plant, 1.4) },
    'full-crew': { ...EVERY_RULE, adjust: withFullCrew },
    twins: { ...EVERY_RULE, secondRoutes: 0, identicalLines: 2 },
    'setup-matrix': { ...EVERY_RULE, families: undefined, sequenced: true, products: 80, maxProducts: 7 },
    big: { ...EVERY_RULE, lines: 10, products: 200, maxProducts: 10 },
  },
  daily: {
    'two-weeks': { weeks: 2, ...DAILY_RULES },
    'every-rule': { ...EVERY_RULE, ...DAILY_RULES },
  },
  classes: Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`class${number}`, { class: number }])),
};

const [folder, seed = 1] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node scripts/draw-plants.mjs FOLDER [SEED]');
for (const [set, plants] of Object.entries(SETS)) {
  await mkdir(join(folder, set), { recursive: true });
  for (const [name, { adjust, ...options }] of Object.entries(plants)) {
    const plant = generate({ ...options, seed: Number(seed) });
    adjust?.(plant);
    await writeProblem(join(folder, set, `${name}.json`), plant);
  }
}
