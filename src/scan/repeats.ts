import type { Text } from '../profile/text.js';
import type { Tape } from './tape.js';

/** Key tokens by hash. Zero is free, since no key is the first token of its object's tape. */
let table = new Int32Array(1024);

/** Flags each key of an indexed object that the object had already. */
export function markRepeats(tape: Tape, object: number): void {
  const { tokens } = tape;
  const size = 4 << (31 - Math.clz32(tape.size(object)));
  if (size > table.length) table = new Int32Array(size);
  const keys = table;
  for (let index = 0; index < size; index++) keys[index] = 0;
  const end = tape.next(object);
  for (let key = object + 4; key < end; key = tape.next(key + 4)) {
    const hash = tokens[key + 2] as number;
    let index = hash & (size - 1);
    let other = keys[index] as number;
    while (other !== 0 && !(tokens[other + 2] === hash && tape.text(other).toString() === tape.text(key).toString())) {
      index = (index + 1) & (size - 1);
      other = keys[index] as number;
    }
    if (other === 0) keys[index] = key;
    else tape.markRepeat(key);
  }
}

const mostKeys = 2 ** 20;

/** The keys of a streamed object, as 52-bit hashes. It remembers only the first million, to stay small. */
export class KeyMemory {
  private hashes = new Float64Array(16);
  private count = 0;

  /** Says whether the key was there already. */
  add(key: Text): boolean {
    let second = key.length;
    for (let index = 0; index < key.length; index++) {
      second = Math.imul(second ^ (key.bytes[key.start + index] as number), 0x01000193);
    }
    const hash = (1 + (second >>> 10)) * 2 ** 30 + key.hash;
    const index = this.find(hash);
    if (this.hashes[index] !== 0) return true;
    if (this.count === mostKeys) return false;
    this.hashes[index] = hash;
    if (++this.count * 2 > this.hashes.length) this.grow();
    return false;
  }

  private find(hash: number): number {
    const { hashes } = this;
    let index = hash & (hashes.length - 1);
    while (hashes[index] !== 0 && hashes[index] !== hash) index = (index + 1) & (hashes.length - 1);
    return index;
  }

  private grow(): void {
    const old = this.hashes;
    this.hashes = new Float64Array(2 * old.length);
    for (const hash of old) if (hash !== 0) this.hashes[this.find(hash)] = hash;
  }
}
