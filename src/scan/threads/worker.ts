import { parentPort } from 'node:worker_threads';
import { type Message, unpack } from './pool.js';
import { shareArray } from './share-array.js';
import { work } from './work.js';

parentPort?.on('message', async ({ job, files, thread }: Message) => {
  parentPort?.postMessage(await work({ ...job, filesOf: (unit) => unpack(files, unit) }, thread, { shareArray }));
});
