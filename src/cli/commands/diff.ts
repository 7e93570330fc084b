import type { CommandModule } from 'yargs';
import { jsonOption, withReading } from '../arguments/options.js';
import type { DiffArguments } from '../run/diff.js';

const side = {
  type: 'string',
  demandOption: true,
  describe: 'A file, a folder, a glob, or - for standard input',
} as const;

export const diffCommand: CommandModule<object, DiffArguments> = {
  command: 'diff <old> <new>',
  describe: 'Show how two corpora differ in shape',
  builder: (yargs) =>
    withReading(yargs)
      .positional('old', side)
      .positional('new', side)
      .options({ values: { type: 'boolean', describe: 'Compare two documents value by value' }, json: jsonOption })
      .example('$0 diff last-week/ today/', 'Fields, variants and kinds that came, went or changed')
      .example('$0 diff --values a.json b.json', 'Every value that differs'),
  handler: async (args) => (await import('../run/diff.js')).diff(args),
};
