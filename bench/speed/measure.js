// Times whole processes. A command is a program and its arguments, and writes its peak memory in KiB to descriptor 3.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

export function scratchFile(name, text) {
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

// On Linux the peak of `getrusage` starts at the size of the parent process, and that in /proc does not.
const reportMemory = scratchFile(
  'memory.cjs',
  `const fs = require('node:fs');
  const peak = () => process.platform === 'linux'
    ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]
    : String(process.resourceUsage().maxRSS);
  if (require('node:worker_threads').isMainThread) process.on('exit', () => fs.writeSync(3, peak()));`,
);

/** A script for the Node that runs the benchmark. */
export const node = (...args) => [process.execPath, '--require', reportMemory, ...args];

const longestRunSeconds = 90;

/** Gives nothing if the process is stopped for its time. Exit code 1 is that of a check that found something. */
export function run([program, ...args]) {
  const start = performance.now();
  const { status, output, error } = spawnSync(program, args, {
    cwd: scratch,
    env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    timeout: 1000 * longestRunSeconds,
  });
  if (error?.code === 'ETIMEDOUT') return undefined;
  const mayFind = args.includes('check') || args.includes('diff');
  if (status !== 0 && !(status === 1 && mayFind)) throw new Error(`${args.join(' ')} failed:\n${error ?? output[2]}`);
  return { seconds: (performance.now() - start) / 1000, mebibytes: Number(output[3]) / 1024 };
}

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Runs the commands in turn, so that a slow spell falls on all alike, and gives the median cost of each.
 * After `seconds` it starts no further round.
 */
export function measure(commands, { rounds = 3, seconds = 15 } = {}) {
  const deadline = performance.now() + 1000 * seconds;
  const runs = [];
  do runs.push(commands.map(run));
  while (runs.length < rounds && performance.now() < deadline);
  return commands.map((_, index) => {
    const own = runs.map((round) => round[index]);
    if (own.includes(undefined)) return undefined;
    return { seconds: median(own.map((each) => each.seconds)), mebibytes: median(own.map((each) => each.mebibytes)) };
  });
}

/** The folder is alone in its parent, as quicktype wants the samples of one type. It is removed after use. */
export async function withCorpus(fill, use) {
  const parent = fs.mkdtempSync(path.join(scratch, 'corpus-'));
  const folder = path.join(parent, 'samples');
  fs.mkdirSync(folder);
  fill(folder);
  // Or else the disk is written while the first rounds run.
  spawnSync('sync', ['-f', folder]);
  const bytes = fs.readdirSync(folder).reduce((total, name) => total + fs.statSync(path.join(folder, name)).size, 0);
  const megabytes = (bytes / 1e6).toLocaleString('en', { maximumFractionDigits: bytes < 1e7 ? 1 : 0 });
  const result = await use(folder, `${megabytes} MB`);
  fs.rmSync(parent, { recursive: true });
  return result;
}
