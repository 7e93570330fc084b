import type { Corpus, Location } from '../../corpus/corpus.js';
import type { Guidance, Output } from '../../guidance/guidance.js';
import type { Analysis } from '../../infer/analysis.js';
import type { ReadOptions } from '../../json/options.js';
import type { Problem } from '../../problem/problem.js';
import type { Condition } from '../query/condition.js';
import type { ListProgress } from '../query/list-samples.js';
import type { Outline } from '../query/outline.js';
import type { Asked, Contrast } from '../state/samples/contrasts.js';

/** What the engine analyzes. */
export type EngineData = { corpus: Corpus; options: ReadOptions & { rootName?: string } };

/** The thread's first message. `exporting[0]` is 1 while it makes and writes an export. */
export type Start = { data: EngineData; exporting: Int32Array };

export type Request =
  /** Starts an analysis, and ends any earlier one. Its reports carry the same `revision`. */
  | { kind: 'analyze'; revision: number; guidance: Guidance }
  | { kind: 'examples'; locations: Location[] }
  | { kind: 'preview'; target: string; declaration: string }
  /** Each of these two ends the one of its kind before it. `stop` ends a list, and no filters end a filter's counting. */
  | { kind: 'list'; id: number; filters: Condition[]; asked: Condition }
  | { kind: 'filter'; id: number; filters: Condition[]; asked: Asked[] }
  | { kind: 'stop' }
  /** With `find`, it is of the next value after `offset` that has this text in it or its key, or else of the first. */
  | { kind: 'outline'; sample: Location; offset: number; find?: string }
  | { kind: 'export'; request: ExportRequest; guidance: Guidance };

export type Report =
  | { kind: 'progress'; progress: ScanProgress }
  | { kind: 'analysis'; analysis: Analysis; outcome?: ScanResult }
  | { kind: 'failed'; problems: Problem[] }
  | { kind: 'out-of-date'; problems: Problem[] }
  | { kind: 'examples'; examples: [key: string, example: Example][] }
  | { kind: 'preview'; target: string; declaration: string; code: string }
  | { kind: 'samples'; id: number; progress: ListProgress }
  | { kind: 'filtering'; id: number; done: number }
  | { kind: 'filtered'; id: number; analysis: Analysis }
  | { kind: 'contrasts'; id: number; contrasts: Contrast[] }
  | { kind: 'outline'; sample: Location; outline: Outline | undefined; found?: number | 'nothing' }
  | { kind: 'exported'; request: ExportRequest; result: ExportResult };

/** `revision` is set on reports that newer guidance makes worthless. Alone, it says that work on it has begun. */
export type Posted = { report?: Report; revision?: number };

/** What is known once every sample is counted. */
export type ScanResult = { invalid: Problem[]; invalidCount: number; warnings: Problem[] };

export type ScanProgress = { bytes: number; totalBytes: number; seconds: number };

export type Example = { file: string; line?: number; column?: number; lines: string[]; clipped: boolean };

export type ExportRequest = {
  /** The target and its options, or none for guidance that pins every decision. */
  output?: Omit<Output, 'out'>;
  /** From the working directory. */
  file: string;
  overwrite: boolean;
};

export type ExportResult =
  { kind: 'written'; warnings: string[] } | { kind: 'exists' } | { kind: 'failed'; reason: string };

export function locationKey({ file, offset }: Location): string {
  return `${file}:${offset}`;
}
