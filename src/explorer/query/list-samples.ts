// The samples that meet a condition, told as they are found.
import { bytesIn, type Corpus, type Location, sharedFolder } from '../../corpus/corpus.js';
import { ignoring } from '../../json/documents/documents.js';
import { LineCounter } from '../../json/line-numbers.js';
import type { ReadOptions } from '../../json/options.js';
import { now } from '../../scan/pacer.js';
import type { Condition } from './condition.js';
import type { Hit } from './hits.js';
import { type SieveSink, sift } from './sieve.js';

/** `value` is the first hit, or with none the sample itself. The line is that of the value. */
export type ListedSample = {
  sample: Location;
  value: Omit<Hit, 'preview'> & { preview?: string };
  hits: number;
  file: string;
  line?: number;
  column?: number;
};

/** `added` goes at index `from`, in place of whatever was there: a large document may turn out bad at its end. */
export type ListProgress = {
  from: number;
  added: ListedSample[];
  found: number;
  searched: number;
  /** In all the samples that were found. */
  hits: number;
  /** Documents that are not valid, and files that could not be read. */
  unread: number;
  /** From 0 to 1. */
  done: number;
  isComplete: boolean;
};

export const mostListed = 20_000;
const reportGapMs = 100;

export async function listSamples(
  corpus: Corpus,
  options: ReadOptions,
  query: { filters: Condition[]; asked: Condition },
  signal: AbortSignal,
  report: (progress: ListProgress) => void,
): Promise<void> {
  const [totalBytes, folder] = [bytesIn(corpus.files), sharedFolder(corpus.files)];
  const listed: ListedSample[] = [];
  let tally = { found: 0, searched: 0, hits: 0 };
  let committed = { ...tally };
  let unread = corpus.problems.length;
  let [located, told, toldAt] = [0, 0, now()];
  let current: { index: number; name: string; lines: () => LineCounter } | undefined;
  let lines: LineCounter | undefined;

  const sink: SieveSink = {
    ...ignoring,
    enter(index, file) {
      lines?.close();
      lines = undefined;
      current = { index, name: file.name.slice(folder.length), lines: () => lines ?? new LineCounter(file) };
    },
    onSample(tape, token, isMet, { count, first }) {
      tally.searched++;
      if (!isMet || !current) return;
      tally.found++;
      tally.hits += count;
      const offset = tape.offset(token);
      const sample = { file: current.index, offset };
      if (listed.length < mostListed)
        listed.push({ sample, value: first ?? { offset, keys: [] }, hits: count, file: current.name });
    },
    commit() {
      committed = { ...tally };
    },
    reject() {
      unread++;
      tally = { ...committed };
      listed.length = Math.min(listed.length, tally.found);
      [located, told] = [Math.min(located, listed.length), Math.min(told, listed.length)];
    },
  };

  const tell = (bytes: number, isComplete: boolean): void => {
    report({ from: told, added: listed.slice(told), ...tally, unread, done: bytes / (totalBytes || 1), isComplete });
    [told, toldAt] = [listed.length, now()];
  };
  const onPause = async (bytes: number): Promise<void> => {
    for (const each of listed.slice(located)) {
      lines = current?.lines();
      const { line, column } = (await lines?.find(each.value.offset)) ?? {};
      Object.assign(each, { line, column });
    }
    located = listed.length;
    if ((told === 0 && listed.length > 0) || now() - toldAt > reportGapMs) tell(bytes, false);
  };
  try {
    await sift(corpus, options, { ...query, signal, onPause }, sink);
  } finally {
    lines?.close();
  }
  if (!signal.aborted) tell(totalBytes, true);
}
