// Code that loops for ever never gives this thread back, so another thread keeps the time and breaks the loop.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { fail } from '../../problem/problem.js';
import type { Sample, Samples } from '../findings.js';
import type { Decoder } from './decoder.js';

/** `calls[0]` counts the starts and ends of calls, so it is odd during one. `calls[1]` is set once the alarm is heard. */
const watching = `
const { parentPort, workerData: { calls, millis } } = require('node:worker_threads');
for (let last = 0, since = Date.now(); last % 2 === 0 || Date.now() - since < millis; ) {
  Atomics.wait(calls, 1, 0, Math.min(millis / 4, 1000));
  const now = Atomics.load(calls, 0);
  if (now !== last) [last, since] = [now, Date.now()];
}
parentPort.postMessage('stuck');
if (Atomics.wait(calls, 1, 0, 1000) === 'timed-out') {
  const session = new (require('node:inspector').Session)();
  session.connectToMainThread();
  session.post('Runtime.terminateExecution', () => session.disconnect());
  setTimeout(() => {}, 60_000);
}`;

/** Runs a check, and fails with the sample that it is on if one call of the user's code takes over `seconds`. */
export async function withWatchdog<Result>(
  { decode, encode, ...others }: Decoder,
  samples: Samples,
  seconds: number,
  check: (decoder: Decoder, samples: Samples) => Promise<Result>,
): Promise<Result> {
  const calls = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(watching, { eval: true, execArgv: [], workerData: { calls, millis: 1000 * seconds } });
  const [{ console }, { exit }] = [globalThis, process];
  let current: Sample | undefined;
  let what = '';

  async function timed<Given>(description: string, call: () => Given | Promise<Given>): Promise<Given> {
    what = description;
    Atomics.add(calls, 0, 1);
    try {
      return await call();
    } finally {
      Atomics.add(calls, 0, 1);
    }
  }
  async function* noted(): AsyncIterable<Sample> {
    for await (current of samples()) yield current;
  }
  async function alarm(): Promise<never> {
    await once(worker, 'message');
    Atomics.store(calls, 1, 1);
    Atomics.notify(calls, 1);
    // The call that was broken off has not put these back.
    Object.assign(globalThis, { console });
    Object.assign(process, { exit });
    return fail({
      title: 'No answer',
      file: current?.file,
      line: current?.line,
      message: `${what} did not end in ${seconds} s.`,
      hint: 'It may loop for ever, or wait for a promise that never settles. If it is only slow, raise --timeout.',
    });
  }
  const decoder: Decoder = {
    ...others,
    decode: (json, isAltered) =>
      timed(`Decoding ${isAltered ? 'an altered copy of ' : ''}this sample`, () => decode(json, isAltered)),
    ...(encode && { encode: (result) => timed('Encoding this sample', () => encode(result)) }),
  };
  try {
    return await Promise.race([check(decoder, noted), alarm()]);
  } finally {
    await worker.terminate();
  }
}
