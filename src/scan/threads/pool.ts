import fs from 'node:fs';
import type { Worker } from 'node:worker_threads';
import type { Corpus, CorpusFile } from '../../corpus/corpus.js';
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

/** The files of each unit as JSON, in shared memory. So a thread holds only those that it is reading, of maybe millions. */
type PackedFiles = { text: SharedArrayBuffer; ends: number[] };

export type Message = { job: Omit<Job, 'filesOf'>; files: PackedFiles; thread: number };

function pack(lists: CorpusFile[][]): PackedFiles {
  const texts = lists.map((files) => JSON.stringify(files));
  const text = new SharedArrayBuffer(texts.reduce((total, each) => total + Buffer.byteLength(each), 0));
  const bytes = Buffer.from(text);
  const ends: number[] = [];
  for (const each of texts) ends.push((ends.at(-1) ?? 0) + bytes.write(each, ends.at(-1) ?? 0));
  return { text, ends };
}

export function unpack({ text, ends }: PackedFiles, unit: number): CorpusFile[] {
  return JSON.parse(Buffer.from(text).toString('utf8', ends[unit - 1] ?? 0, ends[unit]));
}

/** Starts every thread of a job but the first, which is the caller's. */
export function workInThreads({ filesOf, ...job }: Job): Promise<Result | undefined>[] {
  if (job.threads === 1) return [];
  const files = pack(job.units.map((_, index) => filesOf(index)));
  return Array.from({ length: job.threads - 1 }, (_, index) => workInThread({ job, files, thread: index + 1 }));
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
