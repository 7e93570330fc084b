import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { formatProblem } from '../../src/problem/format.js';
import { Failure } from '../../src/problem/problem.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import { loadTarget } from '../../src/targets/registry.js';
import { firstDifference } from '../targets/harness/compare.js';
import { loadRunners } from '../targets/harness/runners.js';

/** The error that a reading ends with, as the user sees it. */
export function failureOf(read) {
  try {
    read();
  } catch (error) {
    if (error instanceof Failure) return error.problems.map(formatProblem).join('\n');
    throw error;
  }
  throw new Error('The reading did not fail.');
}

/** A model after being written as JSON Schema and read back. */
export async function throughSchema(model, options = {}) {
  const { files } = (await loadTarget('json-schema')).generate(model, options);
  return parseJsonSchema(files.map(({ path, text }) => ({ file: path, text })));
}

/** The first runner of a target, which has no options of its own. */
export async function runnerFor(target) {
  return (await loadRunners()).find((runner) => runner.target === target);
}

/** For each `{ model, inputs }`, the runner's result of decoding and encoding the inputs with the generated code. */
export async function runModels(targetName, cases) {
  const [target, runner] = await Promise.all([loadTarget(targetName), runnerFor(targetName)]);
  const builds = cases.map(({ model, inputs }, index) => {
    const options = { module: `Job${index + 1}` };
    return { name: options.module, model, options, files: target.generate(model, options).files, inputs };
  });
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'shapescope-declarations-'));
  try {
    return await runner.run(builds, folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** For each `{ name, model, values }`, what goes wrong when generated code decodes the values and encodes them again. */
export async function roundTripFaults(targetName, jobs) {
  const cases = jobs.map(({ model, values }) => ({ model, inputs: values.map((value) => JSON.stringify(value)) }));
  return (await runModels(targetName, cases)).flatMap(({ failure, outcomes = [] }, index) => {
    const faults = outcomes.flatMap(
      ({ text, error, crash }, at) => error ?? crash ?? firstDifference(cases[index].inputs[at], text) ?? [],
    );
    return [failure ?? [], faults].flat().map((fault) => `${jobs[index].name}: ${fault}`);
  });
}
