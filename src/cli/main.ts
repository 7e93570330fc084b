import { fileProblem, hasCode } from '../problem/file-problem.js';
import { Failure, messageOf, type Problem } from '../problem/problem.js';
import { createParser } from './arguments/parser.js';
import { checkCommand } from './commands/check.js';
import { diffCommand } from './commands/diff.js';
import { exploreCommand } from './commands/explore.js';
import { generateCommand } from './commands/generate.js';
import { guidanceCommand } from './commands/guidance.js';
import { pathsCommand } from './commands/paths.js';
import { profileCommand } from './commands/profile.js';
import { reviewCommand } from './commands/review.js';
import { exitCodes, report } from './output/terminal.js';

function problemsOf(error: unknown): Problem[] {
  if (error instanceof Failure) return error.problems;
  if (process.env.SHAPESCOPE_DEBUG) console.error(error);
  const hint = 'This is a fault in shapescope. With SHAPESCOPE_DEBUG=1 it prints details for a bug report.';
  return [{ title: 'Internal error', message: messageOf(error), hint }];
}

function crash(error: unknown): never {
  report(problemsOf(error));
  process.exit(exitCodes.failed);
}

process.on('uncaughtException', crash);
process.stderr.on('error', () => {});
process.stdout.on('error', (error) => {
  // The reader has seen enough, as `head` does.
  if (hasCode(error, 'EPIPE')) process.exit();
  crash(new Failure([fileProblem('Cannot write', 'standard output', error)]));
});

async function runCommand(): Promise<void> {
  const parser = createParser(process.argv.slice(2));
  await parser
    .usage('Find the shape of a heap of JSON, and generate types and decoders that miss no field.')
    .command(exploreCommand)
    .command(generateCommand)
    .command(reviewCommand)
    .command(guidanceCommand)
    .command(checkCommand)
    .command(diffCommand)
    .command(pathsCommand)
    .command(profileCommand)
    // Not yargs's own `completion`, which goes on to run the default command.
    .command('completion', 'Print a completion script for bash or zsh', {}, () => void parser.showCompletionScript())
    .example('$0 generate data/ --to elm', 'Print Elm types, decoders and encoders')
    .example('$0 check data/ --decoder src/Api.elm#decoder', 'Find the fields that a decoder misses')
    .example('$0 generate --help', "Show one command's options")
    .epilogue('Exit codes: 0 fine, 1 a check or diff found something, 2 bad usage, input or guidance.')
    .parseAsync();
}

/** A user's decoder or target may have left a timer or a connection open. */
async function exit(): Promise<never> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  }
  process.exit();
}

void runCommand()
  .catch((error: unknown) => {
    report(problemsOf(error));
    process.exitCode = exitCodes.failed;
  })
  .then(exit);
