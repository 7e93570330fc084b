import type { Example, Sample, Samples } from '../../check/findings.js';
import { inferredRoot } from '../../check/paths/inferred-root.js';
import type { PathNode } from '../../check/paths/path-node.js';
import type { Step } from '../../guidance/guidance.js';
import { eachSample } from '../../json/samples/each-sample.js';
import { requireSamples } from '../../json/samples/require-samples.js';
import type { Problem } from '../../problem/problem.js';
import { mostFaults } from '../../scan/counts-of-part.js';
import { progressLine } from '../output/progress.js';
import { warn } from '../output/terminal.js';
import type { Inputs } from './find-inputs.js';
import { reportInvalid } from './invalid-samples.js';
import { loadAnalysis } from './load-analysis.js';

/**
 * The valid samples. Unless an analysis has already reported the invalid ones, a pass ends by doing so.
 * Unless one root is picked, each stands in an object under its root's name. With `progress`, a terminal shows how far it is.
 */
export function samplesOf(
  { corpus: whole, options, skipInvalid, root }: Inputs,
  { analysed = false, progress = true } = {},
): Samples {
  const corpus = root === undefined ? whole : { ...whole, files: whole.files.filter((file) => file.root === root) };
  if (!analysed) warn(corpus.warnings ?? []);
  return async function* () {
    const invalid: Problem[] = [];
    const line = progressLine();
    let [valid, invalidCount] = [0, 0];
    try {
      for await (const sample of eachSample(corpus, options)) {
        if (sample.ok) {
          valid++;
          if (progress) line.show(`Reading sample ${valid}`);
          const isWhole = root !== undefined || sample.root === undefined;
          yield isWhole ? sample : { ...sample, text: `{${JSON.stringify(sample.root)}:${sample.text}}` };
        } else if (invalidCount++ < mostFaults) invalid.push(sample.problem);
      }
    } finally {
      line.clear();
    }
    if (!analysed) reportInvalid(invalid, invalidCount, skipInvalid);
    await requireSamples(valid, corpus, options);
  };
}

/** The unified paths of the shape that is inferred from the samples, and the samples to walk along them. */
export async function inferredShape(inputs: Inputs): Promise<{ root: PathNode; samples: Samples }> {
  const { analysis } = await loadAnalysis(inputs);
  return { root: inferredRoot(analysis, inputs.guidance, inputs.root), samples: samplesOf(inputs, { analysed: true }) };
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

/** How much is read again, in all, to find the lines of one report's examples. */
const rereadBytes = 500_000_000;

/** Moves each example from the line where its sample starts to the line of its own value, by reading its file again. */
export async function locateExamples(examples: Example[], { corpus, options, root }: Inputs): Promise<void> {
  const files = new Map(corpus.files.map((file) => [file.name, file]));
  let budget = rereadBytes;
  for (const example of examples) {
    const file = files.get(example.file);
    if (!file || example.keys.length === 0 || file.bytes > budget) continue;
    budget -= file.bytes;
    const steps = example.keys
      .slice(corpus.roots && root === undefined ? 1 : 0)
      .map((key): Step => (typeof key === 'number' ? { kind: 'index', index: key } : { kind: 'key', key }));
    const only = { ...corpus, files: [file], problems: [] };
    for await (const value of eachSample(only, { ...options, at: [...(options.at ?? []), ...steps] })) {
      if (!value.ok || value.line < example.line) continue;
      example.line = value.line;
      break;
    }
  }
}
