import type { CommandModule } from 'yargs';
import { nameOption, textOption, withSamples } from '../arguments/options.js';
import type { GuidanceArguments } from '../run/guidance.js';

export const guidanceCommand: CommandModule<object, GuidanceArguments> = {
  command: 'guidance [samples..]',
  describe: 'Print guidance that pins every decision',
  builder: (yargs) =>
    withSamples(yargs)
      .option('name', nameOption)
      .option('out', {
        ...textOption,
        alias: 'o',
        describe: 'A new file to write',
        defaultDescription: 'standard output',
      })
      .example('$0 guidance data/ -o pinned.shapescope.json', "Keep today's types and names as samples are added"),
  handler: async (args) => (await import('../run/guidance.js')).guidance(args),
};
