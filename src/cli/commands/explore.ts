import type { CommandModule } from 'yargs';
import { nameOption, textOption, withSamples } from '../arguments/options.js';
import type { ExploreArguments } from '../run/explore.js';

export const exploreCommand: CommandModule<object, ExploreArguments> = {
  command: ['explore [samples..]', '$0'],
  describe: 'Explore the shape and correct the guesses; with no terminal, print the tree',
  builder: (yargs) =>
    withSamples(yargs)
      .option('name', nameOption)
      .options({
        'read-only': { type: 'boolean', describe: 'Try annotations out, and write nothing' },
        decoder: { ...textOption, describe: 'Mark what this decoder loses or rejects; as for check' },
        encoder: { ...textOption, describe: 'With --decoder: its encoder, for a round trip' },
        against: { ...textOption, describe: 'Mark what this JSON Schema or OpenAPI document lacks' },
        compare: { ...textOption, describe: 'Mark what has changed since these older samples' },
        watch: { type: 'boolean', describe: 'Follow changes to the samples, the decoder or the schema' },
        'no-mouse': { type: 'boolean', describe: 'Leave the mouse to the terminal' },
      })
      .example('$0 data/', 'Open the explorer; ? shows its keys')
      .example('$0 data/ --decoder src/Api.elm#decoder --watch', 'See what a decoder loses while you fix it'),
  handler: async (args) => (await import('../run/explore.js')).explore(args),
};
