// Runs the user's command as a filter: one sample a line in, one answer a line out.
import { type ChildProcess, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { onExit } from 'signal-exit';
import { fail } from '../../problem/problem.js';
import type { Sample, Samples } from '../findings.js';
import { parseValue } from '../values/from-tape.js';
import { clipped } from '../values/preview.js';
import type { Value } from '../values/value.js';

const contract = 'It must print one line of JSON for each line that it reads, and nothing else.';
const batchLength = 16_384;
const longestLine = 400_000_000;

/**
 * Each sample with the command's answer to it. The samples are read twice, once to send and once to compare,
 * so none is held in memory however much the command buffers.
 */
export async function* answers(
  command: string,
  texts: Samples<string>,
  samples: Samples,
  timeoutSeconds: number,
): AsyncIterable<[Sample, Value]> {
  // In a group of its own, so that all of a shell pipeline can be stopped.
  const child = spawn(command, {
    shell: true,
    stdio: ['pipe', 'pipe', 'inherit'],
    detached: process.platform !== 'win32',
  });
  const cancelOnExit = onExit(() => stop(child));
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
  function withTimeout<Result>(work: Promise<Result>, what: string, sample?: Sample): Promise<Result> {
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
    for await (const { value: text } of texts()) {
      batch += `${text}\n`;
      if (batch.length < batchLength) continue;
      timer?.refresh();
      yield batch;
      batch = '';
    }
    yield batch;
  }
  // A broken pipe is reported below, as how the command ended or which answer is missing.
  pipeline(input, child.stdin).catch(() => {});

  try {
    const lines = linesOf(child.stdout, () => refuse('printed a line without end', undefined));
    for await (const sample of samples()) {
      const line = await withTimeout(lines.next(), 'gave no answer to this sample', sample);
      if (line.done) {
        const how = await withTimeout(ended, 'closed its output and did not end', sample);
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
    const extra = await withTimeout(lines.next(), 'answered every sample but did not end');
    if (!extra.done) refuse(`printed more lines than there are samples: \`${clipped(extra.value, 80)}\``, undefined);
    const how = await withTimeout(ended, 'answered every sample but did not end');
    if (how) refuse(`answered every sample, then ${how}`, undefined, 'It must exit with code 0.');
  } finally {
    cancelOnExit();
    stop(child);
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

function stop(child: ChildProcess): void {
  try {
    if (process.platform === 'win32') child.kill();
    else if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
  child.stdin?.destroy();
  child.stdout?.destroy();
}
