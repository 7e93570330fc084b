// What the runners of `test:targets` share. Each builds a program that reads JSON texts, one to a line,
// and answers each with a line: `+` and the text encoded again, or `-` and the decoder's message.
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A program that .ci/install-tools gets from conda-forge: from there if it is installed, and else from the path. */
export function condaTool(name) {
  const installed = path.join('/opt/shapescope-languages/bin', name);
  return fs.existsSync(installed) ? installed : name;
}

/** Runs a tool to its end, at a low priority. One that is not installed is an error. */
export function runTool(tool, args, options) {
  return new Promise((resolve, reject) => {
    const child = execFile(tool, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) => {
      if (error?.code === 'ENOENT') reject(new Error(`${tool} is not on the path. See .ci/run for how to install it.`));
      else resolve({ ok: !error, output: stdout + stderr });
    });
    if (child.pid) os.setPriority(child.pid, Math.max(os.getPriority(), os.constants.priority.PRIORITY_BELOW_NORMAL));
  });
}

/**
 * Compiles builds as one program, and again without those that the compiler complains of.
 * `compile` gives the complaints, each of which names a file or folder `Job1`, `Job2`…
 *
 * @returns {Promise<Map<object, string>>} What was said of each build that is left out.
 */
export async function compileTogether(builds, compile) {
  const failures = new Map();
  for (let left = builds; left.length > 0; left = left.filter((build) => !failures.has(build))) {
    const complaints = await compile(left);
    if (complaints.length === 0) break;
    const before = failures.size;
    for (const build of left) {
      const own = complaints.filter((complaint) => /Job\d+/.exec(complaint)?.[0] === build.options.module);
      if (own.length > 0) failures.set(build, own.slice(0, 3).join('\n').slice(0, 4000));
    }
    if (failures.size === before) throw new Error(complaints.join('\n'));
  }
  return failures;
}

/** The result of one build. Its inputs and answers go through files, as a corpus can outgrow a string. */
export function roundTrip(program, args, { inputs }, folder) {
  const [questions, answers] = ['inputs.jsonl', 'answers.txt'].map((name) => path.join(folder, name));
  fs.writeFileSync(questions, '');
  const stdio = [fs.openSync(questions, 'r'), fs.openSync(answers, 'w'), 'pipe'];
  for (const text of inputs) fs.appendFileSync(questions, `${text}\n`);
  const { status, signal, stderr } = spawnSync(program, args, { stdio, encoding: 'utf8' });
  for (const descriptor of stdio.slice(0, 2)) fs.closeSync(descriptor);
  if (status !== 0) return { failure: `The program ended with ${status ?? signal}: ${stderr?.slice(0, 2000)}` };

  const bytes = fs.readFileSync(answers);
  const outcomes = [];
  for (let start = 0, end = bytes.indexOf('\n'); end >= 0; start = end + 1, end = bytes.indexOf('\n', start)) {
    const line = bytes.toString('utf8', start, end);
    outcomes.push(line.startsWith('+') ? { text: line.slice(1) } : { error: line.slice(1) });
  }
  return { outcomes };
}
