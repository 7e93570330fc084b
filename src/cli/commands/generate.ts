import type { CommandModule } from 'yargs';
import { nameOption, textOption, withSamples } from '../arguments/options.js';
import type { GenerateArguments } from '../run/generate.js';

const declarations = 'Reading declarations:';

export const generateCommand: CommandModule<object, GenerateArguments> = {
  command: 'generate [samples..]',
  describe: 'Generate types, decoders and encoders',
  builder: (yargs) =>
    withSamples(yargs)
      .options({
        to: {
          ...textOption,
          describe:
            'elm, typescript, json-schema, haskell, rust, swift, zod, python, go, or the file of your own target',
        },
        out: { ...textOption, alias: 'o', describe: 'A file or folder', defaultDescription: 'standard output' },
        name: nameOption,
        module: { ...textOption, describe: "The module's name" },
        strict: { type: 'boolean', describe: 'Decoders reject fields that they do not handle' },
        open: { type: 'boolean', describe: 'Keep unknown keys, enum values and variants' },
        'absent-is-empty': { type: 'boolean', describe: 'Read an absent list as empty, and an absent flag as false' },
        'types-only': { type: 'boolean', describe: 'TypeScript and Rust: leave out the decoders and encoders' },
        style: {
          choices: ['plain', 'pipeline', 'codec'] as const,
          requiresArg: true,
          describe: 'Elm: the library to write for',
        },
        tests: { type: 'boolean', describe: 'Elm: add fuzzers and round-trip tests' },
        project: { type: 'boolean', describe: 'Elm: add elm.json' },
        option: { ...textOption, array: true, describe: 'An option of the target, as KEY or KEY=VALUE' },
        check: { type: 'boolean', describe: 'Write nothing, and exit with 1 if the output on disk is stale' },
        watch: { type: 'boolean', describe: 'Write again whenever the inputs or the guidance change' },
      })
      .options({
        from: {
          group: declarations,
          choices: ['json-schema', 'elm', 'haskell'] as const,
          requiresArg: true,
          describe: 'Read types in place of samples; .elm and .hs imply it',
        },
        keys: {
          group: declarations,
          choices: ['snake_case', 'kebab-case', 'camelCase', 'PascalCase'] as const,
          requiresArg: true,
          describe: 'Elm and Haskell: how field names are spelled as keys',
        },
        aeson: {
          ...textOption,
          group: declarations,
          describe: "Haskell: aeson's options, as in 'omitNothingFields = True'",
        },
      })
      .example('$0 generate data/ --to elm', 'Print an Elm module')
      .example('$0 generate data/ -o src/api.ts --strict', 'Write strict TypeScript')
      .example('$0 generate src/Api.elm --to elm', 'Print codecs for your own Elm types')
      .example('$0 generate -g api.shapescope.json', 'Write every output that the guidance lists')
      .example('$0 generate -g api.shapescope.json --check', 'Fail if one of them is stale'),
  handler: async (args) =>
    args.watch
      ? (await import('../run/generate-watch.js')).watchAndGenerate(args)
      : (await import('../run/generate.js')).generate(args),
};
