import { bytesIn, type Corpus } from '../corpus/corpus.js';
import type { ReadOptions } from '../json/options.js';
import type { Survey } from './specimen.js';
import { surveyCorpus } from './survey.js';

const limits = { files: 12, bytes: 96 * 1024 };
/** Up to this size the real survey is about as quick. */
const smallCorpus = 2 * 1024 * 1024;

/** A survey of a few small files of a large corpus, to have something to show at once. Undefined if it has none. */
export async function quickSurvey(corpus: Corpus, options: ReadOptions): Promise<Survey | undefined> {
  if (bytesIn(corpus.files) <= smallCorpus) return undefined;
  const chosen: number[] = [];
  let room = limits.bytes;
  for (const [index, { bytes, name }] of corpus.files.entries()) {
    if (chosen.length === limits.files) break;
    if (bytes > room / 2 || /\.gz$/i.test(name)) continue;
    chosen.push(index);
    room -= bytes;
  }
  const files = chosen.flatMap((index) => corpus.files[index] ?? []);
  const { samples } = await surveyCorpus({ ...corpus, files }, options);
  const located = samples.map(({ at, value }) => ({ at: { ...at, file: chosen[at.file] ?? 0 }, value }));
  return samples.length > 0 ? { samples: located, whole: false, isQuick: true } : undefined;
}
