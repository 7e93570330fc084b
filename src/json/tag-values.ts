import type { Scalar } from '../model/model.js';

/** What stands under the keys of one object. A value that can be no tag, such as a container, is `undefined`. */
export type Tags = Map<string, Scalar | undefined>;

const longestTag = 1024;

/** A scalar as a tag, unless it is too long or a double cannot hold it. */
export function asTag(value: Scalar): Scalar | undefined {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : undefined;
  return typeof value === 'string' && value.length > longestTag ? undefined : value;
}

/**
 * A tag key such as `meta.type` is the key `type` of the object under `meta`, unless the object has a key of just that
 * name. This gives the two halves of such a key, and nothing for any other.
 */
export function splitNested(key: string): [outer: string, inner: string] | undefined {
  const dot = key.indexOf('.');
  return dot > 0 && dot < key.length - 1 ? [key.slice(0, dot), key.slice(dot + 1)] : undefined;
}
