import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { SolverError } from '../support/errors';

const LIBRARY = /^libcplex(\d*)\.(so|dylib)$/;
/** The folders that lead from an IBM install, or a Python environment, to the library. */
const ON_THE_WAY = /^(ibm|ilog|cplex.*|bin|lib|_internal|site-packages|python3.*|(x86-64|arm64|ppc64le)_.*)$/i;
const DEEPEST = 6;

function librariesUnder(folder: string, depth = 0): string[] {
  try {
    return readdirSync(folder).flatMap((name) => {
      if (LIBRARY.test(name)) return [join(folder, name)];
      return depth < DEEPEST && ON_THE_WAY.test(name) ? librariesUnder(join(folder, name), depth + 1) : [];
    });
  } catch {
    return [];
  }
}

/** File names carry the release: 1280 is 12.8.0, 12100 is 12.10.0 and 2211 is 22.1.1. */
function releaseOf(path: string): number {
  const digits = /(\d*)\.\w+$/.exec(path)![1];
  return Number(digits.slice(0, 2)) * 1000 + Number(digits.slice(2));
}

function usualFolders(): string[] {
  const named = Object.entries(process.env).filter(([name]) =>
    /^(CPLEX_STUDIO_DIR\w*|VIRTUAL_ENV|CONDA_PREFIX)$/.test(name),
  );
  return [
    ...named.map(([, folder]) => folder!),
    '/opt',
    '/Applications',
    homedir(),
    join(homedir(), '.local'),
    '/usr/local',
  ];
}

/** The library at or under `given` or FRESHLOT_CPLEX, else the newest in the usual install folders. */
export function findCplexLibrary(given: string | undefined = process.env.FRESHLOT_CPLEX): string {
  if (given && statSync(given, { throwIfNoEntry: false })?.isFile()) return resolve(given);
  const found = (given ? [given] : usualFolders()).flatMap((folder) => librariesUnder(resolve(folder)));
  if (found.length) return found.reduce((a, b) => (releaseOf(b) > releaseOf(a) ? b : a));
  throw new SolverError(
    'CPLEX_NOT_FOUND',
    `No CPLEX library (libcplex*.so) was found ${given ? `at ${given}` : 'in the usual folders'}. ` +
      'Give its file or install folder in the cplexLibrary option or in FRESHLOT_CPLEX.',
  );
}
