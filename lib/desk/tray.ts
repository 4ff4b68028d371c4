// The files that a plant is read from.
import { parse } from 'node:path';
import { readJson } from '../io/json';
import { readResultFile } from '../io/result-file';
import { isTableFile, type SourceFile } from '../io/source';
import { REQUIRED_TABLES } from '../io/tables/reading/find-tables';
import { tableNamed } from '../io/tables/words/names';
import { refuseAt } from '../language/phrase';
import { isResult } from '../plan/parse';
import type { Result } from '../plan/types';
import { LIMITS } from '../problem/limits';
import { sumBy } from '../support/collections';
import { keyOf } from './key';

export interface TrayFile {
  name: string;
  bytes: Uint8Array;
  /** Of its bytes. */
  key: string;
}

/** A result that was dropped in, for the next search to start from. */
export interface DroppedPlan {
  name: string;
  result: Result;
}

export const trayFile = (name: string, bytes: Uint8Array): TrayFile => ({ name, bytes, key: keyOf(bytes) });

export const keyOfFiles = (files: readonly TrayFile[]): string => keyOf(files.map(({ key }) => key));

export const sourceFileOf = ({ name, bytes }: TrayFile): SourceFile => ({ path: name, read: async () => bytes });

const holdsResult = async (file: TrayFile): Promise<boolean> =>
  /\.json$/i.test(file.name) && readJson(sourceFileOf(file)).then(isResult, () => false);

export async function sortUploads(uploads: TrayFile[]): Promise<{ plant: TrayFile[]; plan?: DroppedPlan }> {
  const areResults = await Promise.all(uploads.map(holdsResult));
  const plant = uploads.filter((_, at) => !areResults[at]);
  const file = uploads.find((_, at) => areResults[at]);
  if (!file) return { plant };
  const result = await readResultFile(sourceFileOf(file));
  return result.plan ? { plant, plan: { name: file.name, result } } : refuseAt(file.name, ['holdsNoPlan']);
}

/** A new table replaces one in the same slot. Only changeovers may take several. */
function slotOf({ name }: TrayFile): string {
  const table = tableNamed(parse(name).name);
  return table && table !== 'changeovers' ? table : name;
}

/** Tables that are no whole plant join those that are there. */
export function withUploads(present: readonly TrayFile[], uploads: readonly TrayFile[]): TrayFile[] {
  const areTables = uploads.every(({ name }) => isTableFile(name));
  if (!areTables && uploads.length > 1) refuseAt('', ['onePlantAtATime']);
  const slots = new Set(uploads.map(slotOf));
  const isWhole = !areTables || REQUIRED_TABLES.every((table) => slots.has(table));
  const kept = isWhole ? [] : present.filter((file) => isTableFile(file.name) && !slots.has(slotOf(file)));
  const files = [...kept, ...uploads].sort((a, b) => a.name.localeCompare(b.name));
  if (sumBy(files, ({ bytes }) => bytes.length) > LIMITS.fileBytes)
    refuseAt(uploads[0].name, ['tooLarge', LIMITS.fileBytes / 2 ** 20]);
  return files;
}
