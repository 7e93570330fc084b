import type { CorpusFile } from '../../corpus/corpus.js';
import { readText } from '../../corpus/text-source.js';
import type { Cause } from '../fault.js';
import type { Tape } from '../tape/tape.js';
import type { Window } from './window.js';

const linesExtension = /\.(jsonl|ndjson|ldjson|geojsonl)(\.gz|\.zstd?)?$/i;
const wholeValue = /^(\{.*\}|\[.*\]|".*"|[-+.\deE]+|true|false|null)\s*$/s;
const shortHeadBytes = 4 * 1024;
const headBytes = 256 * 1024;
const linesJudged = 16;

/** Whether a file seems to hold one document a line: half of its first lines look whole. */
export async function hasLines(file: CorpusFile): Promise<boolean> {
  const few = await firstLines(file, shortHeadBytes);
  const lines = few.length === linesJudged ? few : await firstLines(file, headBytes);
  const filled = lines.filter((line) => line.trim() !== '');
  if (linesExtension.test(file.name) && !filled.some((line) => /^\s/.test(line))) return true;
  return filled.length > 0 && 2 * filled.filter((line) => wholeValue.test(line)).length >= filled.length;
}

/** Leaves out a line that goes on past `bytes`. */
async function firstLines(file: CorpusFile, bytes: number): Promise<string[]> {
  const head = await readText(file, 0, bytes);
  const lines = head
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .split(/[\r\n]+/, linesJudged + 1);
  return lines.slice(0, head.length === bytes ? -1 : linesJudged);
}

/** Whether a file starts with no bracket, and with more control characters than a slip in a text would explain. */
export async function isBinary(file: CorpusFile): Promise<boolean> {
  const head = await readText(file, 0, shortHeadBytes);
  const controls = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a));
  return head[0] !== 0x7b && head[0] !== 0x5b && controls.length > 3 + head.length / 50;
}

function isLineBreak(byte: number | undefined): boolean {
  return byte === 0x0a || byte === 0x0d;
}

const recordSeparator = 0x1e;

/** A line that is indented, or starts by closing a bracket, belongs to the document above it. */
export function startsLine(byte: number, before: number | undefined): boolean {
  return byte === recordSeparator || (isLineBreak(before) && byte > 0x20 && byte !== 0x7d && byte !== 0x5d);
}

type Found = { cause: Cause; offset: number };

/**
 * Moves the window from a bad document to the next one, and gives the fault to report. Where nothing
 * shows that a document starts, the rest of the file is skipped: it may all be part of the bad one.
 */
export async function skipBadDocument(
  tape: Tape,
  window: Window,
  document: number,
  fault: Found,
  lines: boolean,
): Promise<Found> {
  const { bytes } = tape;
  const start = document - tape.base;
  const faultAt = fault.offset - tape.base;
  let lineEnd = Math.max(start, 0);
  while (lineEnd < tape.end && !isLineBreak(bytes[lineEnd])) lineEnd++;
  let nextLine = lineEnd;
  while (isLineBreak(bytes[nextLine])) nextLine++;
  if (lines && start >= 0 && lineEnd < faultAt && startsLine(bytes[nextLine] as number, 0x0a)) {
    window.at = nextLine;
    return { cause: 'cut-line', offset: tape.base + lineEnd };
  }
  const isIndented = start >= 0 && (bytes[nextLine] === 0x20 || bytes[nextLine] === 0x09);
  const startsPretty = (byte: number, before: number): boolean =>
    byte === recordSeparator || (isIndented && isLineBreak(before) && (byte === 0x7b || byte === 0x5b));
  // The fault may be the first byte of the next document, if this one was cut short.
  window.at = Math.max(faultAt - 1, start, 0);
  await window.seek(lines ? startsLine : startsPretty);
  return fault;
}
