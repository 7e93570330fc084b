// Runs the user's command as a filter: one sample a line in, one answer a line out.
import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { fail } from '../problem/problem.js';
import type { Sample, Samples } from './findings.js';
import { clipped, parseValue, type Value } from './value.js';

type Child = ChildProcessByStdio<Writable, Readable, null>;

const contract = 'It must print one line of JSON for each line that it reads, and nothing else.';
const batchLength = 16_384;
const longestLine = 400_000_000;
const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Each sample with the command's answer to it. The samples are read twice, once to send and once to compare,
 * so none is held in memory however much the command buffers.
 */
export async function* answers(
  command: string,
  samples: Samples,
  timeoutSeconds: number,
): AsyncIterable<[Sample, Value]> {
  // In a group of its own, so that all of a shell pipeline can be stopped.
  const child = spawn(command, {
    shell: true,
    stdio: ['pipe', 'pipe', 'inherit'],
    detached: process.platform !== 'win32',
  });
  const stop = stopper(child);
  const ended = new Promise<string | undefined>((resolve) => {
    child.on('error', (error) => resolve(`could not be started (${error.message})`));
    child.on('exit', (code, signal) =>
      resolve(code === 0 ? undefined : signal ? `was killed by ${signal}` : `exited with code ${code}`),
    );
  });
  const refuse = (what: string, sample: Sample | undefined, hint = contract): never =>
    fail({
      title: 'The command failed',
      file: sample?.file,
      line: sample?.line,
      message: `\`${command}\` ${what}.`,
      hint,
    });

  // Taking input counts as progress, since a command may read everything before it answers.
  let timer: NodeJS.Timeout | undefined;
  function patiently<Result>(work: Promise<Result>, what: string, sample?: Sample): Promise<Result> {
    const stalled = new Promise((resolve) => {
      timer = setTimeout(resolve, Math.min(timeoutSeconds * 1000, 2 ** 31 - 1));
    }).then(() =>
      refuse(`${what} for ${timeoutSeconds} s`, sample, `${contract} If it is only slow, raise --timeout.`),
    );
    return Promise.race([work, stalled]).finally(() => {
      clearTimeout(timer);
      timer = undefined;
    });
  }
  async function* input(): AsyncIterable<string> {
    let batch = '';
    for await (const { text } of samples()) {
      batch += `${text}\n`;
      if (batch.length < batchLength) continue;
      timer?.refresh();
      yield batch;
      batch = '';
    }
    yield batch;
  }
  // A broken pipe is not the story: how the command ended, or which answer is missing, is.
  pipeline(input, child.stdin).catch(() => {});

  try {
    const lines = linesOf(child.stdout, () => refuse('printed a line without end', undefined));
    for await (const sample of samples()) {
      const line = await patiently(lines.next(), 'gave no answer to this sample', sample);
      if (line.done) {
        const how = await patiently(ended, 'closed its output and did not end', sample);
        return refuse(
          `${how ?? 'ended'} before it answered this sample`,
          sample,
          `${contract} If it buffers its output, a later sample may be the cause.`,
        );
      }
      const answer = parsed(line.value);
      if (answer === undefined)
        return refuse(`answered this sample with a line that is not JSON: \`${clipped(line.value, 80)}\``, sample);
      yield [sample, answer];
    }
    const extra = await patiently(lines.next(), 'answered every sample but did not end');
    if (!extra.done) refuse(`printed more lines than there are samples: \`${clipped(extra.value, 80)}\``, undefined);
    const how = await patiently(ended, 'answered every sample but did not end');
    if (how) refuse(`answered every sample, then ${how}`, undefined, 'It must exit with code 0.');
  } finally {
    stop();
  }
}

function parsed(line: string): Value | undefined {
  try {
    JSON.parse(line);
    return parseValue(line);
  } catch {
    return undefined;
  }
}

/** Lines that are not blank. Only a line feed ends one: JSON may hold the other separators. */
async function* linesOf(stream: Readable, onEndless: () => never): AsyncGenerator<string, void> {
  let open = '';
  for await (const chunk of stream.setEncoding('utf8')) {
    const [first, ...others] = String(chunk).split('\n');
    const lines = [open + first, ...others];
    open = lines.pop() ?? '';
    if (open.length > longestLine) onEndless();
    yield* lines.map((line) => line.trim()).filter((line) => line !== '');
  }
  if (open.trim() !== '') yield open.trim();
}

/** Gives a function that ends the command, and sees to it that the command does not outlive this process. */
function stopper(child: Child): () => void {
  function stop(): void {
    process.off('exit', stop);
    for (const signal of signals) process.off(signal, onSignal);
    try {
      if (process.platform === 'win32') child.kill();
      else if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
    child.stdin.destroy();
    child.stdout.destroy();
  }
  function onSignal(signal: NodeJS.Signals): void {
    stop();
    process.kill(process.pid, signal);
  }
  process.on('exit', stop);
  for (const signal of signals) process.on(signal, onSignal);
  return stop;
}
