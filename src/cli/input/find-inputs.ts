import fs from 'node:fs';
import type { Corpus } from '../../corpus/corpus.js';
import { findCorpus } from '../../corpus/find.js';
import { fromGuidanceFolder, readGuidance, readNamedGuidance } from '../../guidance/file/read.js';
import { type Guidance, noGuidance } from '../../guidance/guidance.js';
import { guidanceExtension } from '../../guidance/input-name.js';
import { parsePath } from '../../guidance/path.js';
import { sourceFor } from '../../guidance/which-samples.js';
import type { ReadOptions } from '../../json/options.js';
import { suggest } from '../../problem/nearest-word.js';
import { hasBanner, headOf } from '../../targets/existing.js';
import type { SampleArguments } from '../arguments/options.js';
import { badUsage } from '../output/terminal.js';
import { givenSource, guidanceFileFor, pickedRoot } from './given-source.js';

/** What a command's arguments stand for. */
export type Inputs = {
  corpus: Corpus;
  guidance: Guidance;
  options: ReadOptions;
  skipInvalid: boolean;
  /** Of several roots, the one whose samples are read one by one. All are still inferred together. */
  root?: string;
};

export function guidanceFor(args: SampleArguments): Guidance {
  if (args.guidance !== undefined) return args.guidance === false ? noGuidance : readNamedGuidance(args.guidance);
  const file = guidanceFileFor(givenSource(args));
  return (file !== undefined && readGuidance(file)) || noGuidance;
}

/** Only a command that `picksRoot` can take a `--root` that is a name alone. `out` is where this run writes. */
export async function findInputs(
  args: SampleArguments,
  found = guidanceFor(args),
  { picksRoot = false, out }: { picksRoot?: boolean; out?: string } = {},
): Promise<Inputs> {
  const { duplicateKeys, jobs } = args;
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) badUsage('--jobs takes a whole number, from 1.');
  const root = pickedRoot(args);
  if (root !== undefined && !picksRoot) badUsage(`--root ${root} needs its samples here, as in --root ${root}=PATH.`);
  const { samples = [], at, ...selection } = sourceFor(givenSource(args), found);
  if (samples.length === 0 && !selection.roots) {
    badUsage(
      found.file === undefined ? 'No samples are given.' : `No samples are given, and ${found.file} lists none.`,
      'Give files, folders, globs, or - for standard input.',
    );
  }
  if (samples.length > 0 && samples.every((sample) => guidanceExtension.test(sample))) {
    badUsage(`${samples[0]} is guidance, and no sample.`, `To use it and its samples, give it as -g ${samples[0]}`);
  }
  if (root !== undefined && !selection.each) selection.roots ??= { [root]: samples };
  const options = { at: at === undefined ? undefined : parsePath(at), duplicateKeys, jobs };
  const corpus = await findCorpus(samples, { ...selection, at: options.at, leaveOut: generatedOutputs(found, out) });
  const names = corpus.roots?.map(({ name }) => name);
  if (found.roots && !names) {
    const hint = picksRoot ? 'Add --root Name, or --each.' : 'Give them as --root Name=PATH, or add --each.';
    badUsage(`${found.file} has roots, and these samples belong to none.`, hint);
  }
  if (root !== undefined && !names?.includes(root)) badUsage(`There is no root ${root}.`, suggest(root, names ?? []));
  const { each, log, allowNan } = selection;
  const guidance = { ...found, at, each: found.roots ? undefined : each, log, allowNan };
  return { corpus, guidance, options, skipInvalid: args.skipInvalid === true, root };
}

/** A schema may be written beside its samples. Only one that says it is generated is skipped, so a sample stays protected. */
function generatedOutputs({ file = '', outputs = [] }: Guidance, given?: string): string[] {
  return [outputs.map(({ out }) => fromGuidanceFolder(file, out)), given ?? []].flat().flatMap((out) => {
    if (!/\.json$/i.test(out)) return [];
    try {
      const real = fs.realpathSync(out);
      return fs.statSync(real).isFile() && hasBanner(headOf(real)) ? real : [];
    } catch {
      // It is not written yet, or whatever reads or writes it will say what is wrong.
      return [];
    }
  });
}
