import fs from 'node:fs';
import type { Corpus } from '../../corpus/corpus.js';
import { findCorpus } from '../../corpus/find.js';
import { defaultGuidanceFile, fromGuidanceFolder, readGuidance, readNamedGuidance } from '../../guidance/file.js';
import { type Guidance, noGuidance } from '../../guidance/guidance.js';
import { parsePath } from '../../guidance/path.js';
import { sourceFor } from '../../guidance/source.js';
import type { ReadOptions } from '../../json/options.js';
import { hasBanner, headOf } from '../../targets/existing.js';
import type { SampleArguments } from '../arguments/options.js';
import { badUsage } from '../output/terminal.js';

/** What a command's arguments stand for. */
export type Inputs = { corpus: Corpus; guidance: Guidance; options: ReadOptions; skipInvalid: boolean };

export function guidanceFor({ guidance: file, samples = [] }: SampleArguments): Guidance {
  if (file === false || (file === undefined && samples.length === 0)) return noGuidance;
  if (file === undefined) return readGuidance(defaultGuidanceFile(samples)) ?? noGuidance;
  return readNamedGuidance(file);
}

export async function findInputs(args: SampleArguments, found = guidanceFor(args)): Promise<Inputs> {
  const { duplicateKeys, jobs } = args;
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) badUsage('--jobs takes a whole number, from 1.');
  const { samples = [], at, ...selection } = sourceFor(args, found);
  if (samples.length === 0) {
    badUsage(
      found.file === undefined ? 'No samples are given.' : `No samples are given, and ${found.file} lists none.`,
      'Give files, folders, globs, or - for standard input.',
    );
  }
  const options = { at: at === undefined ? undefined : parsePath(at), duplicateKeys, jobs };
  const corpus = await findCorpus(samples, { ...selection, at: options.at, leaveOut: generatedOutputs(found) });
  return {
    corpus,
    guidance: { ...found, at, log: selection.log, allowNan: selection.allowNan },
    options,
    skipInvalid: args.skipInvalid === true,
  };
}

/** A schema may be written beside its samples. Only one that says it is generated is skipped, so a sample stays protected. */
function generatedOutputs({ file = '', outputs = [] }: Guidance): string[] {
  return outputs.flatMap(({ out }) => {
    if (!/\.json$/i.test(out)) return [];
    try {
      const real = fs.realpathSync(fromGuidanceFolder(file, out));
      return fs.statSync(real).isFile() && hasBanner(headOf(real)) ? real : [];
    } catch {
      // It is not written yet, or whatever reads or writes it will say what is wrong.
      return [];
    }
  });
}
