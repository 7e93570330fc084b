// The yes-or-no facts about an object that a tag could predict.

import { entry } from '../../../model/collections.js';
import type { ObjectSpecimen, Specimen } from '../../../survey/specimen.js';
import type { Evidence } from '../evidence/evidence.js';
import { kindOf } from '../evidence/read-specimens.js';

type Feature = {
  /** The key that the fact is about. */
  key: string;
  /** Whether the key is there, what kind its value is, or whether that value has some key. */
  about: 'presence' | 'kind' | 'inside';
  /** The index of the feature that must hold for this one to apply. */
  given?: number;
  count: number;
};

/** `rows` has, for each object, the indices of the features that hold. */
export type FeatureTable = { features: Feature[]; rows: number[][] };

/** Lists differ by how deep they nest. Undefined where null or an empty list hides it. */
function signatureOf(value: Specimen): string | undefined {
  if (value.kind === 'elided' && value.was === 'array') return undefined;
  if (value.kind !== 'array') return kindOf(value);
  const item = value.items[0] && signatureOf(value.items[0]);
  return item && `[${item.startsWith('[') ? item : ''}`;
}

export function featureTable({ objects, keys }: Evidence): FeatureTable {
  const features: Feature[] = [];
  const indices = new Map<string, Map<string, number>>();

  const rowOf = (object: ObjectSpecimen): number[] => {
    const row: number[] = [];
    object.keys.forEach((key, position) => {
      const seen = keys.get(key);
      const value = object.values[position];
      if (!seen || !value) return;
      const note = (name: string, about: Feature['about'], given?: number): number => {
        const ofKey = entry(indices, key, () => new Map());
        const index = entry(ofKey, name, () => features.push({ key, about, given, count: 0 }) - 1);
        const feature = features[index];
        if (feature) feature.count++;
        row.push(index);
        return index;
      };
      if (seen.count < objects.length) note('', 'presence');
      const signature = seen.kinds.length > 1 || seen.kinds.includes('array') ? signatureOf(value) : undefined;
      if (signature) note(signature, 'kind', note('known', 'kind', -1));
      // A payload under one key: only a key that nearly every object has can be that.
      if (value.kind === 'object' && seen.count >= 0.6 * objects.length && value.size <= 40) {
        const given = note('opened', 'inside', -1);
        for (const inner of value.keys) note(`.${inner}`, 'inside', given);
      }
    });
    return row;
  };

  return { features, rows: objects.map(rowOf) };
}

/** False for the features that only say where others apply, and for those that always hold. */
export function varies(feature: Feature, { features }: FeatureTable): boolean {
  if (feature.given === undefined) return true;
  return feature.count < (features[feature.given]?.count ?? 0);
}
