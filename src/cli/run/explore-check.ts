// The explorer's `--decoder`, `--against` and `--compare`. The program starts itself again, with the same arguments, to check.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { CheckJob, CheckMessage, Origin } from '../../explorer/explore.js';
import type { SampleArguments } from '../arguments/options.js';
import { findInputs, type Inputs } from '../input/find-inputs.js';
import { pickedRoot } from '../input/given-source.js';
import { badUsage } from '../output/terminal.js';

export type CheckingArguments = SampleArguments & {
  decoder?: string;
  encoder?: string;
  against?: string;
  compare?: string;
};

const marker = 'SHAPESCOPE_CHECK_FOR_EXPLORER';

export function checkOf({ decoder, encoder, against, compare }: CheckingArguments): Origin['check'] {
  const [subject, other] = [decoder, against, compare].filter((each) => each !== undefined);
  if (other !== undefined) badUsage('Give only one of --decoder, --against and --compare.');
  if (encoder !== undefined && decoder === undefined) badUsage('--encoder goes with --decoder.');
  if (compare === '-') badUsage('--compare takes a file, a folder or a glob, and not standard input.');
  const [program = '', ...args] = process.argv.slice(1);
  const start: NonNullable<Origin['check']>['start'] = (env) =>
    fork(program, args, {
      env: { ...env, [marker]: '1' },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
      serialization: 'advanced',
    });
  return subject === undefined ? undefined : { subject, start };
}

export function isCheckProcess(): boolean {
  return process.env[marker] !== undefined && process.send !== undefined;
}

/** Checks the very samples and guidance that the explorer has, which may have come on a pipe or not be saved. */
export async function serveCheck(args: CheckingArguments): Promise<void> {
  delete process.env[marker];
  process.on('disconnect', () => process.exit());
  const [{ corpus, options, guidance }] = (await once(process, 'message')) as [CheckJob];
  const send = (message: CheckMessage): Promise<unknown> => new Promise((resolve) => process.send?.(message, resolve));
  // The explorer lists invalid samples itself.
  const inputs: Inputs = { corpus, options, guidance, skipInvalid: true, root: pickedRoot(args) };
  const name = args.against === undefined ? undefined : args.name;
  const report =
    args.compare === undefined
      ? await (await import('./check.js')).checkReport(
          { ...args, name },
          async () => inputs,
          (read) => void send({ read }),
        )
      : await (await import('./diff.js')).diffReport(await olderInputs(args, args.compare, inputs), inputs);
  await send({ findings: [...report.findings, ...(('unsure' in report && report.unsure) || [])] });
}

async function olderInputs(args: SampleArguments, input: string, { corpus, guidance, root }: Inputs): Promise<Inputs> {
  const given = { ...args, samples: [input], root: root === undefined ? [] : [root], skipInvalid: true };
  const each = args.each ?? guidance.each;
  if (corpus.roots && !each && root === undefined)
    badUsage('There are several roots, and the old samples belong to none.', `Add --root ${corpus.roots[0]?.name}.`);
  return findInputs(given, guidance, { picksRoot: true });
}
