// How `paths`, `diff` and `check --against` get their counts: from a scan, or from saved profiles.
import fs from 'node:fs';
import { countPaths } from '../../check/counting/count-paths.js';
import { withExamples } from '../../check/examples.js';
import type { Finding } from '../../check/findings.js';
import type { PathNode } from '../../check/paths/path-node.js';
import type { CorpusStats, ExampleLocation } from '../../check/stats/corpus-stats.js';
import { readProfile } from '../../check/stats/read-profile.js';
import type { CorpusFile } from '../../corpus/corpus.js';
import { readSaved } from '../../corpus/saved-profile.js';
import { parsePath } from '../../guidance/path.js';
import { guidanceOver } from '../../infer/roots.js';
import { requireSamples } from '../../json/samples/require-samples.js';
import type { Profile } from '../../profile/profile.js';
import type { Scan } from '../../scan/scan.js';
import { scanProgress, withProgress } from '../output/progress.js';
import { warn } from '../output/terminal.js';
import type { Inputs } from './find-inputs.js';
import { reportInvalid } from './invalid-samples.js';
import { pickedCorpus } from './read-samples.js';

type Options = {
  /** The counts of an analysis of these inputs, which has already reported what is wrong with them. */
  analysed?: Profile;
  wantsDistinct?: boolean;
};

export async function loadStats(root: PathNode, inputs: Inputs, options: Options = {}): Promise<CorpusStats> {
  const stats = await (inputs.corpus.saved ? savedStats : scannedStats)(root, inputs, options);
  await requireSamples(stats.samples, pickedCorpus(inputs), inputs.options);
  return stats;
}

async function scannedStats(
  root: PathNode,
  inputs: Inputs,
  { analysed, wantsDistinct }: Options,
): Promise<CorpusStats> {
  const onScan = ({ invalid, invalidCount, warnings }: Scan): void => {
    if (analysed) return;
    warn(warnings);
    reportInvalid(invalid, invalidCount, inputs.skipInvalid);
  };
  return withProgress((show) =>
    countPaths(root, pickedCorpus(inputs), inputs.options, {
      wantsDistinct,
      onScan,
      onProgress: (progress) => show(scanProgress(progress)),
    }),
  );
}

async function savedStats(root: PathNode, inputs: Inputs, { analysed, wantsDistinct }: Options): Promise<CorpusStats> {
  const { corpus, guidance, options, skipInvalid } = inputs;
  if (!analysed) reportInvalid(corpus.problems, corpus.problems.length, skipInvalid);
  const { mergeSaved } = await import('../../infer/saved/saved-profiles.js');
  const profile = analysed ?? mergeSaved(corpus.saved ?? [], guidanceOver(corpus, guidance), options).profile;
  return readProfile(root, profile, { isSaved: true, wantsDistinct, rootName: inputs.root }).stats;
}

export function readExamples(findings: Finding<ExampleLocation>[], inputs: Inputs): Promise<Finding[]> {
  const { corpus, options } = inputs;
  const [saved] = corpus.saved ?? [];
  if (!saved) return withExamples(findings, { corpus: pickedCorpus(inputs), options });
  return withExamples(
    findings,
    { corpus, options: { ...options, at: parsePath(readSaved(saved).header.at) } },
    isAsCounted,
  );
}

/** The files of a saved profile may be on another machine, or have changed since. */
function isAsCounted({ path, bytes }: CorpusFile): boolean {
  try {
    return fs.statSync(path).size === bytes;
  } catch {
    return false;
  }
}
