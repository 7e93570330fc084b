import { bytesIn, type Corpus, type CorpusFile } from '../corpus/corpus.js';
import { isSeekable } from '../corpus/text-source.js';
import type { Survey } from '../profile/specimen.js';
import { compareLocations } from '../profile/tally.js';
import { type DocumentSink, type Stretch, wholeFile } from './documents.js';
import { hasLines } from './lines.js';
import type { ReadOptions } from './options.js';
import { startThreads } from './pool.js';
import { readSamples } from './select.js';
import { nothingWanted, Sketcher, weight } from './sketch.js';
import { SketchSink } from './sketch-sink.js';

const mebibyte = 1024 * 1024;
/** A corpus within these is kept whole. Budgets are in tokens: about two to a value. */
const whole = { bytes: 4 * mebibyte, files: 5000, budget: 600_000 };
const thinned = { bytes: 4 * mebibyte, budget: 50_000, fewestFiles: 8, mostFiles: 2000, mostBytes: 48 * mebibyte };
/** A sample up to this size is kept whole, even if fewer samples are kept for it. */
const fairSample = 2000;
const probeBytes = 16 * 1024;
/** How much larger text is assumed to be than its gzip. */
const inflation = 10;

/** A stretch to read, and how many bytes of text its budget is spread over. */
type Part = { index: number; stretch: Stretch; bytes: number };

/** Reads a bounded part of the corpus, the same part each time. Bad documents are left for the scan to report. */
export async function surveyCorpus(corpus: Corpus, options: ReadOptions): Promise<Survey> {
  startThreads(corpus, options);
  return (await surveyWhole(corpus, options)) ?? (await surveyThinly(corpus, options));
}

async function surveyWhole({ files }: Corpus, options: ReadOptions): Promise<Survey | undefined> {
  if (files.length > whole.files || bytesIn(files) > whole.bytes) return undefined;
  const sketcher = new Sketcher(nothingWanted);
  const found: Survey['samples'][] = [];
  for (const [index, file] of files.entries()) {
    const sink: SketchSink = new SketchSink(index, sketcher, (tape, token) => {
      sink.done ||= !sink.allIndexed || sketcher.spent + weight(tape, token) > whole.budget;
      return sink.done ? 0 : whole.budget;
    });
    await readSamples(wholeFile(file), options, sink);
    if (sink.done || !sink.allIndexed) return undefined;
    found.push(sink.finish());
  }
  return { samples: found.flat(), whole: true };
}

async function surveyThinly(corpus: Corpus, options: ReadOptions): Promise<Survey> {
  const parts = await chooseParts(corpus.files);
  const sketcher = new Sketcher(nothingWanted);
  const found: Survey['samples'][] = [];
  // The small ones first, so that what they leave goes to the large ones.
  for (const [done, part] of parts.toSorted((a, b) => a.bytes - b.bytes).entries()) {
    const left = thinned.budget - sketcher.spent;
    if (left < -thinned.budget / 2) break;
    found.push(await surveyPart(part, Math.max(left / (parts.length - done), 200), sketcher, options));
  }
  const samples = found.flat().sort((a, b) => compareLocations(a.at, b.at));
  return { samples, whole: false };
}

/** Takes a sample whenever less has been spent than is due for the bytes that have gone by. */
async function surveyPart(
  part: Part,
  budget: number,
  sketcher: Sketcher,
  options: ReadOptions,
): Promise<Survey['samples']> {
  const { stretch, bytes } = part;
  const spentBefore = sketcher.spent;
  let first: number | undefined;
  const sink: SketchSink & DocumentSink = new SketchSink(part.index, sketcher, (tape, token) => {
    first ??= tape.offset(token);
    const passed = tape.offset(token) - first;
    sink.done = passed > bytes;
    if (sketcher.spent - spentBefore > (budget * passed) / bytes) return 0;
    const length = tape.finish(token) - tape.start(token);
    return Math.ceil(Math.min(budget, Math.max(fairSample, (budget * length) / bytes)));
  });
  sink.pause = (position) => {
    sink.done ||= position - stretch.from > thinned.mostBytes;
  };
  await readSamples(stretch, options, sink);
  return sink.finish();
}

async function chooseParts(files: CorpusFile[]): Promise<Part[]> {
  const chosen: number[] = [];
  let total = 0;
  for (const index of scattered(files.length)) {
    const enough = total >= (chosen.length < thinned.fewestFiles ? thinned.mostBytes : thinned.bytes);
    if (enough || chosen.length === thinned.mostFiles) break;
    chosen.push(index);
    total += Math.min((files[index] as CorpusFile).bytes, thinned.bytes);
  }
  const parts: Part[] = [];
  const share = Math.max(thinned.bytes / chosen.length, 16 * probeBytes);
  for (const index of chosen) parts.push(...(await partsOf(files[index] as CorpusFile, index, share)));
  return parts;
}

async function partsOf(file: CorpusFile, index: number, share: number): Promise<Part[]> {
  const seekable = file.bytes < probeBytes ? !/\.gz$/i.test(file.name) : isSeekable(file.path);
  const bytes = Math.max(seekable ? file.bytes : inflation * file.bytes, 1);
  if (!seekable || bytes <= share || !(await hasLines(file))) {
    return [{ index, stretch: wholeFile(file), bytes: Math.min(bytes, Math.max(share, seekable ? 24 * mebibyte : 0)) }];
  }
  const probes = Math.floor(share / probeBytes / 4);
  return Array.from({ length: probes }, (_, probe) => {
    const from = Math.floor((probe * (bytes - probeBytes)) / (probes - 1));
    return {
      index,
      stretch: { file, from, until: from + probeBytes, start: from > 0 ? 'anywhere' : 'document' },
      bytes: probeBytes,
    };
  });
}

/** Every index below `count`, in an order whose every beginning is spread evenly and follows no period. */
function* scattered(count: number): Generator<number> {
  const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));
  let stride = Math.round(count * 0.618034);
  while (count > 0 && commonFactor(count, stride) !== 1) stride++;
  for (let step = 0, index = 0; step < count; step++, index = (index + stride) % count) yield index;
}
