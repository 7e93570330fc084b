// Input that is valid JSON, but plainly not what its user takes it for.
import type { Corpus, CorpusFile, Location } from '../corpus/corpus.js';
import { readText } from '../corpus/text-source.js';
import type { Problem } from '../problem/problem.js';
import { logHint, problemAtLocation } from './describe-faults.js';

/** `1714557600 {"level": …}` is two documents. `number` is the first sample that is one. */
export async function epochPrefixHint(corpus: Corpus, number: Location | undefined): Promise<Problem[]> {
  if (!number) return [];
  const text = await readText(corpus.files[number.file] as CorpusFile, number.offset, 100);
  if (!/^([\d.]+[ \t]+)+[{[]/.test(text.toString())) return [];
  const message = 'This number is taken for a sample, but it looks like the prefix of a line in a log.';
  return [await problemAtLocation(corpus, number, { title: 'Number before JSON', message, hint: logHint })];
}
