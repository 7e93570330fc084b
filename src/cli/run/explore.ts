import type tty from 'node:tty';
import type { Worker } from 'node:worker_threads';
import { startEngineThread } from '../../explorer/engine/thread.js';
import { inputsOf } from '../../guidance/which-samples.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs } from '../input/find-inputs.js';
import { givenSource, guidanceFileFor } from '../input/given-source.js';
import { loadAnalysis } from '../input/load-analysis.js';
import { print } from '../output/terminal.js';

export type ExploreArguments = SampleArguments & { readOnly?: boolean };

export async function explore(args: ExploreArguments): Promise<void> {
  if (!process.stdout.isTTY || process.env.TERM === 'dumb') return printShape(args);
  // The thread loads while this one loads the explorer and lists the files.
  const thread = startEngineThread();
  const keyboard = (await import('../../explorer/explore.js')).openKeyboard();
  if (keyboard) return runExplorer(args, keyboard, thread);
  await thread.terminate();
  await printShape(args);
}

async function printShape(args: ExploreArguments): Promise<void> {
  const { printTree } = await import('../../explorer/views/print.js');
  const { analysis } = await loadAnalysis(await findInputs(args), args.name);
  await print(printTree(analysis));
}

async function runExplorer(args: ExploreArguments, keyboard: tty.ReadStream, thread: Worker): Promise<void> {
  const { GuidanceStore, Session, exitMessage } = await import('../../explorer/explore.js');
  const { at, readOnly = false } = args;
  const source = givenSource(args);
  const file = args.guidance || guidanceFileFor(source);
  // With no samples there is no default file, and findInputs says what is missing.
  if (file === undefined) return void (await findInputs(args));
  const store = new GuidanceStore({
    file,
    use: args.guidance === false ? 'ignore' : readOnly ? 'read-only' : 'save',
    source,
  });
  // A file that lists samples with no `at` is about whole documents, and must not gain paths that start elsewhere.
  const { current } = store.status;
  const { corpus, options } = await findInputs(
    args,
    at && inputsOf(current).length > 0 ? { at: '$', ...current } : current,
  );
  const data = { corpus, options: { ...options, rootName: args.name } };
  const { target, invalidCount } = await Session.run({ thread, data, store, keyboard, readOnly });
  const more = [...(args.name ? ['--name', args.name] : []), ...(invalidCount > 0 ? ['--skip-invalid'] : [])];
  await print(exitMessage(store.status, { source, flags: more, target }));
}
