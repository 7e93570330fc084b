import fs from 'node:fs';
import yargs, { type Argv } from 'yargs';
import { nearestWord } from '../../problem/nearest-word.js';
import { Failure } from '../../problem/problem.js';
import { badUsage } from '../output/terminal.js';

// Among positionals, yargs loses a lone `-` and whatever follows `--`. So those are given to it behind this character,
// which no real argument holds, and it is taken off again after parsing.
const escapeMark = '\0';
/** As seen from the bundle in dist/. */
const manifest = new URL('../package.json', import.meta.url);
const commands = ['explore', 'generate', 'review', 'guidance', 'check', 'diff', 'paths', 'profile', 'completion'];
const repeatable = ['_', 'samples', 'include', 'exclude', 'option', 'root'];

/** yargs, made strict, and made to throw a Failure where it would print and exit. */
export function createParser(args: string[]): Argv {
  const words = args[0] === 'help' && !fs.existsSync('help') ? [...args.slice(1), '--help'] : args;
  const parser = yargs(escapeDashes(words));
  // Before it runs a command, yargs lays out that command's help, which nobody will then see.
  const skipWrapping = (): void => void parser.wrap(null);
  return parser
    .scriptName('shapescope')
    .locale('en')
    .parserConfiguration({
      'boolean-negation': false,
      'greedy-arrays': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .middleware(cleanArguments, true)
    .middleware(({ _: [command], samples }) => (command === undefined ? refuseMistypedCommand(samples) : undefined))
    .middleware(skipWrapping)
    .strict()
    .exitProcess(false)
    .fail((message, error) => {
      if (error instanceof Failure || (error && error.name !== 'YError')) throw error;
      badUsage((message ?? error.message).replace(/\s*\n\s*/g, ' '), 'Add --help to see the commands and options.');
    })
    .version(JSON.parse(fs.readFileSync(manifest, 'utf8')).version)
    .help()
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns || 110));
}

function escapeDashes(args: string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, index) => (index === end ? [] : index > end || arg === '-' ? escapeMark + arg : arg));
}

function cleanArguments(parsed: Record<string, unknown>): void {
  // A line that is being completed is unfinished, not wrong.
  if ('get-yargs-completions' in parsed) return;
  const plain = (value: unknown): unknown => (typeof value === 'string' ? value.replace(escapeMark, '') : value);
  for (const [key, value] of Object.entries(parsed)) {
    if (Array.isArray(value) && key.length > 1 && !repeatable.includes(key))
      badUsage(`--${key} is given more than once.`);
    if (value === '' && key.length > 1) badUsage(`--${key} needs a value.`);
    parsed[key] = Array.isArray(value) ? value.map(plain) : plain(value);
  }
  if (parsed.noGuidance && parsed.guidance !== undefined)
    badUsage('--guidance and --no-guidance cannot stand together.');
  if (parsed.noGuidance) parsed.guidance = false;
}

/** A first word that is no command is taken for a sample, so a mistyped command would be reported as a missing file. */
function refuseMistypedCommand(samples: unknown): void {
  const word = Array.isArray(samples) ? String(samples[0] ?? '') : '';
  const command = nearestWord(word, commands, 2);
  if (command && /^[a-z]{3,}$/.test(word) && !fs.existsSync(word)) {
    badUsage(`There is no command or file called "${word}".`, `Did you mean "${command}"?`);
  }
}
