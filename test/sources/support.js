import { formatProblem } from '../../src/problem/format.js';
import { Failure } from '../../src/problem/problem.js';
import { parseJsonSchema } from '../../src/sources/json-schema/read.js';
import { loadTarget } from '../../src/targets/registry.js';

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
