// Node 20 counts the machine's cores even in a container that may use few of them.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** In cores, from the files of either cgroup version. */
function quotaIn(folder: string): number {
  const files = ['cpu.max', 'cpu.cfs_quota_us', 'cpu.cfs_period_us'];
  const [quota, period] = files.flatMap((name) => read(join(folder, name)).match(/\S+/g) ?? []).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** The process's cgroup and all those above it, in each hierarchy that can limit CPU time. */
function cgroupFolders(root: string): string[] {
  const memberships = [...read(join(root, 'proc/self/cgroup')).matchAll(/^\d+:([^:]*):(.*)$/gm)];
  const mounts = read(join(root, 'proc/self/mountinfo')).matchAll(
    /^(?:\S+ ){3}(\S+) (\S+) .*- cgroup(2?) \S+ (\S+)$/gm,
  );
  const hasCpu = (list: string): boolean => list.split(',').includes('cpu');
  return [...mounts].flatMap(([, top, mountPoint, isUnified, options]) => {
    if (!isUnified && !hasCpu(options)) return [];
    const own =
      memberships.find(([, controllers]) => (isUnified ? controllers === '' : hasCpu(controllers)))?.[2] ?? '';
    // A container's mount may begin part of the way down.
    const steps = (own.startsWith(top) ? own.slice(top.length) : '').split('/').filter(Boolean);
    return [[], ...steps.map((_, last) => steps.slice(0, last + 1))].map((path) => join(root, mountPoint, ...path));
  });
}

/** The tightest CPU quota on this process, in cores; Infinity if there is none. */
export const cpuQuota = (root = '/'): number => Math.min(...cgroupFolders(root).map(quotaIn));

/** A part of a core does not count: a thread too many would get the host throttled as well. */
export const usableCores = (): number => Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota())));
