import fs from 'node:fs';
import yargs, { type Argv } from 'yargs';
import { Failure } from '../problem/problem.js';
import { badUsage } from './terminal.js';

// yargs loses a lone `-`, and what follows `--`, among positionals. No real argument holds this character.
const shield = '\0';
const repeatable = ['_', 'samples', 'include', 'exclude'];

/** yargs, made strict, and made to throw a Failure where it would print and exit. */
export function createParser(args: string[]): Argv {
  return yargs(shielded(args))
    .scriptName('shapescope')
    .locale('en')
    .parserConfiguration({
      'greedy-arrays': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .middleware(tidy, true)
    .strict()
    .exitProcess(false)
    .fail((message, error) => {
      if (error instanceof Failure || (error && error.name !== 'YError')) throw error;
      badUsage((message ?? error.message).replace(/\s*\n\s*/g, ' '), 'Add --help to see the commands and options.');
    })
    .version(JSON.parse(fs.readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version)
    .help()
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns || 110));
}

function shielded(args: string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, index) => (index === end ? [] : index > end || arg === '-' ? shield + arg : arg));
}

function tidy(parsed: Record<string, unknown>): void {
  const plain = (value: unknown): unknown => (typeof value === 'string' ? value.replace(shield, '') : value);
  for (const [key, value] of Object.entries(parsed)) {
    if (Array.isArray(value) && key.length > 1 && !repeatable.includes(key))
      badUsage(`--${key} is given more than once.`);
    if (value === '' && key.length > 1) badUsage(`--${key} needs a value.`);
    parsed[key] = Array.isArray(value) ? value.map(plain) : plain(value);
  }
}
