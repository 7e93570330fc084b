import type { Model } from '../model/model.js';
import type { Analysis, MergeCandidate, Place } from './analysis.js';
import { fitOf, type KeyShares, overlapOf } from './key-overlap.js';

/** The fields of a record, the variants of a union or the values of an enum. */
function membersOf({ form, children, declaration }: Place, model: Model): KeyShares {
  // One use of a shared enum may have met only some of its values.
  const declared = form === 'enum' ? model.declarations.find(({ name }) => name === declaration) : undefined;
  if (declared?.kind === 'enum') return new Map(declared.cases.map(({ value }) => [String(value), 1]));
  return new Map(children.map(({ label, count, of }) => [label, form === 'record' && of > 0 ? count / of : 1]));
}

/** The other types that a place could be made one with, the best fit first. */
export function mergeCandidates({ places, model }: Analysis, path: string): MergeCandidate[] {
  const place = places.get(path);
  if (!place?.declaration || !['record', 'union', 'enum'].includes(place.form)) return [];
  const here = membersOf(place, model);
  const isTagged = (each: Place): boolean => /<[^<>]*[=!][^<>]*>$/.test(each.path);
  const seen = new Set([place.declaration]);
  const candidates: MergeCandidate[] = [];
  // A type is reached by its use with the most values, since the others are shared with that one.
  for (const other of [...places.values()].sort((a, b) => b.count - a.count)) {
    if (!other.declaration || seen.has(other.declaration) || other.form !== place.form) continue;
    if (isTagged(other) !== isTagged(place) || other.tagKeys?.join() !== place.tagKeys?.join()) continue;
    seen.add(other.declaration);
    const there = membersOf(other, model);
    candidates.push({
      path: other.path,
      declaration: other.declaration,
      fit: fitOf(overlapOf(here, there)),
      onlyHere: [...here.keys()].filter((key) => !there.has(key)),
      onlyThere: [...there.keys()].filter((key) => !here.has(key)),
    });
  }
  return candidates.sort((a, b) => b.fit - a.fit);
}
