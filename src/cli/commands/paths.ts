import type { CommandModule } from 'yargs';
import { jsonOption, withSamples } from '../arguments/options.js';
import type { PathsArguments } from '../run/paths.js';

export const pathsCommand: CommandModule<object, PathsArguments> = {
  command: 'paths [samples..]',
  describe: 'Print one line for each path, for grep',
  builder: (yargs) =>
    withSamples(yargs)
      .options({
        values: { type: 'boolean', describe: 'Print every value as an assignment, as gron does' },
        json: jsonOption,
      })
      .example('$0 paths data/ | grep -i token', 'Where a key is used, how often, and with what type')
      .example('$0 paths --values a.json | grep 404', 'Where a value stands'),
  handler: async (args) => (await import('../run/paths.js')).paths(args),
};
