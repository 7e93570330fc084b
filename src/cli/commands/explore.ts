import type tty from 'node:tty';
import type { Worker } from 'node:worker_threads';
import type { CommandModule } from 'yargs';
import { nameOption, type SampleArguments, withSamples } from '../options.js';
import { print } from '../terminal.js';

type ExploreArguments = SampleArguments & { readOnly?: boolean };

export const exploreCommand: CommandModule<object, ExploreArguments> = {
  command: ['explore [samples..]', '$0'],
  describe: 'Explore the shape and correct the guesses; with no terminal, print the tree',
  builder: (yargs) =>
    withSamples(yargs)
      .option('name', nameOption)
      .option('read-only', { type: 'boolean', describe: 'Try annotations out, and write nothing' })
      .example('$0 data/', 'Open the explorer; ? shows its keys'),
  async handler(args) {
    if (!process.stdout.isTTY || process.env.TERM === 'dumb') return printShape(args);
    // The thread loads while this one loads the explorer and lists the files.
    const thread = (await import('../../explorer/engine/thread.js')).startEngineThread();
    const keyboard = (await import('../../explorer/explore.js')).openKeyboard();
    if (keyboard) return explore(args, keyboard, thread);
    await thread.terminate();
    await printShape(args);
  },
};

async function printShape(args: ExploreArguments): Promise<void> {
  const { findInputs } = await import('../inputs.js');
  const { loadAnalysis } = await import('../load.js');
  const { printTree } = await import('../../explorer/views/print.js');
  const { analysis } = await loadAnalysis(await findInputs(args), args.name);
  await print(printTree(analysis));
}

async function explore(args: ExploreArguments, keyboard: tty.ReadStream, thread: Worker): Promise<void> {
  const { findInputs } = await import('../inputs.js');
  const { defaultGuidanceFile } = await import('../../guidance/file.js');
  const { GuidanceStore, Session, exitMessage } = await import('../../explorer/explore.js');
  const { samples: named = [], include, exclude, at, readOnly = false } = args;
  const source = { samples: named, include, exclude, at };
  // With no samples there is no default file, and findInputs says what is missing.
  if (named.length === 0 && !args.guidance) await findInputs(args);
  const store = new GuidanceStore({
    file: args.guidance || defaultGuidanceFile(named),
    use: args.guidance === false ? 'ignore' : readOnly ? 'read-only' : 'save',
    source,
  });
  // A file that lists samples with no `at` is about whole documents, and must not gain paths that start elsewhere.
  const { current } = store.status;
  const { corpus, options } = await findInputs(args, at && current.samples ? { at: '$', ...current } : current);
  const data = { corpus, options: { ...options, rootName: args.name } };
  const { target, invalidCount } = await Session.run({ thread, data, store, keyboard, readOnly });
  store.retry();
  const more = [...(args.name ? ['--name', args.name] : []), ...(invalidCount > 0 ? ['--skip-invalid'] : [])];
  await print(exitMessage(store.status, { source, flags: more, target }));
}
