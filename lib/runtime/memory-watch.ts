// The host watches its solvers' memory itself, since a solver's own thread may be busy while it grows.
import { readFileSync, writeFileSync } from 'node:fs';
import { minBy } from '../support/collections';
import { SolverError } from '../support/errors';
import { containerMemory } from './cgroups';

const POLL_MILLISECONDS = 20;
/** MiB of a container that stay free: for the host, and for what a solver takes between two polls. */
const RESERVE = { share: 0.1, least: 32, most: 256 };
/** A killed solver's memory is not free at once, and its neighbours should not die of it. */
const RELEASE_MILLISECONDS = 300;

interface Watched {
  pid(): number | undefined;
  /** In MiB. With none, the container's limit holds. */
  limit?: number;
  stop(error: SolverError): void;
}

const watched = new Set<Watched>();
let timer: NodeJS.Timeout | undefined;
let readContainer: ReturnType<typeof containerMemory>;
let lastStopAt = -Infinity;

export const overLimit = (limit: number): SolverError =>
  new SolverError('MEMORY_LIMIT', `The solver passed its memory limit of ${limit} MiB.`);

/** 0 where there is no /proc. */
function residentMiB({ pid }: Watched): number {
  try {
    return Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid()}/status`, 'utf8'))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

function poll(): void {
  for (const solver of watched)
    if (solver.limit !== undefined && residentMiB(solver) > solver.limit) solver.stop(overLimit(solver.limit));

  const unlimited = [...watched].filter(({ limit }) => limit === undefined);
  const container = unlimited.length > 0 && performance.now() > lastStopAt + RELEASE_MILLISECONDS && readContainer?.();
  if (!container) return;
  const { limit, free } = container;
  if (free >= Math.min(RESERVE.most, Math.max(RESERVE.least, RESERVE.share * limit))) return;
  lastStopAt = performance.now();
  const message = `The solver was stopped, as the container had nearly used up its ${Math.round(limit)} MiB of memory.`;
  minBy(unlimited, (solver) => -residentMiB(solver))!.stop(new SolverError('MEMORY_LIMIT', message));
}

/** Returns what ends the watch. */
export function watchMemory(solver: Watched): () => void {
  if (watched.size === 0) {
    readContainer = containerMemory();
    timer = setInterval(poll, POLL_MILLISECONDS).unref();
  }
  watched.add(solver);
  return () => {
    if (watched.delete(solver) && watched.size === 0) clearInterval(timer);
  };
}

/** For a solver process. If memory runs out all the same, Linux then kills it and not the host. */
export function volunteerForOutOfMemory(): void {
  try {
    writeFileSync('/proc/self/oom_score_adj', '1000');
  } catch {
    // Other systems have no such file.
  }
}
