import type { Corpus } from '../../corpus/corpus.js';
import { formatPath } from '../../guidance/path.js';
import { wildcardHint, withOtherWildcards } from '../../guidance/wildcard-hint.js';
import { Failure, type Problem } from '../../problem/problem.js';
import type { ReadOptions } from '../options.js';
import { eachSample } from './each-sample.js';

/** With no sample every check would pass and every type would be unknown, so it is an error. `causes` go first. */
export async function requireSamples(
  count: number,
  corpus: Corpus,
  options: ReadOptions,
  causes: Problem[] = [],
): Promise<void> {
  if (count === 0) throw new Failure([...causes, await noSamplesProblem(corpus, options)]);
}

export async function noSamplesProblem(corpus: Corpus, options: ReadOptions): Promise<Problem> {
  const [title, { at }] = ['No samples', options];
  if (!at) return { title, message: 'There is no valid sample in the input.' };
  const message = `No document has a value at ${formatPath(at)}.`;
  for (const other of corpus.saved ? [] : withOtherWildcards(at)) {
    for await (const sample of eachSample(corpus, { ...options, at: other })) {
      if (sample.ok) return { title, message, hint: wildcardHint(other) };
    }
  }
  return { title, message, hint: '`shapescope paths --no-guidance`, without --at, lists the paths.' };
}
