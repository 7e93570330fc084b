import type { TagValue } from '../model/model.js';

/** One step of a path, after its `$`. */
export type Step =
  /** `.key` or `['any key']` */
  | { kind: 'key'; key: string }
  /** `.*` */
  | { kind: 'values' }
  /** `[*]` */
  | { kind: 'items' }
  /** `[0]` */
  | { kind: 'index'; index: number }
  /** `..key` or `..['any key']` */
  | { kind: 'descend'; key: string }
  /**
   * `<type=list>`, `<a=1,b=true>`, and `<!type>` for an absent key. A bare word is a string unless it
   * reads as a number, a boolean or null; any other key or string is written in single quotes.
   */
  | { kind: 'tag'; tag: { key: string; value: TagValue }[] }
  /** `<Name>`: a variant of a wrapper, pair or untagged union. In quotes it is `exact`: see `looseName`. */
  | { kind: 'variant'; name: string; exact?: true };
