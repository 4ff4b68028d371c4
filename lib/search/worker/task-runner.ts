import { sizeLots } from '../../formulation/solution';
import type { Flow } from '../../plan/flows';
import { setupsOf } from '../../plan/setups';
import type { Cause } from '../../plan/types';
import { lazy } from '../../support/collections';
import { Random } from '../../support/random';
import { packingCauses } from '../diagnosis/packing';
import { isLumpy } from '../shared/decomposition';
import { Demands } from '../shared/demands';
import type { Incumbent } from '../shared/incumbent';
import { Openings } from '../shared/openings';
import type {
  Focus,
  HeuristicTurn,
  Listener,
  PricingAnswer,
  PricingRequest,
  RelaxationState,
  ScheduleNode,
  ScheduleRoots,
  ScheduleSplit,
  SearchSetup,
  Tasks,
  WholeModelTask,
} from '../shared/protocol';
import type { SharedMeter } from '../shared/shared-meter';
import type { Expansion, TreeNode } from '../shared/tree-node';
import { BlockPricer } from './blocks/block-pricer';
import { greedyFlows } from './heuristics/greedy';
import { mend } from './heuristics/mend';
import { constructOnTables, proposePatterns } from './heuristics/openings';
import { Portfolio } from './heuristics/portfolio';
import { repairByAnnealing } from './heuristics/setups';
import { restoreEarlierLots } from './restore';
import { rootsOf, splitNode } from './schedules/schedule-branching';
import { ScheduleRelaxation } from './schedules/schedule-relaxation';
import { wholeLines } from './tables/line-solver';
import { LineTables } from './tables/line-tables';
import { PatternTable } from './tables/pattern-table';
import { Explorer } from './tree/explorer';
import { solveWholeModel } from './whole-model';
import { WorkingPlan } from './working-plan';
import type { Workshop } from './workshop';

/** Carries out one worker's tasks, and builds what each needs when it is first needed. */
export class TaskRunner implements Tasks {
  private readonly workshop: Workshop;
  private readonly disposables: { dispose(): void }[] = [];
  private readonly greedy = lazy(() => greedyFlows(this.workshop.openings));
  private readonly portfolio = lazy(() => new Portfolio(this.workshop));
  private readonly pricer = lazy(() => this.own(new BlockPricer(this.workshop)));
  private readonly schedules = lazy(() =>
    this.own(new ScheduleRelaxation(this.workshop.openings, this.workshop.meter)),
  );
  private readonly explorer = lazy(() => {
    const { lineTables, openings, meter, random } = this.workshop;
    return new Explorer(lineTables().tables, openings, meter, random, (patterns) => {
      lineTables().scheduleSolved(patterns);
      return proposePatterns(this.workshop, patterns);
    });
  });

  constructor(
    private readonly setup: SearchSetup,
    index: number,
    meter: SharedMeter,
    private readonly listener: Listener,
  ) {
    const { plant, seed, tableMemory } = setup;
    const [openings, random] = [new Openings(plant), new Random(seed + 7919 * index)];
    const buildTables = (): PatternTable[] =>
      wholeLines(openings, meter).map(
        (solver, line) =>
          new PatternTable(solver, openings.choices[line], plant.lines[line].openingCost, tableMemory[line]),
      );
    const hasTables = tableMemory.length > 0;
    this.workshop = {
      plant,
      openings,
      meter,
      random,
      hasTables,
      plan: this.own(new WorkingPlan(setup, openings, random, meter, listener)),
      demands: lazy(() => new Demands(plant)),
      lineTables: lazy(() => this.own(new LineTables(hasTables ? buildTables() : [], openings, random, meter))),
    };
  }

  async repair(hint: Flow[]): Promise<void> {
    const { plant, meter, plan } = this.workshop;
    const { flows, iterations } = await sizeLots(plant, setupsOf(plant, hint), this.setup.engine);
    meter.count(0, iterations, 0);
    if (flows) plan.offer(flows);
    repairByAnnealing(this.workshop, hint, 'cold');
  }

  mend(hint: Flow[], focus: Focus): void {
    mend(this.workshop, hint, focus);
  }

  restore(best: Incumbent, earlier: Flow[], effort: number): Incumbent | undefined {
    return restoreEarlierLots(this.workshop, best, earlier, effort);
  }

  async construct(attempt: number, hint?: Flow[]): Promise<void> {
    const { workshop } = this;
    if (attempt === 0) {
      workshop.plan.offer(this.greedy());
      // The ladder takes its first prices from this plan, and the greedy pass wastes batches and changeovers.
      if (isLumpy(workshop.plant)) repairByAnnealing(workshop, this.greedy(), 'warm');
      return;
    }
    if (workshop.hasTables) await constructOnTables(workshop, 4 ** (attempt - 1), hint);
    if (hint || workshop.meter.bestCost === Infinity)
      repairByAnnealing(workshop, hint ?? this.greedy(), 'warm', 3 ** (attempt - 1));
  }

  improve(turn: HeuristicTurn): ReturnType<Tasks['improve']> {
    if (turn.best) this.workshop.plan.learn(JSON.parse(turn.best) as Flow[]);
    return this.portfolio().takeTurn(turn);
  }

  fillTable(line: number): void {
    this.workshop.lineTables().tables[line].fill();
  }

  expand(node: TreeNode): Promise<Expansion> {
    return this.explorer().expand(node);
  }

  priceBlocks(request: PricingRequest): Promise<PricingAnswer[]> {
    return this.pricer().price(request);
  }

  relaxSchedules(effort: number): RelaxationState {
    return this.schedules().raise(effort);
  }

  rootSchedules(): ScheduleRoots {
    return rootsOf(this.workshop, this.schedules());
  }

  splitSchedules(node: ScheduleNode, elsewhere: number): ScheduleSplit {
    return splitNode(this.workshop, node, elsewhere);
  }

  solveWhole(task: WholeModelTask): ReturnType<Tasks['solveWhole']> {
    const { meter, plan } = this.workshop;
    return solveWholeModel(this.setup, task, meter, {
      plan: (flows) => plan.offer(flows),
      bound: (bound) => this.listener.bound(bound),
    });
  }

  findPackingCauses(): Cause[] {
    return packingCauses(this.setup.plant, this.workshop.meter);
  }

  end(): void {
    for (const disposable of this.disposables) disposable.dispose();
  }

  private own<T extends { dispose(): void }>(disposable: T): T {
    this.disposables.push(disposable);
    return disposable;
  }
}
