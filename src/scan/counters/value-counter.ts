import { decodeBytes, decodeStart, hashRange, type Text, tailMask } from '../../json/tape/text.js';
import type { TableLimits } from '../../profile/plan.js';
import type { ValueTable, ValueTally } from '../../profile/profile.js';
import { clippedKey, hashThreshold, tableLimits } from '../../profile/value-table.js';
import type { Locator } from './tally-counters.js';

// Most values are dropped again when their table overflows, so they are kept as numbers, which leave no garbage.
// A value's record is its hash, its length, where its tally starts, and then its bytes, four to a number.
const Hash = 0;
const Length = 1;
const TallyAt = 2;
const Words = 3;
// A tally is five numbers.
const Count = 0;
const Samples = 1;
const LastSample = 2;
const File = 3;
const Offset = 4;
const tallySize = 5;

const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Fills a `ValueTable`. No string is made until the table is read. */
export class ValueCounter {
  private readonly exact: true | undefined;
  private readonly limits: TableLimits;
  readonly hasOwnLimits: boolean;
  /** In the order first seen, from index 1, so that 0 can mark a free bucket. */
  private records = new Int32Array(16);
  private recordsEnd = 1;
  private tallies = new Float64Array(tallySize);
  private size = 0;
  /** Where each record starts, at its hash or in the next free bucket. */
  private buckets = new Int32Array(4);
  /** A value with a larger hash is not kept. */
  threshold = hashRange - 1;
  private overflowed = false;

  constructor(exact?: true, limits?: TableLimits) {
    this.exact = exact;
    this.limits = limits ?? tableLimits(exact);
    this.hasOwnLimits = limits !== undefined;
  }

  add(text: Text, locator: Locator, start: number): void {
    const { hash } = text;
    if (hash > this.threshold) return;
    const { records, buckets, tallies } = this;
    // The extra byte tells a clipped value from one that just fits.
    const length = Math.min(text.length, this.limits.longest + 1);
    for (let bucket = hash; ; bucket++) {
      const record = buckets[bucket & (buckets.length - 1)] as number;
      if (record === 0) break;
      if (records[record + Hash] !== hash || !holds(records, record, text, length)) continue;
      const tally = records[record + TallyAt] as number;
      (tallies[tally + Count] as number)++;
      if (tallies[tally + LastSample] !== locator.samples) {
        tallies[tally + LastSample] = locator.samples;
        (tallies[tally + Samples] as number)++;
      }
      return;
    }
    this.insert(text, length, locator, start);
  }

  private insert({ view, start: from, hash }: Text, length: number, locator: Locator, start: number): void {
    const record = this.recordsEnd;
    const tally = tallySize * this.size++;
    this.recordsEnd += recordSize(length);
    if (this.recordsEnd > this.records.length || tally === this.tallies.length) this.makeRoom();
    const { records, tallies } = this;
    const last = length >> 2;
    records[record + Hash] = hash;
    records[record + Length] = length;
    records[record + TallyAt] = tally;
    for (let word = 0; word <= last; word++) records[record + Words + word] = view.getInt32(from + 4 * word, true);
    (records[record + Words + last] as number) &= tailMask(length);
    tallies[tally + Count] = tallies[tally + Samples] = 1;
    tallies[tally + LastSample] = locator.samples;
    tallies[tally + File] = locator.file;
    tallies[tally + Offset] = locator.base + start;
    if (this.size > this.limits.cap) this.shrink();
    else if (2 * this.size > this.buckets.length) this.refill(4 * this.buckets.length);
    else link(this.buckets, hash, record);
  }

  private makeRoom(): void {
    const { records, tallies } = this;
    if (this.recordsEnd > records.length) {
      this.records = new Int32Array(3 * this.recordsEnd);
      this.records.set(records);
    }
    if (tallySize * this.size > tallies.length) {
      this.tallies = new Float64Array(tallySize * Math.min(4 * this.size, this.limits.cap + 1));
      this.tallies.set(tallies);
    }
  }

  private recordStarts(): number[] {
    const { records, recordsEnd } = this;
    const starts: number[] = [];
    for (let at = 1; at < recordsEnd; at += recordSize(records[at + Length] as number)) starts.push(at);
    return starts;
  }

  private shrink(): void {
    const { records, tallies } = this;
    const starts = this.recordStarts();
    this.overflowed = true;
    this.threshold = hashThreshold(
      starts.map((record) => records[record + Hash] as number),
      this.limits.kept,
    );
    this.recordsEnd = 1;
    this.size = 0;
    for (const record of starts) {
      if ((records[record + Hash] as number) > this.threshold) continue;
      const tally = records[record + TallyAt] as number;
      const size = recordSize(records[record + Length] as number);
      tallies.copyWithin(tallySize * this.size, tally, tally + tallySize);
      records[record + TallyAt] = tallySize * this.size++;
      records.copyWithin(this.recordsEnd, record, record + size);
      this.recordsEnd += size;
    }
    this.refill(this.buckets.length);
  }

  private refill(bucketCount: number): void {
    this.buckets = bucketCount === this.buckets.length ? this.buckets.fill(0) : new Int32Array(bucketCount);
    for (const record of this.recordStarts()) link(this.buckets, this.records[record + Hash] as number, record);
  }

  toTable(): ValueTable {
    if (this.overflowed) this.shrink();
    const entries = new Map<string, ValueTally>();
    const stored = Buffer.from(this.records.buffer);
    const bytes = isLittleEndian ? stored : Buffer.from(stored).swap32();
    for (const record of this.recordStarts()) this.write(record, bytes, entries);
    const { overflowed, exact, limits } = this;
    return { entries, overflowed, ...(exact && { exact }), ...(this.hasOwnLimits && { limits }) };
  }

  private write(record: number, bytes: Buffer, entries: Map<string, ValueTally>): void {
    const { records, tallies } = this;
    const { longest } = this.limits;
    const length = records[record + Length] as number;
    const tally = records[record + TallyAt] as number;
    const count = tallies[tally + Count] as number;
    const samples = tallies[tally + Samples] as number;
    const first = { file: tallies[tally + File] as number, offset: tallies[tally + Offset] as number };
    const start = 4 * (record + Words);
    if (length <= longest) entries.set(decodeBytes(bytes, start, start + length), { count, first, samples });
    else {
      const key = clippedKey(decodeStart(bytes, start, longest), records[record + Hash] as number);
      entries.set(key, { count, first, samples, clipped: true });
    }
  }
}

function recordSize(length: number): number {
  return Words + (length >> 2) + 1;
}

/** Whether a record is of the first `length` bytes of a text. */
function holds(records: Int32Array, record: number, { view, start }: Text, length: number): boolean {
  if (records[record + Length] !== length) return false;
  const last = length >> 2;
  for (let word = 0; word < last; word++)
    if (records[record + Words + word] !== view.getInt32(start + 4 * word, true)) return false;
  return records[record + Words + last] === (view.getInt32(start + 4 * last, true) & tailMask(length));
}

function link(buckets: Int32Array, hash: number, record: number): void {
  let bucket = hash & (buckets.length - 1);
  while (buckets[bucket] !== 0) bucket = (bucket + 1) & (buckets.length - 1);
  buckets[bucket] = record;
}
