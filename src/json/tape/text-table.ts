import { type Text, tailMask, textOf } from './text.js';

class TextEntry<Value> {
  readonly hash: number;
  readonly length: number;
  /** The text's first four bytes, its last four, and those between, four to a number. They may overlap. */
  readonly head: number;
  readonly tail: number;
  readonly middle: number[];
  readonly value: Value;
  next: TextEntry<Value> | undefined = undefined;

  constructor(text: Text, value: Value) {
    const { view, start, length } = text;
    this.hash = text.hash;
    this.length = length;
    this.head = view.getInt32(start, true) & (length < 4 ? tailMask(length) : -1);
    this.tail = length < 4 ? 0 : view.getInt32(start + length - 4, true);
    this.middle = new Array(Math.max(0, (length - 5) >> 2));
    for (let at = 4; at < length - 4; at += 4) this.middle[(at >> 2) - 1] = view.getInt32(start + at, true);
    this.value = value;
  }
}

/** A map from texts that is looked up by bytes. */
export class TextTable<Value> {
  readonly entries: TextEntry<Value>[] = [];
  private buckets: (TextEntry<Value> | undefined)[] = new Array(8).fill(undefined);
  private hashBits = 0;

  /** A quick test, which is wrong only in saying yes. */
  mayHave(hash: number): boolean {
    return (this.hashBits & (1 << (hash >> 25))) !== 0;
  }

  get({ view, start, length, hash }: Text): Value | undefined {
    return this.find(view, start, length, hash);
  }

  find(view: DataView, start: number, length: number, hash: number): Value | undefined {
    const { buckets } = this;
    for (let entry = buckets[hash & (buckets.length - 1)]; entry !== undefined; entry = entry.next) {
      if (entry.hash !== hash || entry.length !== length) continue;
      let differs = view.getInt32(start, true) ^ entry.head;
      if (length < 4) differs &= tailMask(length);
      else differs |= view.getInt32(start + length - 4, true) ^ entry.tail;
      for (let at = 4; at < length - 4; at += 4)
        differs |= view.getInt32(start + at, true) ^ (entry.middle[(at >> 2) - 1] as number);
      if (differs === 0) return entry.value;
    }
    return undefined;
  }

  /** The text must not be in the table yet. */
  add(text: Text, value: Value): Value {
    const entry = new TextEntry(text, value);
    this.entries.push(entry);
    this.hashBits |= 1 << (text.hash >> 25);
    if (2 * this.entries.length > this.buckets.length) this.rebuild(4 * this.buckets.length);
    else this.link(entry);
    return value;
  }

  private rebuild(size: number): void {
    this.buckets = new Array(size).fill(undefined);
    for (const entry of this.entries) this.link(entry);
  }

  private link(entry: TextEntry<Value>): void {
    const bucket = entry.hash & (this.buckets.length - 1);
    entry.next = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }
}

/** Each text under its own bytes. */
export function tableOfTexts(texts: Iterable<string>): TextTable<string> {
  const table = new TextTable<string>();
  for (const text of new Set(texts)) table.add(textOf(text), text);
  return table;
}
