// What the values at a place allow, so that the menus offer nothing that the samples would contradict.
import type { Annotation } from '../../../guidance/guidance.js';
import type { Place } from '../../../infer/analysis.js';
import { jsonStringDecision } from '../../../infer/describe/draft/encodings.js';
import { isIntKey } from '../../../model/int-keys.js';
import type { Kind } from '../../../profile/profile.js';
import { missingSpellings, type Spelling } from '../../../profile/spellings.js';

export const has = ({ slot }: Place, ...kinds: Kind[]): boolean => kinds.some((kind) => slot.kinds[kind]);

/** Where the JSON kinds are mixed, each is annotated on its own variant. */
export const holds = (place: Place, ...kinds: Kind[]): boolean => place.form !== 'mixed' && has(place, ...kinds);

/** Whether the strings could all have this spelling, as far as the ones that were kept show. */
function isSpelled(place: Place, spelling: Spelling): boolean {
  const kept = [...(place.slot.strings?.values.entries ?? [])].filter(([, { clipped }]) => !clipped);
  return (
    holds(place, 'string') && kept.length > 0 && kept.every(([text]) => !missingSpellings(text).includes(spelling))
  );
}

/** In seconds, early in 1973. Numbers that all stay below it are counts or ids. */
const earliestTime = 1e8;

const holdsObjects = (place: Place): boolean => holds(place, 'object');

export const canBe: Record<NonNullable<Annotation['as']>, (place: Place) => boolean> = {
  record: holdsObjects,
  dict: holdsObjects,
  union: (place) => holdsObjects(place) || mayBePairs(place),
  enum: (place) => holds(place, 'string', 'int') && !has(place, 'float'),
  string: (place) => place.inString || holds(place, 'string'),
  tuple: (place) => holds(place, 'array') && hasOneLength(place),
  list: (place) => holds(place, 'array'),
  int: (place) => holds(place, 'int') && !has(place, 'float'),
  float: (place) => holds(place, 'int', 'float'),
  'numeric-string': (place) => isSpelled(place, 'float'),
  timestamp: (place) =>
    (holds(place, 'int', 'float') && (place.slot.numbers?.max ?? 0) >= earliestTime) ||
    isSpelled(place, 'iso8601') ||
    isSpelled(place, 'dotnet'),
  date: (place) => isSpelled(place, 'iso8601') && place.slot.strings?.lengths.max === 10,
  json: (place) =>
    place.inString || (holds(place, 'string') && !!place.slot.strings && !!jsonStringDecision(place.slot.strings)),
  any: () => true,
  custom: () => true,
};

function hasOneLength({ slot: { arrays } }: Place): boolean {
  return arrays !== undefined && arrays.lengths.min === arrays.lengths.max && arrays.lengths.max > 0;
}

/** Each array is `[tag]` or `[tag, payload]`. */
function mayBePairs(place: Place): boolean {
  const lengths = place.slot.arrays?.lengths;
  return holds(place, 'array') && lengths !== undefined && lengths.min > 0 && lengths.max === 2;
}

export function hasIntKeys({ form, layout }: Place): boolean {
  const keys = [...(layout?.rest?.keys.entries.keys() ?? [])];
  return form === 'dict' && keys.length > 0 && keys.every(isIntKey);
}

export const mayBeDistinct = (place: Place): boolean => place.form === 'scalar' && canBe.enum(place);

/** Whether an annotation that was made elsewhere makes sense here. Where only null was seen, any does. */
export function fits({ as, distinct, keys, emptyAsList, ignoreCase }: Annotation, place: Place): boolean {
  if (!has(place, 'bool', 'int', 'float', 'string', 'array', 'object')) return true;
  return (
    (!as || canBe[as](place)) &&
    (!distinct || canBe.enum(place)) &&
    (!keys || hasIntKeys(place)) &&
    (!(emptyAsList || ignoreCase) || has(place, 'object'))
  );
}
