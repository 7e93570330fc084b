import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadTarget } from '../../../src/targets/registry.js';
import { firstDifference } from './compare.js';

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {object} model
 * @property {object} [options] For the target.
 * @property {(string | {text: string, becomes?: string, unknown?: string, rejectedIn?: string[]})[]} accepts JSON
 *   texts that decode, and encode to themselves or to `becomes`. One with an `unknown` key is rejected, by that name,
 *   wherever records are closed. `rejectedIn` names the targets whose pages list the text as past their limits.
 * @property {(string | {text: string, mentions: string[]})[]} rejects JSON texts that fail, with these words.
 * @property {string[]} [decodersReject] More to reject, for what a schema can only describe.
 * @property {boolean} [respelled] Timestamps, numeric strings and JSON in strings may come back in another spelling.
 */

/** Declares one test for each job, all served by one run. */
export function proveTarget(runner, jobs) {
  describe(runner.label ?? runner.target, () => {
    let faults;
    beforeAll(async () => {
      faults = await findFaults(runner, jobs);
    });
    for (const [index, job] of jobs.entries()) test(job.name, () => expect(faults[index]).toEqual([]));
  });
}

/** For each job, what went wrong, in sentences. Set KEEP_BUILDS to a folder to read the generated code there. */
export async function findFaults(runner, jobs) {
  const target = await loadTarget(runner.target);
  const trials = jobs.map((job, index) => prepare(job, `Job${index + 1}`, target, runner));
  const ready = trials.filter((trial) => trial.build);
  const kept = process.env.KEEP_BUILDS;
  if (kept) fs.mkdirSync(kept, { recursive: true });
  const folder = fs.mkdtempSync(path.resolve(kept ?? os.tmpdir(), `shapescope-${runner.target}-`));
  try {
    const builds = ready.map(({ build }) => build);
    const results = await runner.run(builds, folder);
    return trials.map((trial) => (trial.build ? judge(trial, results[ready.indexOf(trial)], runner) : [trial.crash]));
  } finally {
    if (!kept) fs.rmSync(folder, { recursive: true, force: true });
  }
}

function prepare(job, module, target, runner) {
  const options = { ...job.options, ...runner.options, module };
  const declarations = job.model.declarations.map((each) =>
    each.module ? { ...each, module: module + each.module } : each,
  );
  const model = { ...job.model, declarations };
  const entryOf = (entry) => (typeof entry === 'string' ? { text: entry } : entry);
  const closed = options.strict || runner.validatesOnly;
  const checks = [
    ...job.accepts.map(entryOf).map(({ text, becomes = text, unknown, rejectedIn }) => {
      if (rejectedIn?.includes(runner.target)) return { text, mentions: [] };
      return closed && unknown !== undefined ? { text, mentions: [unknown] } : { text, becomes };
    }),
    ...[...job.rejects, ...((!runner.validatesOnly && job.decodersReject) || [])]
      .map(entryOf)
      .map(({ text, mentions = [] }) => ({ text, mentions })),
  ];
  try {
    const { files, warnings } = target.generate(model, options);
    // Integers may be rounded only where the target warns the user of it.
    const rounded = warnings.some((warning) => warning.includes('lose precision'));
    const allowances = { respelled: job.respelled, rounded };
    const inputs = checks.map(({ text }) => text);
    return { build: { name: job.name, model, options, files, inputs }, checks, allowances };
  } catch (error) {
    return { crash: `The target threw: ${error.stack}` };
  }
}

function judge({ build, checks, allowances }, result, runner) {
  if ('failure' in result) return [`${build.options.module} does not build: ${result.failure}`];
  if (result.outcomes.length !== checks.length) {
    return [`${checks.length} inputs gave ${result.outcomes.length} outcomes.`];
  }
  const faults = checks.flatMap((check, index) => {
    const fault = faultIn(check, result.outcomes[index], allowances, runner);
    return fault ? [`${build.options.module}: ${clip(check.text)} ${fault}`] : [];
  });
  return faults.length > 12 ? [...faults.slice(0, 12), `…and ${faults.length - 12} more`] : faults;
}

function faultIn({ becomes, mentions }, outcome, allowances, runner) {
  if ('crash' in outcome) return `crashed: ${outcome.crash}`;
  if (becomes === undefined) {
    if (!('error' in outcome)) return 'was accepted';
    const missing = mentions.filter((word) => !outcome.error.includes(word));
    return missing.length > 0 && `was rejected with no mention of ${missing.join(', ')}: ${clip(outcome.error)}`;
  }
  if ('error' in outcome) return `was rejected: ${clip(outcome.error)}`;
  const difference = !runner.validatesOnly && firstDifference(becomes, outcome.text, allowances);
  return difference && `came back changed at ${difference}`;
}

function clip(text) {
  return text.length > 400 ? `${text.slice(0, 200)} … ${text.slice(-200)}` : text;
}
