// How many threads this process has cores and memory for. A container may have less of both than its machine.
import fs from 'node:fs';
import os from 'node:os';

/** A full window and tape, and a heap. Most threads take about a third of this. */
const bytesPerThread = 96 * 1024 * 1024;

export function threadCapacity(): number {
  const memory = Math.min(os.freemem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  // Node 20 counts the cores that the process may run on, but not its quota of their time.
  const cores = Math.min(os.availableParallelism(), quotaOfCores(readControlFile));
  // macOS reports as free only the memory that holds no cached file.
  const usable = process.platform === 'darwin' ? os.totalmem() / 2 : memory;
  // As much as two threads take is left for planning and generating.
  return Math.max(1, Math.min(cores, Math.floor(usable / bytesPerThread) - 2));
}

/** How many cores' time a container on Linux may use, in either version of control groups. */
export function quotaOfCores(read: (name: string) => string | undefined): number {
  const [quota, period] = read('cpu.max')?.split(' ') ?? [read('cpu/cpu.cfs_quota_us'), read('cpu/cpu.cfs_period_us')];
  const cores = Number(quota) / Number(period);
  return cores > 0 ? Math.ceil(cores) : Number.POSITIVE_INFINITY;
}

function readControlFile(name: string): string | undefined {
  try {
    return fs.readFileSync(`/sys/fs/cgroup/${name}`, 'utf8');
  } catch {
    return undefined;
  }
}
