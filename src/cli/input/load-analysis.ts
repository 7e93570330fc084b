import type { Analysis } from '../../infer/analysis.js';
import { analyze } from '../../infer/analyze.js';
import { refuseContradictions } from '../../infer/refuse-contradictions.js';
import { requireSamples } from '../../json/samples/require-samples.js';
import type { Profile } from '../../profile/profile.js';
import { scanProgress, withProgress } from '../output/progress.js';
import { warn } from '../output/terminal.js';
import type { Inputs } from './find-inputs.js';
import { reportInvalid } from './invalid-samples.js';

type Loaded = {
  analysis: Analysis;
  profile: Profile;
  /** The same shape under another root name, with no second scan. */
  renamed: (rootName: string) => Promise<Analysis>;
};

/** How every batch command gets an analysis. It warns of what is doubtful, and throws over what is wrong. */
export async function loadAnalysis(
  { corpus, guidance, options, skipInvalid }: Inputs,
  rootName?: string,
  { wantsUnseen = false } = {},
): Promise<Loaded> {
  const { analysis, counted, invalid, invalidCount, warnings } = await withProgress((show) =>
    analyze(
      corpus,
      guidance,
      { ...options, rootName, wantsUnseen },
      { onProgress: (progress) => show(scanProgress(progress)) },
    ),
  );
  reportInvalid(invalid, invalidCount, skipInvalid);
  await requireSamples(analysis.samples, corpus, options);
  warn([...warnings, ...analysis.warnings]);
  await refuseContradictions(analysis, corpus);
  return {
    analysis,
    profile: counted.profile,
    renamed: async (name) =>
      (await analyze(corpus, guidance, { ...options, rootName: name }, { previous: counted })).analysis,
  };
}
