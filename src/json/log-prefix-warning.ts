// Input that is valid JSON, but plainly not what its user takes it for.
import type { Corpus, CorpusFile, Location } from '../corpus/corpus.js';
import { readText } from '../corpus/text-source.js';
import type { Problem } from '../problem/problem.js';
import { logHint, problemAtLocation } from './describe-faults.js';

/** `1714557600 {"level": …}` is two documents. `numbers` are where some samples that are numbers start. */
export async function epochPrefixHint(corpus: Corpus, numbers: Location[]): Promise<Problem[]> {
  for (const at of numbers) {
    const text = await readText(corpus.files[at.file] as CorpusFile, at.offset, 100);
    if (!/^([\d.]+[ \t]+)+[{[]/.test(text.toString())) continue;
    const message = 'This number is taken for a sample, but it looks like the prefix of a line in a log.';
    return [await problemAtLocation(corpus, at, { title: 'Number before JSON', message, hint: logHint })];
  }
  return [];
}
