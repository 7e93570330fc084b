import type tty from 'node:tty';
import type { Worker } from 'node:worker_threads';
import { startEngineThread } from '../../explorer/engine/thread.js';
import type { Origin } from '../../explorer/explore.js';
import type { Guidance } from '../../guidance/guidance.js';
import { inputsOf, sourceFor } from '../../guidance/which-samples.js';
import { findInputs } from '../input/find-inputs.js';
import { givenSource, guidanceFileFor } from '../input/given-source.js';
import { loadAnalysis } from '../input/load-analysis.js';
import { badUsage, print } from '../output/terminal.js';
import { type CheckingArguments, checkOf, isCheckProcess, serveCheck } from './explore-check.js';

export type ExploreArguments = CheckingArguments & { readOnly?: boolean; watch?: boolean; noMouse?: boolean };

export async function explore(args: ExploreArguments): Promise<void> {
  if (isCheckProcess()) return serveCheck(args);
  if (!process.stdout.isTTY || process.env.TERM === 'dumb') return printShape(args);
  // The thread loads while this one loads the explorer and lists the files.
  const thread = startEngineThread();
  const keyboard = (await import('../../explorer/explore.js')).openKeyboard();
  if (keyboard) return runExplorer(args, keyboard, thread);
  await thread.terminate();
  await printShape(args);
}

async function printShape(args: ExploreArguments): Promise<void> {
  const flag = (['decoder', 'encoder', 'against', 'compare', 'watch'] as const).find((each) => args[each]);
  if (flag) {
    const command = flag === 'watch' ? 'generate --watch' : flag === 'compare' ? 'diff' : 'check';
    badUsage(`The explorer's --${flag} needs a terminal.`, `With none, use shapescope ${command}.`);
  }
  const { printTree } = await import('../../explorer/views/print.js');
  const { analysis } = await loadAnalysis(await findInputs(args), args.name);
  await print(printTree(analysis));
}

async function runExplorer(args: ExploreArguments, keyboard: tty.ReadStream, thread: Worker): Promise<void> {
  const { GuidanceStore, Session, exitMessage, pickInputs } = await import('../../explorer/explore.js');
  const { readOnly = false } = args;
  const source = givenSource(args);
  const file = args.guidance || guidanceFileFor(source);
  if (file === undefined && process.stdin.isTTY) {
    const picked = await pickInputs(keyboard);
    return picked && runExplorer({ ...args, ...picked }, keyboard, thread);
  }
  // With no samples there is no default file, and findInputs says what is missing.
  if (file === undefined) return void (await findInputs(args));
  const store = new GuidanceStore({
    file,
    use: args.guidance === false ? 'ignore' : readOnly ? 'read-only' : 'save',
    source,
  });
  const origin = originOf(args);
  const data = await origin.load(store.status.current, false);
  const session = { thread, data, store, keyboard, origin, source, readOnly, mouse: !args.noMouse };
  const { target, invalidCount, analysis, phase } = await Session.run(session);
  // With no sample there is nothing to generate.
  if (phase === 'final' && analysis.samples === 0 && !store.status.unsaved) return;
  const more = [...(args.name ? ['--name', args.name] : []), ...(invalidCount > 0 ? ['--skip-invalid'] : [])];
  await print(exitMessage(store.status, { source: store.choseSamples ? {} : source, flags: more, target }));
}

function originOf(args: ExploreArguments): Origin {
  const { jobs, duplicateKeys, name, watch = false } = args;
  const check = checkOf(args);
  const isPiped = inputsOf(givenSource(args)).includes('-');
  if (watch && isPiped && !check) badUsage('--watch follows files, and standard input is none.');
  const argumentsFor = (isOwn: boolean): ExploreArguments => (isOwn ? { jobs, duplicateKeys } : args);
  // A file that lists samples with no `at` is about whole documents, and must not gain paths that start elsewhere.
  const guarded = (guidance: Guidance, isOwn: boolean): Guidance =>
    !isOwn && args.at && inputsOf(guidance).length > 0 ? { at: '$', ...guidance } : guidance;
  let hasLoaded = false;
  return {
    check,
    watch,
    sourceOf: (guidance, isOwn) => sourceFor(givenSource(argumentsFor(isOwn)), guarded(guidance, isOwn)),
    async load(guidance, isOwn) {
      if (isPiped && hasLoaded && !isOwn) badUsage('Samples that came on a pipe cannot be read again.');
      hasLoaded = true;
      const { corpus, options } = await findInputs(argumentsFor(isOwn), guarded(guidance, isOwn), {
        picksRoot: !!check,
      });
      return { corpus, options: { ...options, rootName: name } };
    },
  };
}
