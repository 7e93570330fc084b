import type { ValueTable, ValueTally } from './profile.js';
import type { Location } from './specimen.js';
import type { Cursor } from './tally.js';
import { decodeStart, decodeText, hashRange, type Text } from './text.js';
import { type TextEntry, TextTable } from './text-table.js';
import { clippedKey, hashThreshold, type TableLimits, tableLimits } from './value-table.js';

type Count = { count: number; samples: number; lastSample: number; first: Location };

const scratch = Buffer.allocUnsafeSlow(tableLimits(true).longest + 8);
const scratchWords = new DataView(scratch.buffer);

/** Fills a `ValueTable`. No string is made until the table is read. */
export class ValueCounter {
  private readonly exact: true | undefined;
  private readonly limits: TableLimits;
  private readonly table: TextTable<Count>;
  private threshold = hashRange - 1;
  private overflowed = false;

  constructor(exact?: true) {
    this.exact = exact;
    this.limits = tableLimits(exact);
    // The extra byte tells a clipped value from one that just fits.
    this.table = new TextTable(this.limits.longest + 1);
  }

  add(text: Text, cursor: Cursor, start: number): void {
    if (text.hash > this.threshold) return;
    const known = this.table.get(text);
    if (known === undefined) {
      this.insert(text, cursor, start);
      return;
    }
    known.count++;
    if (known.lastSample !== cursor.samples) {
      known.lastSample = cursor.samples;
      known.samples++;
    }
  }

  private insert(text: Text, cursor: Cursor, start: number): void {
    this.table.add(text, { count: 1, samples: 1, lastSample: cursor.samples, first: cursor.locate(start) });
    if (this.table.entries.length > this.limits.cap) this.shrink();
  }

  private shrink(): void {
    this.overflowed = true;
    this.threshold = hashThreshold(
      this.table.entries.map((entry) => entry.hash),
      this.limits.kept,
    );
    this.table.dropAbove(this.threshold);
  }

  toTable(): ValueTable {
    if (this.overflowed) this.shrink();
    const entries = new Map<string, ValueTally>();
    for (const entry of this.table.entries) this.write(entry, entries);
    return { entries, overflowed: this.overflowed, ...(this.exact && { exact: true }) };
  }

  private write({ words, length, hash, value }: TextEntry<Count>, entries: Map<string, ValueTally>): void {
    const { longest } = this.limits;
    const { count, first, samples } = value;
    for (let index = 0; index < words.length; index++) scratchWords.setInt32(4 * index, words[index] as number, true);
    if (length <= longest) entries.set(decodeText(scratch, 0, length), { count, first, samples });
    else entries.set(clippedKey(decodeStart(scratch, 0, longest), hash), { count, first, samples, clipped: true });
  }
}
