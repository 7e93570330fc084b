// `generate --watch`. Each run is a process of its own, so that it loads a user's target afresh, and leaves behind no
// memory, threads or temporary copies.
import { fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { onExit } from 'signal-exit';
import { fromGuidanceFolder } from '../../guidance/file/read.js';
import { type Guidance, noGuidance } from '../../guidance/guidance.js';
import { inputsOf, isTargetFile, sourceFor } from '../../guidance/which-samples.js';
import { counted } from '../../model/format-numbers.js';
import { printable } from '../../problem/printable.js';
import { Failure } from '../../problem/problem.js';
import type { Watched } from '../../watch/listing.js';
import { watchFiles } from '../../watch/watch-files.js';
import { guidanceFor } from '../input/find-inputs.js';
import { givenSource, guidanceFileFor } from '../input/given-source.js';
import { declarationLanguage } from '../input/load-declarations.js';
import { badUsage, exitCodes, tell, warn } from '../output/terminal.js';
import { type GenerateArguments, generate, type RunFiles } from './generate.js';

/** What a run tells the process that watches. */
type Outcome = RunFiles & { failed?: 'usage' | 'other' };

const runMark = 'SHAPESCOPE_WATCHED_RUN';

export function watchAndGenerate(args: GenerateArguments): Promise<void> {
  return process.env[runMark] && process.send ? runOnce(args) : watch(args);
}

async function runOnce(args: GenerateArguments): Promise<void> {
  const outcome: Outcome = { declarations: [], outputs: [] };
  try {
    await generate(args, outcome);
  } catch (error) {
    const problems = error instanceof Failure ? error.problems : [];
    outcome.failed = problems.some(({ title }) => title === 'Bad usage' || title === 'No target') ? 'usage' : 'other';
    // The mistake may be in a file that the inputs only import.
    if (declarationLanguage(args)) outcome.declarations.push(...problems.flatMap(({ file }) => file ?? []));
    throw error;
  } finally {
    await new Promise((resolve) => process.send?.(outcome, resolve));
  }
}

async function startRun(): Promise<Outcome> {
  const [, program = '', ...words] = process.argv;
  const child = fork(program, words, { env: { ...process.env, [runMark]: '1' } });
  const cancelOnExit = onExit(() => void child.kill());
  let outcome: Outcome = { declarations: [], outputs: [], failed: 'other' };
  child.on('message', (message: Outcome) => {
    outcome = message;
  });
  await once(child, 'close');
  cancelOnExit();
  return outcome;
}

async function watch(args: GenerateArguments): Promise<void> {
  if (args.check) badUsage('--watch and --check cannot stand together.');
  let watched = watchedFor(args, { inputs: [] });
  const stream = watched.inputs.find((input) => input === '-' || isPipe(input));
  if (stream) {
    badUsage(
      `--watch needs files, and ${stream === '-' ? 'standard input' : stream} can be read only once.`,
      'Save the samples in a file, and name that.',
    );
  }
  const [declarations, outputs, changed] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const changes = new EventEmitter();
  const watcher = watchFiles(watched, {
    onChange(files) {
      for (const file of files) changed.add(file);
      changes.emit('change');
    },
    onProblem: (problem) => warn([problem]),
  });
  const rewatch = (): void => {
    watched = watchedFor(args, watched);
    watcher.set({ ...watched, files: [...(watched.files ?? []), ...declarations] });
  };
  const news = (): string[] => [...changed].filter((file) => !outputs.has(realPathOf(file)));

  for (let isFirst = true; ; isFirst = false) {
    const outcome = await startRun();
    if (isFirst && outcome.failed === 'usage') break;
    for (const file of outcome.declarations) declarations.add(file);
    for (const file of outcome.outputs) outputs.add(realPathOf(file));
    rewatch();
    tell(`${outcome.failed ? '\nThe outputs are out of date. ' : ''}Watching for changes; ^c stops.`);
    while (news().length === 0) await once(changes, 'change');
    const [first = '', ...others] = news();
    const more = others.length > 0 ? ` and ${counted(others.length, 'more file')}` : '';
    tell(`\nChanged: ${printable(path.relative('.', first))}${more}`);
    changed.clear();
    // Before the run too, so that samples which the guidance has only now named cannot change unseen.
    rewatch();
  }
  watcher.close();
  process.exitCode = exitCodes.failed;
}

/** While the guidance has a mistake, what it said `before` is watched. The run reports the mistake. */
function watchedFor(args: GenerateArguments, before: Watched): Watched {
  const given = givenSource(args);
  const language = declarationLanguage(args);
  const guidanceFile = args.guidance ?? guidanceFileFor(given);
  const under = (guidance: Guidance): Watched => {
    const source = language ? given : sourceFor(given, guidance);
    const { file = '', outputs = [] } = guidance;
    const listed = outputs.filter(({ to }) => isTargetFile(to)).map(({ to }) => fromGuidanceFolder(file, to));
    return {
      ...source,
      ...(language === 'elm' && { include: ['*.elm'], exclude: ['**/elm-stuff/**'] }),
      ...(language === 'haskell' && { include: ['*.hs'] }),
      inputs: inputsOf(source),
      files: [guidanceFile || [], args.to && isTargetFile(args.to) ? args.to : listed].flat(),
    };
  };
  try {
    return under(guidanceFor(args));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return before.inputs.length > 0 ? before : under(noGuidance);
  }
}

function isPipe(input: string): boolean {
  const stats = fs.existsSync(input) ? fs.statSync(input) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

const realPathOf = (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file));
