import type { Text } from '../tape/text.js';

const mostKeys = 2 ** 20;

/** The keys of a streamed object, as 52-bit hashes. It remembers only the first million, to stay small. */
export class SeenKeys {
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
