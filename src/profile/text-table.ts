import { type Text, tailMask, textOf } from './text.js';

class TextEntry<Value> {
  readonly hash: number;
  readonly length: number;
  /** The bytes of the text, four to a number. */
  readonly words: number[];
  readonly value: Value;
  next: TextEntry<Value> | undefined = undefined;

  constructor(text: Text, value: Value) {
    const { length } = text;
    const last = length >> 2;
    const words: number[] = new Array(last + 1);
    for (let index = 0; index < last; index++) words[index] = text.view.getInt32(text.start + 4 * index, true);
    words[last] = text.view.getInt32(text.start + 4 * last, true) & tailMask(length);
    this.hash = text.hash;
    this.length = length;
    this.words = words;
    this.value = value;
  }
}

/** A map from texts that is looked up by bytes. */
export class TextTable<Value> {
  readonly entries: TextEntry<Value>[] = [];
  private buckets: (TextEntry<Value> | undefined)[] = new Array(8).fill(undefined);

  get(text: Text): Value | undefined {
    const { hash, view, start, length } = text;
    for (let entry = this.buckets[hash & (this.buckets.length - 1)]; entry !== undefined; entry = entry.next) {
      if (entry.hash !== hash || entry.length !== length) continue;
      const { words } = entry;
      const last = length >> 2;
      let index = 0;
      while (index < last && words[index] === view.getInt32(start + 4 * index, true)) index++;
      if (index === last && words[last] === (view.getInt32(start + 4 * last, true) & tailMask(length))) {
        return entry.value;
      }
    }
    return undefined;
  }

  /** The text must not be in the table yet. */
  add(text: Text, value: Value): Value {
    const entry = new TextEntry(text, value);
    this.entries.push(entry);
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
