import { parentPort } from 'node:worker_threads';
import type { Message } from './pool.js';
import { shareArray } from './share-array.js';
import { work } from './work.js';

parentPort?.on('message', async ({ job, files, thread }: Message) => {
  parentPort?.postMessage(await work({ ...job, files: JSON.parse(files) }, thread, { shareArray }));
});
