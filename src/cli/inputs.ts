import { type Corpus, findCorpus } from '../corpus/find.js';
import { defaultGuidanceFile, fromGuidanceFolder, readGuidance, readNamedGuidance } from '../guidance/file.js';
import { type Guidance, noGuidance } from '../guidance/guidance.js';
import { parsePath } from '../guidance/path.js';
import type { ReadOptions } from '../scan/options.js';
import type { ReadingArguments, SampleArguments } from './options.js';
import { badUsage } from './terminal.js';

/** What a command's arguments stand for. */
export type Inputs = { corpus: Corpus; guidance: Guidance; options: ReadOptions; skipInvalid: boolean };

export function guidanceFor({ guidance: file, samples = [] }: SampleArguments): Guidance {
  if (file === false || (file === undefined && samples.length === 0)) return noGuidance;
  if (file === undefined) return readGuidance(defaultGuidanceFile(samples)) ?? noGuidance;
  return readNamedGuidance(file);
}

/** The samples that were named, or else those of the guidance file. */
export function samplesFor({ samples = [] }: SampleArguments, { file, samples: listed = [] }: Guidance): string[] {
  if (samples.length > 0) return samples;
  if (file !== undefined && listed.length > 0) return listed.map((sample) => fromGuidanceFolder(file, sample));
  return badUsage(
    file === undefined ? 'No samples are given.' : `No samples are given, and ${file} lists none.`,
    'Give files, folders, globs, or - for standard input.',
  );
}

function readOptionsFor({ at, duplicateKeys, jobs }: ReadingArguments): ReadOptions {
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1)) badUsage('--jobs takes a whole number, from 1.');
  return { at: at === undefined ? undefined : parsePath(at), duplicateKeys, jobs };
}

export async function findInputs(args: SampleArguments, guidance = guidanceFor(args)): Promise<Inputs> {
  const options = readOptionsFor(args);
  const corpus = await findCorpus(samplesFor(args, guidance), { include: args.include, exclude: args.exclude });
  return { corpus, guidance, options, skipInvalid: args.skipInvalid === true };
}
