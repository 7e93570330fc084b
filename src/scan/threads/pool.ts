import fs from 'node:fs';
import os from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Corpus } from '../../corpus/corpus.js';
import type { ReadOptions } from '../../json/options.js';
import { costOf } from './units.js';
import type { Job, Result } from './work.js';

/** The bundle has this file beside every other. Unbundled code has none, and scans in one thread. */
const workerFile = new URL('./scan-worker.cjs', import.meta.url);

/** A thread takes time to start and to warm up, and gains nothing on less than this. */
const worthAThread = 48 * 1024 * 1024;

/** Each takes about 30 MiB, so more are started only when asked for. */
const mostByDefault = 4;

/** Kept between scans, with their compiled code. They do not keep the process alive. */
const idle = new Set<Worker>();

export function threadCount({ files }: Corpus, { jobs }: ReadOptions): number {
  const cost = files.reduce((total, file) => total + costOf(file), 0);
  const wanted = jobs ?? Math.min(os.availableParallelism(), mostByDefault, Math.floor(cost / worthAThread));
  return wanted > 1 && fs.existsSync(workerFile) ? wanted : 1;
}

/** Starts the threads that a scan will want, so that they load while something else is done. */
export function startThreads(corpus: Corpus, options: ReadOptions): void {
  const wanted = Math.min(threadCount(corpus, options), os.availableParallelism()) - 1;
  while (idle.size < wanted) idle.add(startWorker());
}

function startWorker(): Worker {
  // Loaded only here, since most runs start no thread.
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  // A scan makes little garbage, and the usual nursery would be most of a thread's memory.
  const worker = new Worker(workerFile, { resourceLimits: { maxYoungGenerationSizeMb: 6 } });
  worker.unref();
  worker.on('error', () => idle.delete(worker));
  return worker;
}

export function workInThread(job: Job, thread: number): Promise<Result | undefined> {
  const [worker = startWorker()] = idle;
  idle.delete(worker);
  worker.ref();
  return new Promise((resolve, reject) => {
    worker.once('error', reject);
    worker.once('message', (result: Result | undefined) => {
      worker.off('error', reject);
      worker.unref();
      idle.add(worker);
      resolve(result);
    });
    worker.postMessage({ job, thread });
  });
}
