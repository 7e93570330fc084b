import { parentPort } from 'node:worker_threads';
import { type Job, work } from './work.js';

parentPort?.on('message', async ({ job, thread }: { job: Job; thread: number }) => {
  parentPort?.postMessage(await work(job, thread));
});
