import fs from 'node:fs';
import os from 'node:os';

/** Asking for this many sizes takes about twice as long as starting a thread. */
const worthAThread = 20_000;

// It works from the last file back, until it meets the caller. A size is noted plus one, so that 0 means not known.
const helper = `
  const { statSync } = require('node:fs');
  const { joined, known } = require('node:worker_threads').workerData;
  const paths = joined.split('\\0');
  for (let index = paths.length - 1; index >= 0 && Atomics.load(known, index) === 0; index--) {
    const { size } = statSync(paths[index]);
    if (size < 2 ** 30) Atomics.store(known, index, size + 1);
  }`;

/**
 * Gives a function from an index of `paths` to that file's size, which throws what the file system throws. It is
 * quickest if asked in order: for very many files a second thread then finds the later sizes, and is never waited for.
 */
export function sizeFinder(paths: string[]): (index: number) => number {
  const known = new Int32Array(new SharedArrayBuffer(4 * paths.length));
  if (paths.length >= worthAThread && os.availableParallelism() > 1) startHelper(paths.join('\0'), known);
  return (index) => {
    const noted = Atomics.exchange(known, index, -1);
    return noted > 0 ? noted - 1 : fs.statSync(paths[index] as string).size;
  };
}

/** If it fails, its work is left to the caller. */
function startHelper(joined: string, known: Int32Array): void {
  try {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const resourceLimits = { maxYoungGenerationSizeMb: 2 };
    new Worker(helper, { eval: true, execArgv: [], resourceLimits, workerData: { joined, known } })
      .on('error', () => {})
      .unref();
  } catch {
    // Threads may be forbidden.
  }
}
