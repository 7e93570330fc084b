import type { CommandModule } from 'yargs';
import { jsonOption, withSamples } from '../arguments/options.js';
import type { ReviewArguments } from '../run/review.js';

export const reviewCommand: CommandModule<object, ReviewArguments> = {
  command: 'review [samples..]',
  describe: 'List the doubtful guesses, and say if there are samples enough',
  builder: (yargs) =>
    withSamples(yargs)
      .options({ check: { type: 'boolean', describe: 'Exit with 1 while any guess is doubtful' }, json: jsonOption })
      .example('$0 review data/', 'Each doubt, with its reason and the annotation that settles it')
      .example('$0 review -g api.shapescope.json --check', 'Fail when new samples bring a new doubt'),
  handler: async (args) => (await import('../run/review.js')).review(args),
};
