import { Worker } from 'node:worker_threads';

/** Its first message must be a `Start`, so it can load before that is known. */
export function startEngineThread(): Worker {
  return new Worker(new URL('./explorer-worker.cjs', import.meta.url));
}
