import fs from 'node:fs';
import type { Worker } from 'node:worker_threads';
import type { Corpus } from '../../corpus/corpus.js';
import type { ReadOptions } from '../../json/options.js';
import { threadCapacity } from './capacity.js';
import { costOf } from './units.js';
import type { Job, Result } from './work.js';

/** The bundle has this file beside every other. Unbundled code has none, and scans in one thread. */
const workerFile = new URL('./scan-worker.cjs', import.meta.url);

/** A thread takes time to start and to warm up, and gains nothing on less than this. */
const worthAThread = 48 * 1024 * 1024;

/** Kept between scans, with their compiled code. They do not keep the process alive. */
const idle = new Set<Worker>();

export function threadCount({ files }: Corpus, { jobs }: ReadOptions): number {
  const worthwhile = Math.floor(costOf(files) / worthAThread);
  const wanted = jobs ?? (worthwhile > 1 ? Math.min(worthwhile, threadCapacity()) : 1);
  return wanted > 1 && fs.existsSync(workerFile) ? wanted : 1;
}

/** Starts the threads that a scan will want, so that they load while something else is done. */
export function startThreads(corpus: Corpus, options: ReadOptions): void {
  const threads = threadCount(corpus, options);
  const wanted = threads > 1 ? Math.min(threads, threadCapacity()) - 1 : 0;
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

/** `files` is JSON, which crosses threads several times as fast as so many objects. */
export type Message = { job: Omit<Job, 'files'>; files: string; thread: number };

/** Starts every thread of a job but the first, which is the caller's. */
export function workInThreads({ files, ...job }: Job): Promise<Result | undefined>[] {
  const text = job.threads > 1 ? JSON.stringify(files) : '';
  return Array.from({ length: job.threads - 1 }, (_, index) => workInThread({ job, files: text, thread: index + 1 }));
}

function workInThread(message: Message): Promise<Result | undefined> {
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
    worker.postMessage(message);
  });
}
