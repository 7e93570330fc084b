import { Failure, type Problem } from '../../problem/problem.js';
import { type CorpusFile, readFailure, unreadable } from '../corpus.js';
import type { Selection } from '../selection.js';
import type { Copies } from './copies.js';

/** How often something was met in a corpus, and where first. */
export class Occurrences {
  count = 0;
  first: { file: string; line: number } | undefined;

  add({ name }: CorpusFile, line: number): void {
    this.count++;
    this.first ??= { file: name, line };
  }
}

/** The turning of one corpus into JSON. */
export type Conversion = {
  selection: Selection;
  copies: Copies;
  problems: Problem[];
  warnings: Problem[];
  nans: Occurrences;
  linesWithoutJson: Occurrences;
  linesWithMoreJson: Occurrences;
};

/** Damage costs only the rest of its file. A limit that is passed ends the run. */
export function noteFailure({ problems }: Conversion, { name }: CorpusFile, failure: unknown): void {
  if (failure instanceof Failure) throw failure;
  problems.push(unreadable(name, readFailure(failure)));
}
