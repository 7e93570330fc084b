// The values that could be a tag, key by key. To look each up in its object would take quadratic time in a wide record.
import { textOf } from '../../../json/tape/text.js';
import type { TagValue } from '../../../model/model.js';
import type { Specimen } from '../../../survey/specimen.js';
import { manyKeys } from '../../../survey/thin.js';
import type { Evidence, KeyEvidence } from '../evidence/evidence.js';

/** The value under one key in each object, or undefined where it is absent. */
export type Column = (Exclude<TagValue, { absent: true }> | undefined)[];

/** Only of the keys that hold no container, fraction or long text. */
export function tagColumns(among: string[], { objects, keys }: Evidence): Map<string, Column> {
  const columns = new Map<string, Column>();
  for (const key of among) {
    const seen = keys.get(key);
    if (seen && holdsScalars(seen)) columns.set(key, new Array(objects.length).fill(undefined));
  }
  for (let row = 0; row < objects.length && columns.size > 0; row++) {
    const { keys: names = [], values = [] } = objects[row] ?? {};
    for (let index = 0; index < names.length; index++) {
      const key = names[index] as string;
      const column = columns.get(key);
      const value = values[index] as Specimen;
      if (!column) continue;
      if ('value' in value && !value.clipped && value.kind !== 'float') column[row] = value.value;
      else columns.delete(key);
    }
  }
  return columns;
}

const holdsScalars = ({ kinds }: KeyEvidence): boolean => !kinds.includes('array') && !kinds.includes('object');

/**
 * Less the keys that the survey left out of some objects and kept in others, since their absence would be its doing.
 * It keeps the keys with the smallest hashes.
 */
export function comparableKeys(evidence: Evidence): Evidence {
  const { objects, keys } = evidence;
  const thinned = objects.filter((object) => object.keys.length < object.size && object.keys.length >= manyKeys);
  if (thinned.length === 0) return evidence;
  const hashOf = (key: string): number => textOf(key).hash;
  const limits = thinned.map((object) => Int32Array.from(object.keys, hashOf).sort()[manyKeys - 1] ?? 0);
  const limit = Math.min(...limits);
  const kept = [...keys].filter(([key, { count }]) => count === objects.length || hashOf(key) <= limit);
  return { ...evidence, keys: new Map(kept) };
}
