import type { CommandModule } from 'yargs';
import { nameOption, withSamples } from '../arguments/options.js';
import type { ExploreArguments } from '../run/explore.js';

export const exploreCommand: CommandModule<object, ExploreArguments> = {
  command: ['explore [samples..]', '$0'],
  describe: 'Explore the shape and correct the guesses; with no terminal, print the tree',
  builder: (yargs) =>
    withSamples(yargs)
      .option('name', nameOption)
      .option('read-only', { type: 'boolean', describe: 'Try annotations out, and write nothing' })
      .example('$0 data/', 'Open the explorer; ? shows its keys'),
  handler: async (args) => (await import('../run/explore.js')).explore(args),
};
