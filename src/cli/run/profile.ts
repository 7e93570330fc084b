import { analyze } from '../../infer/analyze.js';
import { formatSaved } from '../../infer/saved/saved-profiles.js';
import { noSamplesProblem } from '../../json/samples/require-samples.js';
import { filesRead, refuseToReplace } from '../../targets/existing.js';
import { writeFiles } from '../../targets/write.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs } from '../input/find-inputs.js';
import { reportInvalid } from '../input/invalid-samples.js';
import { scanProgress, withProgress } from '../output/progress.js';
import { warn, warnOf } from '../output/terminal.js';

export type ProfileArguments = SampleArguments & { out: string };

export async function profile(args: ProfileArguments): Promise<void> {
  const inputs = await findInputs(args);
  const { corpus, guidance, options, skipInvalid } = inputs;
  // A part of a corpus lacks many of the paths that guidance names, so what is said of guidance waits until the profile is used.
  const { analysis, counted, invalid, invalidCount, warnings } = await withProgress((show) =>
    analyze(corpus, guidance, options, { onProgress: (progress) => show(scanProgress(progress)) }),
  );
  reportInvalid(invalid, invalidCount, skipInvalid);
  warn(warnings);
  if (analysis.samples === 0 && options.at) warn([await noSamplesProblem(corpus, options)]);
  const content = formatSaved(corpus, guidance, options, counted);
  if (args.out === '-') return void process.stdout.write(content);
  const files = [{ path: args.out, text: content }];
  // A merged profile has all the counts of its parts, so it may take the place of one.
  refuseToReplace(files, filesRead({ ...corpus, saved: [] }, guidance));
  writeFiles(files, warnOf);
}
