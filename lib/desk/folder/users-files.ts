// The planner's own files in the folder, which are only ever read.
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { readBytes, refuseFileError } from '../../io/files';
import { holdsProblem } from '../../io/holds-problem';
import { isTableFile } from '../../io/source';
import type { Correction } from '../../io/tables/reading/corrections';
import { REQUIRED_TABLES } from '../../io/tables/reading/find-tables';
import { tableNamed } from '../../io/tables/words/names';
import { largest } from '../../support/collections';
import { type Fault, InputError } from '../../support/errors';
import { type TrayFile, trayFile, withUploads } from '../tray';
import { readCorrections } from './corrections-file';

/** A name that begins with `~` or `.` is a spreadsheet program's lock. */
const WHOLE_PLANT = /^[^.~].*\.(xlsx|xlsm|json)$/i;
const WORKBOOK = /\.xls[xm]$/i;

interface Entry {
  name: string;
  size: number;
  changedAt: number;
}

export interface UsersPlant {
  files: TrayFile[];
  /** From a `columns` file beside a workbook. */
  corrections: Correction[];
  /** If they could not be read. */
  faults: Fault[];
}

export const NO_PLANT: UsersPlant = { files: [], corrections: [], faults: [] };

export class UsersFiles {
  private known = { listing: '', plant: NO_PLANT };

  constructor(private readonly root: string) {}

  /** The same object for as long as no file changes. */
  async plant(): Promise<UsersPlant> {
    const entries = await this.entries();
    const listing = JSON.stringify(entries);
    if (listing === this.known.listing) return this.known.plant;
    try {
      this.known = { listing, plant: await this.read(await this.newestPlant(entries), entries) };
      return this.known.plant;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // A file that is locked now may be free at the next look.
      const isSame = JSON.stringify(error.faults) === JSON.stringify(this.known.plant.faults);
      this.known = { listing: '', plant: isSame ? this.known.plant : { ...NO_PLANT, faults: error.faults } };
      return this.known.plant;
    }
  }

  /** The newest first. Links are left out, since they may lead anywhere. */
  private async entries(): Promise<Entry[]> {
    const names = await readdir(this.root).catch((error) => refuseFileError(this.root, error));
    const entries = names
      .filter((name) => WHOLE_PLANT.test(name) || isTableFile(name))
      .map(async (name) => {
        const found = await lstat(join(this.root, name)).catch(() => undefined);
        return found?.isFile() ? [{ name, size: found.size, changedAt: found.mtimeMs }] : [];
      });
    return (await Promise.all(entries))
      .flat()
      .sort((a, b) => b.changedAt - a.changedAt || b.name.localeCompare(a.name));
  }

  private async newestPlant(entries: readonly Entry[]): Promise<Entry[]> {
    const tables = entries.filter(({ name }) => isTableFile(name));
    const hasTables = tables.length >= REQUIRED_TABLES.length && (await holdsProblem(this.root));
    const tablesChangedAt = largest(tables.filter((entry) => !isColumnsFile(entry)).map(({ changedAt }) => changedAt));
    for (const entry of entries.filter(({ name }) => WHOLE_PLANT.test(name))) {
      if (hasTables && tablesChangedAt > entry.changedAt) break;
      if (await holdsProblem(join(this.root, entry.name))) return [entry];
    }
    if (hasTables) return tables;
    // Its sheets may have names that only corrections can explain.
    const workbook = entries.find(({ name }) => WORKBOOK.test(name));
    return workbook ? [workbook] : tables;
  }

  private async read(chosen: readonly Entry[], entries: readonly Entry[]): Promise<UsersPlant> {
    if (chosen.length === 0) return NO_PLANT;
    const files: TrayFile[] = [];
    for (const { name } of chosen) files.push(trayFile(name, await readBytes(join(this.root, name))));
    const columns = entries.find((entry) => isColumnsFile(entry) && !chosen.includes(entry));
    const corrections = columns ? await readCorrections(join(this.root, columns.name)) : [];
    return { files: withUploads([], files), corrections, faults: [] };
  }
}

const isColumnsFile = ({ name }: Entry): boolean =>
  isTableFile(name) && tableNamed(name.replace(/\.\w+$/, '')) === 'columns';
