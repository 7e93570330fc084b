// The public API. All else in the package may change.
import { findCorpus } from './corpus/find.js';
import { readNamedGuidance } from './guidance/file/read.js';
import type { GenerateOptions } from './guidance/generate-options.js';
import { noGuidance } from './guidance/guidance.js';
import { parsePath } from './guidance/path.js';
import { sourceFor } from './guidance/which-samples.js';
import { analyze } from './infer/analyze.js';
import { refuseContradictions } from './infer/refuse-contradictions.js';
import { withSeen } from './infer/seen.js';
import { requireSamples } from './json/samples/require-samples.js';
import type { Model } from './model/model.js';
import { Failure, fail, type Problem } from './problem/problem.js';
import { loadTarget } from './targets/registry.js';
import { runTarget } from './targets/run-target.js';
import type { Generated, Target, TargetOptions } from './targets/target.js';

export type * from './model/model.js';
export type { Generated, GenerateOptions, Problem, Target, TargetOptions };
export { Failure };

export type InferOptions = {
  /** The path of a guidance file. None is read unless it is named. */
  guidance?: string;
  /** The name of the root type. */
  name?: string;
  /** A path such as `$.Records[*]`, whose values are the samples. By default the `at` of the guidance. */
  at?: string;
  /** Leave out invalid documents, and list them among the warnings. */
  skipInvalid?: boolean;
  /** Add bounds and examples to the model, which JSON Schema's `bounds`, `examples` and `formats` need. */
  seen?: boolean;
};

/**
 * Infers the model of some files, folders or globs.
 * With no samples, those of the guidance's `roots` are read. Throws a `Failure` over bad input, or guidance that a sample contradicts.
 */
export async function infer(
  samples: string[],
  options: InferOptions = {},
): Promise<{ model: Model; warnings: Problem[] }> {
  const { guidance: file, name, skipInvalid } = options;
  const guidance = file === undefined ? noGuidance : readNamedGuidance(file);
  const { roots } = samples.length > 0 ? noGuidance : sourceFor({}, guidance);
  if (samples.length === 0 && !roots) fail({ title: 'No samples', message: 'No samples are given.' });
  const { at, each, log, allowNan } = sourceFor({ samples, at: options.at }, guidance);
  const reading = { rootName: name, at: at === undefined ? undefined : parsePath(at) };
  const corpus = await findCorpus(samples, { ...reading, roots, each, log, allowNan });
  const { analysis, invalid, warnings } = await analyze(corpus, guidance, reading);
  if (invalid.length > 0 && !skipInvalid) throw new Failure(invalid);
  await requireSamples(analysis.samples, corpus, reading, invalid);
  await refuseContradictions(analysis, corpus);
  return {
    model: options.seen ? withSeen(analysis) : analysis.model,
    warnings: [...invalid, ...warnings, ...analysis.warnings],
  };
}

/** The code for a model. `to` is the name of a built-in target, or a target of your own. */
export async function generate(model: Model, to: string | Target, options: GenerateOptions = {}): Promise<Generated> {
  return runTarget(typeof to === 'string' ? await loadTarget(to) : to, model, options);
}
