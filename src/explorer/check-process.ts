// A check runs in a process of its own, since a user's decoder may print, hang or crash, and is loaded anew once changed.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import type { FindingKind } from '../check/findings.js';
import { temporaryFile } from '../corpus/temporary.js';
import type { Guidance } from '../guidance/guidance.js';
import type { EngineData } from './engine/messages.js';

/** A finding as `--json` has it. */
export type CheckFinding = {
  kind: FindingKind;
  path: string;
  detail?: string;
  count: number;
  of: number;
  example: { file: string; line?: number; path?: string; value?: string };
};

/** `subject` is the decoder, the schema or the old corpus, as the user named it. */
export type CheckSetup = { subject: string };

/** What the process is sent, and what it sends back: each file that the check is made from, and then the findings. */
export type CheckJob = EngineData & { guidance: Guidance };
export type CheckMessage = { read: string } | { findings: CheckFinding[] };

/** With no `findings` the check has failed, and `output` says why. */
export type CheckResult = { findings?: CheckFinding[]; output: string };

export type CheckEvent = { kind: 'checking' } | { kind: 'checked'; result: CheckResult };

/** A decoder may log each sample. */
const mostOutput = 20_000;

/** Gives a function that ends the check, after which nothing more is told. */
export function runCheck(
  start: (env: NodeJS.ProcessEnv) => ChildProcess,
  job: CheckJob,
  listener: { onRead: (file: string) => void; onEnd: (result: CheckResult) => void },
): () => void {
  // A decoder that is stuck in a loop can only be killed, and then cannot remove its temporary files.
  const folder = temporaryFile();
  fs.mkdirSync(folder);
  const child = start({ ...process.env, TMPDIR: folder, TEMP: folder, NO_COLOR: '1' });
  child.on('close', () => fs.rm(folder, { recursive: true, force: true }, () => {}));
  let findings: CheckFinding[] | undefined;
  let output = '';
  let isOver = false;
  const end = (why: string): void => {
    if (!isOver) listener.onEnd({ findings, output: output.trim() || (findings ? '' : why) });
    isOver = true;
  };
  for (const stream of [child.stdout, child.stderr]) {
    // The end is kept, since that is where an error is.
    stream?.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-mostOutput);
    });
  }
  child.on('message', (message: CheckMessage) => {
    if ('findings' in message) findings = message.findings;
    else if (!isOver) listener.onRead(message.read);
  });
  child.on('error', ({ message }) => end(message));
  child.on('close', (code, signal) =>
    end(`The check ended with ${signal ?? `exit code ${code}`}, and gave no result.`),
  );
  child.send(job, () => {});
  return () => {
    isOver = true;
    child.kill('SIGKILL');
  };
}
