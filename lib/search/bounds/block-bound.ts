import type { Plant } from '../../problem/plant';
import { minBy, sumBy, times } from '../../support/collections';
import type { Random } from '../../support/random';
import { ByLine } from '../line/by-line';
import type { Meter } from '../meter';
import { Openings } from '../openings';
import { Explorer } from '../tree/explorer';
import { fitsTables } from '../tree/fit';
import { Frontier } from '../tree/frontier';
import { rootNode } from '../tree/node';
import { pricedPlants, type Prices } from './priced-plants';

const LONGEST_SINGLE_WINDOW = 14;
const LONGEST_WINDOW = 10;
const MOST_LINE_WINDOWS = 200;

/** The tree over the openings of one window, on one thread. It wants only bounds, so it makes no plans. */
class WindowTree {
  readonly frontier: Frontier;
  readonly byLine: ByLine;
  effort = 0;
  private readonly explorer: Explorer;

  constructor(
    plant: Plant,
    private readonly meter: Meter,
    random: Random,
  ) {
    this.byLine = new ByLine(plant, meter, {});
    const { openings } = this.byLine;
    const tables = plant.lines.map((_, line) =>
      this.byLine.table(line, openings.certain[line], openings.choices[line]),
    );
    for (const table of tables) table.fill();
    const costOf = (patterns: number[]): number =>
      openings.pinnedCost + sumBy(tables, (table, line) => table.boundWithOpenings(patterns[line]));
    this.explorer = new Explorer(tables, openings, meter, random, async (patterns) => meter.noteCost(costOf(patterns)));
    this.frontier = new Frontier(rootNode(tables.length));
  }

  async step(): Promise<void> {
    const [node, before] = [this.frontier.take(this.meter.cutoff), this.meter.effort];
    if (node) this.frontier.replace(node, await this.explorer.expand(node));
    this.effort += this.meter.effort - before;
  }
}

/** A strong bound for plants that do not fit the tables whole: the sum of the trees' bounds on priced windows. */
export class BlockBound {
  /** Nothing if even the windows are too large. */
  static of(plant: Plant, prices: Prices, meter: Meter, random: Random): BlockBound | undefined {
    const count = plant.periods <= LONGEST_SINGLE_WINDOW ? 1 : Math.ceil(plant.periods / LONGEST_WINDOW);
    if (count * plant.lines.length > MOST_LINE_WINDOWS) return undefined;
    const edge = (window: number): number => Math.ceil((window * plant.periods) / count);
    const windows = times(count, (window) => ({ first: edge(window), last: edge(window + 1) - 1 }));
    const { plants, constant } = pricedPlants(plant, windows, prices);
    if (!plants.every((part) => fitsTables(new Openings(part)))) return undefined;
    // No window can be worth as much as this, so it cuts nothing off.
    const ceiling = 2 * (meter.bestCost + Math.abs(constant));
    return new BlockBound(
      plants.map((part) => new WindowTree(part, meter.scoped(ceiling), random)),
      constant,
      meter,
    );
  }

  private constructor(
    private readonly trees: WindowTree[],
    private readonly constant: number,
    private readonly meter: Meter,
  ) {}

  get bound(): number {
    return this.constant + (1 - 1e-12) * sumBy(this.trees, ({ frontier }) => frontier.bound);
  }

  get hasConverged(): boolean {
    return this.trees.every(({ frontier }) => frontier.isExhausted);
  }

  async climb(effort: number): Promise<void> {
    const deadline = this.meter.effort + effort;
    while (this.meter.effort < deadline && !this.meter.isStopped && !this.hasConverged)
      await minBy(this.trees, (tree) => (tree.frontier.isExhausted ? Infinity : tree.effort))!.step();
  }

  dispose(): void {
    for (const { byLine } of this.trees) byLine.dispose();
  }
}
