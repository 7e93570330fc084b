import type { Corpus } from '../corpus/corpus.js';
import { locate } from '../json/samples/examples.js';
import { Failure } from '../problem/problem.js';
import type { Analysis } from './analysis.js';

/** No code comes from guidance that a sample contradicts. Each problem gets that sample's file and line. */
export async function refuseContradictions({ contradictions }: Analysis, corpus: Corpus): Promise<void> {
  if (contradictions.length === 0) return;
  const located = contradictions.map(async ({ problem, at }) => ({ ...problem, ...(await locate(corpus, at)) }));
  throw new Failure(await Promise.all(located));
}
