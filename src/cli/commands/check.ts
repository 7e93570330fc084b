import type { CommandModule } from 'yargs';
import { jsonOption, textOption, withSamples } from '../arguments/options.js';
import type { CheckArguments } from '../run/check.js';

export const checkCommand: CommandModule<object, CheckArguments> = {
  command: 'check [samples..]',
  describe: 'Find what a decoder or a schema misses',
  builder: (yargs) =>
    withSamples(yargs)
      .options({
        decoder: {
          ...textOption,
          describe:
            'An Elm decoder or codec, or a JavaScript or TypeScript function or schema, as FILE#NAME or FILE#EXPRESSION',
        },
        encoder: { ...textOption, describe: 'With --decoder: its encoder, as FILE#NAME or #NAME, for a round trip' },
        through: { ...textOption, describe: 'A command that decodes each line of JSON and prints it encoded again' },
        against: { ...textOption, describe: 'A JSON Schema or an OpenAPI document' },
        name: { ...textOption, describe: 'With --against: the type that the samples should have' },
        timeout: {
          type: 'number',
          requiresArg: true,
          describe: 'With --through or --decoder: the seconds to wait for an answer',
          defaultDescription: '60',
        },
        json: jsonOption,
      })
      .example('$0 check data/ --decoder src/Api.elm#decoder', 'Fields that an Elm decoder loses')
      .example('$0 check data/ --decoder src/api.ts#userSchema', 'The same for a Zod schema')
      .example("$0 check data/ --through 'python3 echo.py'", 'What a round trip in any language loses')
      .example('$0 check data/ --against schema.json', 'How the samples have drifted from a schema'),
  handler: async (args) => (await import('../run/check.js')).check(args),
};
