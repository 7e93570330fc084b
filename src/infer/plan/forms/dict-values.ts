// How alike the values under an object's keys are, and which keys stand apart from the rest.
import { commonest, shareOf, spread, tally } from '../../../model/collections.js';
import { dataLikeness } from '../../text-style.js';
import { type Evidence, innerEvidence, type KeyEvidence } from '../evidence/evidence.js';

/** How far the values under different keys resemble each other. */
export type Similarity = {
  /** Keys whose values are unlike those of most keys. */
  odd: KeyEvidence[];
  /** The share of keys whose values are of the commonest kind. */
  sameKind: number;
  /** How much it means that the values are alike: nothing for scalars, most for whole records. */
  richness: number;
  areObjects: boolean;
};

const mostFixedKeys = 6;

/** The keys that would be fields, were the others free: they recur, and are unlike the others. */
export function fixedKeys(all: KeyEvidence[], objects: number, { odd, sameKind }: Similarity): string[] {
  const names = (keys: KeyEvidence[]): string[] => keys.map(({ key }) => key);
  // A key such as `text/plain` is data however often it recurs.
  const steady = all.filter(({ key, count }) => count >= 0.9 * objects && dataLikeness(key) < 1);
  const worded = all.filter(({ key }) => dataLikeness(key) < 0.5);
  if (all.length >= 4 + 3 * worded.length && worded.length <= 2 * mostFixedKeys) {
    const isPlainlyData = all.every(({ key }) => dataLikeness(key) < 0.5 || dataLikeness(key) === 1);
    // Among keys that are plainly data, words stand out even where their values do not.
    const standing = worded.filter(
      (seen) => odd.includes(seen) || (objects >= 3 && isPlainlyData && steady.includes(seen)),
    );
    if (standing.length > 0) return names(standing);
  }
  if (objects < 3) return [];
  const recurring =
    sameKind < 0.8
      ? steady
      : odd.filter(({ key, count }) => count >= Math.max(3, 0.4 * objects) && dataLikeness(key) < 0.5);
  const strays = sameKind < 0.8 ? [] : odd.filter((seen) => !recurring.includes(seen));
  // If rare keys have such values too, then they are just another sort of entry.
  const isEntry = (seen: KeyEvidence): boolean => strays.some((stray) => resemble(seen, stray));
  return recurring.length > mostFixedKeys || recurring.some(isEntry) ? [] : names(recurring);
}

function resemble(a: KeyEvidence, b: KeyEvidence): boolean {
  if (!a.kinds.some((kind) => b.kinds.includes(kind))) return false;
  const keys = usualKeys(innerEvidence(a));
  return keys.length === 0 || shareOf(keys, (key) => innerEvidence(b).keys.has(key)) >= 0.5;
}

function usualKeys({ keys, objects }: Evidence): string[] {
  return [...keys.values()].filter(({ count }) => 2 * count >= objects.length).map(({ key }) => key);
}

export function similarityOf(keys: KeyEvidence[]): Similarity {
  const known = keys.filter((seen) => seen.kinds.length > 0);
  const first = known[0]?.kinds[0];
  // The usual case, in which a dict's thousands of keys need not be tallied.
  const isUniform = known.every(({ kinds }) => kinds.length === 1 && kinds[0] === first);
  const kind = isUniform ? first : commonest(known.flatMap(({ kinds }) => kinds));
  if (!kind) return { odd: [], sameKind: 1, richness: 0, areObjects: false };
  const filled = isUniform ? known : known.filter((seen) => seen.kinds.includes(kind));
  const sameKind = filled.length / known.length;
  const odd = isUniform ? [] : known.filter((seen) => !seen.kinds.includes(kind));
  if (kind !== 'object' && kind !== 'array') {
    return { odd, sameKind, richness: kind === 'string' && shareVocabulary(known) ? 1.3 : 0, areObjects: false };
  }

  const frequent = filled.filter((seen) => seen.count > 2).sort((a, b) => b.count - a.count);
  const looked = [...new Set([...frequent.slice(0, mostFixedKeys), ...spread(filled, 24)])].filter(
    (seen) => innerEvidence(seen).keys.size > 0,
  );
  if (looked.length === 0) return { odd, sameKind, richness: kind === 'array' ? 0.7 : 0, areObjects: false };

  const inner = tally(looked.flatMap((seen) => [...innerEvidence(seen).keys.keys()]));
  const usual = tally(looked.flatMap((seen) => usualKeys(innerEvidence(seen))));
  const core = [...usual].filter(([, count]) => count > Math.max(1, looked.length / 2)).map(([key]) => key);
  const unlike = looked.filter((seen) => shareOf(core, (key) => innerEvidence(seen).keys.has(key)) < 0.5);
  const alike = core.length > 0 && unlike.length <= 0.2 * looked.length;
  const shared = [...inner.values()].filter((count) => count > 1).length;
  return {
    odd: core.length > 0 ? [...odd, ...unlike] : odd,
    sameKind,
    richness: alike ? (shared > 1 ? 1.8 : 1.3) : 0,
    areObjects: true,
  };
}

/** Whether the keys all draw on the same few words, as in `{"issues": "read", "pages": "write", …}`. */
function shareVocabulary(keys: KeyEvidence[]): boolean {
  const words = keys.flatMap(({ values }) => [
    ...new Set(values.map((value) => ('value' in value ? value.value : ''))),
  ]);
  const { size } = new Set(words);
  return size > 1 && size <= Math.min(6, keys.length / 3);
}

/** A form that says what a string is. Fields that hold different things are seldom all of one. */
const tellingForms: [name: string, pattern: RegExp][] = [
  ['a version or a range of them', /^([v^~=<> ]*\d+(\.[\dx*]+){1,3}\b|[\^~<>]=? ?\d|\*$)/],
  ['a path', /^(\.{0,2}\/|[\w@.-]+\/)[^\s:]*$/],
];

export function commonForm(keys: KeyEvidence[]): string | undefined {
  const values = spread(keys, 50).flatMap((seen) => seen.values.slice(0, 3));
  const fits = (pattern: RegExp): number =>
    shareOf(values, (value) => value.kind === 'string' && pattern.test(value.value));
  return tellingForms.find(([, pattern]) => fits(pattern) >= 0.85)?.[0];
}

const valueKeys = new WeakMap<Evidence, Set<string>>();

/** Whether the objects under these keys have next to no key but those that the values of one of the dicts have. */
export function holdLikeObjects(keys: KeyEvidence[], dicts: Evidence[]): boolean {
  const keysInside = (some: KeyEvidence[]): string[] =>
    spread(some, 24).flatMap((seen) => [...innerEvidence(seen).keys.keys()]);
  const inside = dicts.length > 0 ? keysInside(keys) : [];
  return dicts.some((dict) => {
    const known = valueKeys.get(dict) ?? new Set(keysInside([...dict.keys.values()]));
    valueKeys.set(dict, known);
    return known.size > 0 && shareOf(inside, (key) => known.has(key)) >= 0.8;
  });
}
