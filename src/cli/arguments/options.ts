import type { Argv } from 'yargs';

/** The flags that say how samples are found and read. */
export type ReadingArguments = {
  include?: string[];
  exclude?: string[];
  at?: string;
  /** Each is `Name=PATH`, or a name alone. */
  root?: string[];
  each?: boolean;
  log?: boolean;
  allowNan?: boolean;
  /** False for `--no-guidance`. */
  guidance?: string | false;
  jobs?: number;
  skipInvalid?: boolean;
  duplicateKeys?: 'count' | 'error';
};

export type SampleArguments = ReadingArguments & { samples?: string[]; name?: string };

/** An option that takes one string. */
export const textOption = { type: 'string', requiresArg: true } as const;

export const jsonOption = { type: 'boolean', describe: 'Print the report as JSON' } as const;

export const nameOption = { ...textOption, describe: "The root type's name" } as const;

export function withReading<Others>(yargs: Argv<Others>): Argv<Others & ReadingArguments> {
  const group = 'Reading samples:';
  const list = { ...textOption, array: true, group } as const;
  return yargs.options({
    include: { ...list, describe: 'In folders, read only files that match this glob' },
    exclude: { ...list, describe: 'Leave out files that match this glob' },
    at: { ...textOption, group, describe: "Take the values at this path as the samples, as in '$.Records[*]'" },
    root: { ...list, describe: 'A type of its own for some samples, as Name=PATH' },
    each: { type: 'boolean', group, describe: 'A root for each file or sub-folder, or each endpoint of a HAR' },
    log: { type: 'boolean', group, describe: 'Take the JSON of each line, after any prefix' },
    'allow-nan': { type: 'boolean', group, describe: "Read Python's NaN and Infinity as floats" },
    guidance: {
      ...textOption,
      group,
      alias: 'g',
      describe: 'The guidance file',
      defaultDescription: '<name>.shapescope.json',
    },
    'no-guidance': { type: 'boolean', group, describe: 'Ignore the guidance file' },
    'skip-invalid': { type: 'boolean', group, describe: 'Go on without the samples that are not valid JSON' },
    'duplicate-keys': {
      group,
      choices: ['count', 'error'],
      requiresArg: true,
      describe: 'What to do when an object has a key twice',
      defaultDescription: 'count',
    },
    jobs: {
      type: 'number',
      requiresArg: true,
      group,
      describe: 'How many threads scan',
      defaultDescription: 'the cores, up to 4',
    },
  }) as Argv<Others & ReadingArguments>;
}

/** For a command that is declared with `[samples..]`. */
export function withSamples<Others>(yargs: Argv<Others>): Argv<Others & SampleArguments> {
  return withReading(yargs).positional('samples', {
    type: 'string',
    array: true,
    describe: 'Files, folders, globs, or - for standard input',
    defaultDescription: 'the "samples" of the guidance file',
  });
}
