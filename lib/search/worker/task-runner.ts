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
import type { WorkerContext } from './worker-context';

/** Carries out one worker's tasks, and builds what each needs when it is first needed. */
export class TaskRunner implements Tasks {
  private readonly context: WorkerContext;
  private readonly disposables: { dispose(): void }[] = [];
  private readonly greedy = lazy(() => greedyFlows(this.context.openings));
  private readonly portfolio = lazy(() => new Portfolio(this.context));
  private readonly pricer = lazy(() => this.own(new BlockPricer(this.context)));
  private readonly schedules = lazy(() => this.own(new ScheduleRelaxation(this.context.openings, this.context.meter)));
  private readonly explorer = lazy(() => {
    const { lineTables, openings, meter, random } = this.context;
    return new Explorer(lineTables().tables, openings, meter, random, (patterns) => {
      lineTables().scheduleSolved(patterns);
      return proposePatterns(this.context, patterns);
    });
  });

  constructor(
    private readonly setup: SearchSetup,
    index: number,
    meter: SharedMeter,
    private readonly listener: Listener,
  ) {
    const { plant, seed, tableMemory } = setup;
    const openings = new Openings(plant);
    const random = new Random(seed + 7919 * index);
    const buildTables = (): PatternTable[] =>
      wholeLines(openings, meter).map(
        (solver, line) =>
          new PatternTable(solver, openings.choices[line], plant.lines[line].openingCost, tableMemory[line]),
      );
    const hasTables = tableMemory.length > 0;
    this.context = {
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
    const { plant, meter, plan } = this.context;
    const { flows, iterations } = await sizeLots(plant, setupsOf(plant, hint), this.setup.engine);
    meter.count(0, iterations, 0);
    if (flows) plan.offer(flows);
    repairByAnnealing(this.context, hint, 'cold');
  }

  mend(hint: Flow[], focus: Focus): void {
    mend(this.context, hint, focus);
  }

  restore(best: Incumbent, earlier: Flow[], effort: number): Incumbent | undefined {
    return restoreEarlierLots(this.context, best, earlier, effort);
  }

  async construct(attempt: number, hint?: Flow[]): Promise<void> {
    const { context } = this;
    if (attempt === 0) {
      context.plan.offer(this.greedy());
      // The hierarchy takes its first prices from this plan, and the greedy pass wastes batches and changeovers.
      if (isLumpy(context.plant)) repairByAnnealing(context, this.greedy(), 'warm');
      return;
    }
    if (context.hasTables) await constructOnTables(context, 4 ** (attempt - 1), hint);
    if (hint || context.meter.bestCost === Infinity)
      repairByAnnealing(context, hint ?? this.greedy(), 'warm', 3 ** (attempt - 1));
  }

  improve(turn: HeuristicTurn): ReturnType<Tasks['improve']> {
    if (turn.best) this.context.plan.learn(JSON.parse(turn.best) as Flow[]);
    return this.portfolio().takeTurn(turn);
  }

  fillTable(line: number): void {
    this.context.lineTables().tables[line].fill();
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
    return rootsOf(this.context, this.schedules());
  }

  splitSchedules(node: ScheduleNode, elsewhere: number): ScheduleSplit {
    return splitNode(this.context, node, elsewhere);
  }

  solveWhole(task: WholeModelTask): ReturnType<Tasks['solveWhole']> {
    const { meter, plan } = this.context;
    return solveWholeModel(this.setup, task, meter, {
      plan: (flows) => plan.offer(flows),
      bound: (bound) => this.listener.bound(bound),
    });
  }

  findPackingCauses(): Cause[] {
    return packingCauses(this.setup.plant, this.context.meter);
  }

  end(): void {
    for (const disposable of this.disposables) disposable.dispose();
  }

  private own<T extends { dispose(): void }>(disposable: T): T {
    this.disposables.push(disposable);
    return disposable;
  }
}
