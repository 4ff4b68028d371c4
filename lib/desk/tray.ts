import { parse } from 'node:path';
import { readJson } from '../io/json';
import { type ReadOptions, readSource } from '../io/problem-file';
import { readResultFile } from '../io/result-file';
import { isTableFile, type SourceFile, sourceOf } from '../io/source';
import { REQUIRED_TABLES } from '../io/tables/reading/find-tables';
import { tableNamed } from '../io/tables/words/names';
import { refuseAt } from '../language/phrase';
import { isResult } from '../plan/parse';
import type { Result } from '../plan/types';
import { LIMITS } from '../problem/limits';
import type { Problem } from '../problem/types';
import { sumBy } from '../support/collections';
import { type Fault, InputError, type Warning } from '../support/errors';

export interface Upload {
  name: string;
  bytes: Buffer;
}

/** A result with a plan, and its file if it came from one. */
export interface Start {
  name?: string;
  result: Result;
}

export type Horizon = Pick<ReadOptions, 'from' | 'to' | 'locale'>;

const fileOf = ({ name, bytes }: Upload): SourceFile => ({ path: name, read: async () => bytes });

const holdsResult = async (upload: Upload): Promise<boolean> =>
  /\.json$/i.test(upload.name) && readJson(fileOf(upload)).then(isResult, () => false);

async function readStart(upload: Upload): Promise<Start> {
  const result = await readResultFile(fileOf(upload));
  return result.plan ? { name: upload.name, result } : refuseAt(upload.name, ['holdsNoPlan']);
}

/** A new table replaces one with the same key. Only changeovers may take several. */
function keyOf({ name }: Upload): string {
  const table = tableNamed(parse(name).name);
  return table && table !== 'changeovers' ? table : name;
}

/** The files that a planner has dropped in, and the plant that they give. */
export class Tray {
  files: Upload[] = [];
  problem?: Problem;
  faults: Fault[] = [];
  warnings: Warning[] = [];
  private horizon: Horizon = {};

  /** Reads the plant again if anything has changed. Resolves to any earlier result among the files. */
  async update(uploads: readonly Upload[], horizon: Horizon): Promise<Start | undefined> {
    const isMoved = JSON.stringify(horizon) !== JSON.stringify(this.horizon);
    if (uploads.length === 0 && !isMoved) return undefined;
    const areResults = await Promise.all(uploads.map(holdsResult));
    const [earlier, plant] = [uploads.find((_, at) => areResults[at]), uploads.filter((_, at) => !areResults[at])];
    this.faults = [];
    const noteFaults = (error: unknown): undefined => {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(...error.faults);
    };
    if (plant.length > 0 || isMoved || !this.problem) await this.read(plant, horizon).catch(noteFaults);
    return earlier && readStart(earlier).catch(noteFaults);
  }

  private async read(uploads: Upload[], horizon: Horizon): Promise<void> {
    [this.problem, this.warnings, this.horizon] = [undefined, [], horizon];
    if (uploads.length > 0) this.files = this.withUploads(uploads);
    if (this.files.length === 0) return;
    const onWarning = (warning: Warning): void => void this.warnings.push(warning);
    this.problem = await readSource(sourceOf(this.files.map(fileOf)), { ...horizon, onWarning });
  }

  /** Tables that are no whole plant join those that are there. */
  private withUploads(uploads: Upload[]): Upload[] {
    const areTables = uploads.every(({ name }) => isTableFile(name));
    if (!areTables && uploads.length > 1) refuseAt('', ['onePlantAtATime']);
    const keys = new Set(uploads.map(keyOf));
    const isWhole = !areTables || REQUIRED_TABLES.every((table) => keys.has(table));
    const kept = isWhole ? [] : this.files.filter((file) => isTableFile(file.name) && !keys.has(keyOf(file)));
    const files = [...kept, ...uploads].sort((a, b) => a.name.localeCompare(b.name));
    if (sumBy(files, ({ bytes }) => bytes.length) > LIMITS.fileBytes)
      refuseAt(uploads[0].name, ['tooLarge', LIMITS.fileBytes / 2 ** 20]);
    return files;
  }
}
