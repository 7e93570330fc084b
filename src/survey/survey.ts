import { bytesIn, type Corpus, type CorpusFile } from '../corpus/corpus.js';
import { isSeekable } from '../corpus/text-source.js';
import { type DocumentSink, type FileRange, wholeFile } from '../json/documents/documents.js';
import { hasLines } from '../json/documents/sniff-and-skip.js';
import type { ReadOptions } from '../json/options.js';
import { readSamples } from '../json/samples/select.js';
import { compareLocations } from '../profile/tally.js';
import type { Survey } from './specimen.js';
import { SpecimenSink } from './specimen-sink.js';
import { nothingWanted, Thinner, weight } from './thin.js';

const mebibyte = 1024 * 1024;
/** A corpus within these is kept whole. Budgets are in tokens: about two to a value. */
const whole = { bytes: 4 * mebibyte, files: 5000, budget: 600_000 };
const thinned = { bytes: 4 * mebibyte, budget: 50_000, fewestFiles: 8, mostFiles: 2000, mostBytes: 48 * mebibyte };
/** A sample up to this size is kept whole, even if fewer samples are kept for it. */
const fairSample = 2000;
const probeBytes = 16 * 1024;
/** How much larger text is assumed to be than its gzip. */
const inflation = 10;

/** A range to read, and how many bytes of text its budget is spread over. */
type Portion = { index: number; range: FileRange; bytes: number };

/** Reads a bounded portion of the corpus, the same portion each time. Bad documents are left for the scan to report. */
export async function surveyCorpus(corpus: Corpus, options: ReadOptions): Promise<Survey> {
  return (await surveyWhole(corpus, options)) ?? (await surveyThinly(corpus, options));
}

async function surveyWhole({ files }: Corpus, options: ReadOptions): Promise<Survey | undefined> {
  if (files.length > whole.files || bytesIn(files) > whole.bytes) return undefined;
  const thinner = new Thinner(nothingWanted);
  const found: Survey['samples'][] = [];
  for (const [index, file] of files.entries()) {
    const sink: SpecimenSink = new SpecimenSink(index, file.root, thinner, (tape, token) => {
      sink.done ||= !sink.allIndexed || thinner.spent + weight(tape, token) > whole.budget;
      return sink.done ? 0 : whole.budget;
    });
    await readSamples(wholeFile(file), options, sink);
    if (sink.done || !sink.allIndexed) return undefined;
    found.push(sink.finish());
  }
  return { samples: found.flat(), whole: true };
}

async function surveyThinly(corpus: Corpus, options: ReadOptions): Promise<Survey> {
  const portions = await choosePortions(corpus.files);
  const thinner = new Thinner(nothingWanted);
  const found: Survey['samples'][] = [];
  // The small ones first, so that what they leave goes to the large ones.
  for (const [done, portion] of portions.toSorted((a, b) => a.bytes - b.bytes).entries()) {
    const left = thinned.budget - thinner.spent;
    if (left < -thinned.budget / 2) break;
    found.push(await surveyPortion(portion, Math.max(left / (portions.length - done), 200), thinner, options));
  }
  const samples = found.flat().sort((a, b) => compareLocations(a.at, b.at));
  return { samples, whole: false };
}

/** Takes a sample whenever less has been spent than is due for the bytes that have gone by. */
async function surveyPortion(
  portion: Portion,
  budget: number,
  thinner: Thinner,
  options: ReadOptions,
): Promise<Survey['samples']> {
  const { range, bytes } = portion;
  const spentBefore = thinner.spent;
  let first: number | undefined;
  const sink: SpecimenSink & DocumentSink = new SpecimenSink(portion.index, range.file.root, thinner, (tape, token) => {
    first ??= tape.offset(token);
    const passed = tape.offset(token) - first;
    sink.done = passed > bytes;
    if (thinner.spent - spentBefore > (budget * passed) / bytes) return 0;
    const length = tape.finish(token) - tape.start(token);
    return Math.ceil(Math.min(budget, Math.max(fairSample, (budget * length) / bytes)));
  });
  sink.pause = (position) => {
    sink.done ||= position - range.from > thinned.mostBytes;
  };
  await readSamples(range, options, sink);
  return sink.finish();
}

async function choosePortions(files: CorpusFile[]): Promise<Portion[]> {
  const chosen: number[] = [];
  let total = 0;
  for (const index of scattered(files.length)) {
    const enough = total >= (chosen.length < thinned.fewestFiles ? thinned.mostBytes : thinned.bytes);
    if (enough || chosen.length === thinned.mostFiles) break;
    chosen.push(index);
    total += Math.min((files[index] as CorpusFile).bytes, thinned.bytes);
  }
  const portions: Portion[] = [];
  const share = Math.max(thinned.bytes / chosen.length, 16 * probeBytes);
  for (const index of chosen) portions.push(...(await portionsOf(files[index] as CorpusFile, index, share)));
  return portions;
}

async function portionsOf(file: CorpusFile, index: number, share: number): Promise<Portion[]> {
  const seekable = file.bytes < probeBytes ? !/\.gz$/i.test(file.name) : isSeekable(file);
  const bytes = Math.max(seekable ? file.bytes : inflation * file.bytes, 1);
  if (!seekable || bytes <= share || !(await hasLines(file))) {
    return [{ index, range: wholeFile(file), bytes: Math.min(bytes, Math.max(share, seekable ? 24 * mebibyte : 0)) }];
  }
  const probes = Math.floor(share / probeBytes / 4);
  return Array.from({ length: probes }, (_, probe) => {
    const from = Math.floor((probe * (bytes - probeBytes)) / (probes - 1));
    return {
      index,
      range: { file, from, until: from + probeBytes, start: from > 0 ? 'anywhere' : 'document' },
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
