import { readdir } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import { isFolder } from '../io/files';
import { type ReadOptions, readProblem } from '../io/problem-file';
import { generate } from '../problem/generate';
import type { Problem } from '../problem/types';
import { times } from '../support/collections';
import { InputError, refuse } from '../support/errors';

export interface Instance {
  name: string;
  group: string;
  problem: Problem;
}

export const generatedInstances = (classes: readonly number[], count: number, firstSeed: number): Instance[] =>
  classes.flatMap((classNumber) =>
    times(count, (index) => {
      const problem = generate({ class: classNumber, seed: firstSeed + index });
      return { name: problem.name!, group: `class ${classNumber}`, problem };
    }),
  );

async function filesAt(path: string): Promise<string[]> {
  if (!(await isFolder(path))) return [path];
  const files = (await readdir(path)).filter((name) => /^[^.~].*\.(json|dat|xlsx)$/i.test(name));
  if (files.length === 0) refuse(path, 'holds no .json, .dat or .xlsx files');
  return files.sort().map((name) => join(path, name));
}

/** Files named class3-1.json and so on are grouped by class; any other is a group of its own. */
export async function fileInstances(paths: readonly string[], options: ReadOptions): Promise<Instance[]> {
  const instances: Instance[] = [];
  for (const file of (await Promise.all(paths.map(filesAt))).flat()) {
    const problem = await readProblem(file, options).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.faults.map(({ place, message }) => ({
          place: place.startsWith(file) ? place : `${file}, ${place}`,
          message,
        })),
      );
    });
    const classNumber = /^class(\d)-/.exec(basename(file))?.[1];
    instances.push({ name: basename(file), group: classNumber ? `class ${classNumber}` : parse(file).name, problem });
  }
  return instances;
}
