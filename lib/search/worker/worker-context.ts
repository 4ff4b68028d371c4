import type { Plant } from '../../problem/plant';
import type { Random } from '../../support/random';
import type { Demands } from '../shared/demands';
import type { Openings } from '../shared/openings';
import type { SharedMeter } from '../shared/shared-meter';
import type { LineTables } from './tables/line-tables';
import type { WorkingPlan } from './working-plan';

/** What the tasks of one worker have in common. The functions build their values on first use. */
export interface WorkerContext {
  plant: Plant;
  openings: Openings;
  meter: SharedMeter;
  random: Random;
  plan: WorkingPlan;
  demands(): Demands;
  /** Whether the search keeps pattern tables for the whole horizon. Without, `lineTables` has none. */
  hasTables: boolean;
  lineTables(): LineTables;
}
