import type { CommandModule } from 'yargs';
import { textOption, withSamples } from '../arguments/options.js';
import type { ProfileArguments } from '../run/profile.js';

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
  handler: async (args) => (await import('../run/profile.js')).profile(args),
};
