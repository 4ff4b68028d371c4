// Fix-and-optimize on the MILP back end. It alone can move production between routes.
import { buildModel } from '../../formulation/model';
import { readSetups, sizeLots, toStart } from '../../formulation/solution';
import { runMilp } from '../../milp/run';
import type { Engine } from '../../milp/types';
import { type Flow, toPlan } from '../../plan/flows';
import { type Plant, productsByLine } from '../../problem/plant';
import { range, sumBy } from '../../support/collections';
import type { Random } from '../../support/random';
import type { Meter } from '../meter';
import { Excerpt, type Neighbourhood } from './excerpt';

const NODES_PER_STEP = 60;

export class FixAndOptimize {
  private readonly makes: number[][];
  /** The number of free setups, which adapts so that most steps finish. */
  private size = 120;

  constructor(
    private readonly plant: Plant,
    private readonly random: Random,
    private readonly meter: Meter,
    private readonly engine: Engine,
  ) {
    this.makes = productsByLine(plant);
  }

  /** Solves one part of the plan again with the rest fixed. Returns the whole plan if that gained anything. */
  async step(flows: readonly Flow[]): Promise<Flow[] | undefined> {
    const { meter, engine } = this;
    const excerpt = new Excerpt(this.plant, flows, this.pickNeighbourhood());
    const { plant, flows: freed } = excerpt;
    const model = buildModel(plant, { kind: 'tight', setupsLeft: (line, period) => excerpt.setupsLeft(line, period) });
    const result = await runMilp(model.milp, {
      ...engine,
      headStart: Infinity,
      gap: 1e-5,
      start: toStart(plant, model, freed),
      nodeLimit: Math.min(NODES_PER_STEP, meter.nodesLeft),
      shouldStop: () => meter.isStopped,
    });
    meter.count(
      result.nodes,
      result.iterations,
      5000 + flows.length + (result.iterations * model.milp.rowLower.length) / 15,
    );
    this.size = Math.min(2000, Math.max(20, this.size * (result.status === 'optimal' ? 1.05 : 0.85)));

    if (!result.solution || result.objective! * model.costUnit >= toPlan(plant, freed).cost.total * (1 - 1e-7))
      return undefined;
    const { flows: better } = await sizeLots(plant, readSetups(model, result.solution), engine);
    return better && excerpt.rejoin(better);
  }

  /** A few lines, tied by shared products where possible, over a window of time. */
  private pickNeighbourhood(): Neighbourhood {
    const { plant, random, makes, size } = this;
    const busyLines = range(makes.length).filter((line) => makes[line].length > 0);
    const lines = [random.pick(busyLines)];
    for (let more = random.between(1, 3); more > 0; more--) {
      const tied = lines
        .flatMap((line) => makes[line])
        .flatMap((product) => plant.products[product].routes.map(({ line }) => line));
      const others = tied.filter((line) => !lines.includes(line));
      const next = random.pick(others.length && random.next() < 0.8 ? others : busyLines);
      if (!lines.includes(next)) lines.push(next);
    }
    const routes = sumBy(lines, (line) => makes[line].length);
    const width = Math.min(plant.periods, Math.max(random.between(3, 6), Math.round(size / routes)));
    const first = Math.max(0, Math.min(plant.periods - width, random.between(-1, plant.periods - width + 1)));
    const candidates = random.shuffled([...new Set(lines.flatMap((line) => makes[line]))]);
    return {
      lines: new Set(lines),
      products: candidates.slice(0, Math.ceil(size / width)),
      first,
      last: first + width - 1,
    };
  }
}
