import type { Sample, Samples } from '../../check/findings.js';
import { inferredRoot } from '../../check/paths/inferred-root.js';
import type { PathNode } from '../../check/paths/path-node.js';
import { valueBuilder } from '../../check/values/from-tape.js';
import type { Value } from '../../check/values/value.js';
import type { Corpus } from '../../corpus/corpus.js';
import { eachBuiltSample, type SampleBuilder, textBuilder } from '../../json/samples/each-sample.js';
import { requireSamples } from '../../json/samples/require-samples.js';
import type { Problem } from '../../problem/problem.js';
import type { Profile } from '../../profile/profile.js';
import { mostFaults } from '../../scan/counts-of-part.js';
import { progressLine } from '../output/progress.js';
import { warn } from '../output/terminal.js';
import type { Inputs } from './find-inputs.js';
import { reportInvalid } from './invalid-samples.js';
import { loadAnalysis } from './load-analysis.js';

/** If one of several roots is picked, its files, as a corpus with no roots. */
export function pickedCorpus({ corpus, root }: Inputs): Corpus {
  if (root === undefined) return corpus;
  const files = corpus.files.flatMap((file) => (file.root === root ? { ...file, root: undefined } : []));
  return { ...corpus, files, roots: undefined };
}

/** Unless an analysis has already reported the invalid samples, a pass ends by doing so. */
type Pass = { analysed?: boolean; progress?: boolean };

/** The valid samples. Unless one root is picked, each stands in an object under its root's name. */
export function samplesOf(inputs: Inputs, pass: Pass = {}): Samples {
  return passesOver(inputs, pass, valueBuilder, (root, value): Value => new Map([[root, value]]));
}

/** The same, each as strict JSON on one line. */
export function textsOf(inputs: Inputs, pass: Pass): Samples<string> {
  return passesOver(inputs, pass, textBuilder, (root, text) => `{${JSON.stringify(root)}:${text}}`);
}

function passesOver<Content>(
  inputs: Inputs,
  { analysed = false, progress = true }: Pass,
  builder: SampleBuilder<Content>,
  underRoot: (root: string, content: Content) => Content,
): Samples<Content> {
  const { options, skipInvalid } = inputs;
  const corpus = pickedCorpus(inputs);
  if (!analysed) warn(corpus.warnings ?? []);
  return async function* () {
    const invalid: Problem[] = [];
    const line = progressLine();
    let [valid, invalidCount] = [0, 0];
    try {
      for await (const sample of eachBuiltSample(corpus, options, builder)) {
        if (sample.ok) {
          valid++;
          if (progress) line.show(`Reading sample ${valid}`);
          const { file, offset, built, root } = sample;
          yield { file, line: sample.line, offset, value: root === undefined ? built : underRoot(root, built) };
        } else if (invalidCount++ < mostFaults) invalid.push(sample.problem);
      }
    } finally {
      line.clear();
    }
    if (!analysed) reportInvalid(invalid, invalidCount, skipInvalid);
    await requireSamples(valid, corpus, options);
  };
}

/** The unified paths of the shape that is inferred from some inputs, and the counts that it is inferred from. */
export async function inferredShape(
  inputs: Inputs,
  oncePerType = false,
): Promise<{ root: PathNode; profile: Profile }> {
  const { analysis, profile } = await loadAnalysis(inputs);
  return { root: inferredRoot(analysis, inputs.guidance, inputs.root, oncePerType), profile };
}

/** Each sample with its number, or with none if it is the only one. */
export async function* numbered(samples: Samples): AsyncGenerator<{ sample: Sample; keys: number[] }, void> {
  let held: Sample | undefined;
  let index = 0;
  for await (const sample of samples()) {
    if (held) yield { sample: held, keys: [index++] };
    held = sample;
  }
  if (held) yield { sample: held, keys: index === 0 ? [] : [index] };
}
