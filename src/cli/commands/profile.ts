import type { CommandModule } from 'yargs';
import { type SampleArguments, textOption, withSamples } from '../options.js';
import { warn } from '../terminal.js';

type ProfileArguments = SampleArguments & { out: string };

export const profileCommand: CommandModule<object, ProfileArguments> = {
  command: 'profile [samples..]',
  describe: 'Save statistics, or merge saved ones',
  builder: (yargs) =>
    withSamples(yargs)
      .option('out', {
        ...textOption,
        alias: 'o',
        demandOption: true,
        describe: 'The file to write, or - for standard output',
      })
      .example('$0 profile 2025/ -g pinned.shapescope.json -o parts/2025.profile', 'Count one part of a corpus')
      .example('$0 profile parts/ -g pinned.shapescope.json -o all.profile', 'Merge the parts'),
  handler: async (args) => saveProfile(args),
};

async function saveProfile(args: ProfileArguments): Promise<void> {
  const { filesRead, findInputs } = await import('../inputs.js');
  const { settleInvalid } = await import('../invalid.js');
  const { scanProgress, withProgress } = await import('../progress.js');
  const { analyze } = await import('../../infer/analyze.js');
  const { formatSaved } = await import('../../infer/saved/saved-profiles.js');
  const { protectInputs } = await import('../../targets/existing.js');
  const { writeFile } = await import('../../targets/write.js');
  const inputs = await findInputs(args);
  const { corpus, guidance, options, skipInvalid } = inputs;
  // A part of a corpus lacks many of the paths that guidance names, so what is said of guidance waits until the profile is used.
  const { counted, invalid, invalidCount, warnings } = await withProgress((show) =>
    analyze(corpus, guidance, options, { onProgress: (progress) => show(scanProgress(progress)) }),
  );
  settleInvalid(invalid, invalidCount, skipInvalid);
  warn(warnings);
  const content = formatSaved(corpus, guidance, options, counted);
  if (args.out === '-') return void process.stdout.write(content);
  protectInputs([{ path: args.out }], filesRead(inputs));
  writeFile(args.out, content);
}
