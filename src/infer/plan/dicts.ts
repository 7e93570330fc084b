// Dict or record: are the keys data, or the names of fields?

import { commonest, shareOf, spread, sum, tally } from '../../model/collections.js';
import { clamp, counted, figure, percent } from '../../model/numbers.js';
import { type Clue, quoted, type Verdict, weigh } from '../clues.js';
import { type Casing, casingOf, dataLikeness, isPlural } from '../priors.js';
import { type Evidence, innerEvidence, type KeyEvidence } from './evidence.js';

export type DictContext = {
  /** The key that the objects stand under. */
  key: string | undefined;
  /** How the keys of the records met so far are written. */
  casings: Map<Casing, number>;
  /** Whether some string value in the survey is this text. */
  isValue: (text: string) => boolean;
};

type DictVerdict = Verdict & {
  /** The keys that stand beside the free ones. */
  fixed: string[];
  /** The values have no shape in common. */
  freeForm: boolean;
};

type Keyed = [key: string, seen: KeyEvidence];

/** How far the values under different keys resemble each other. */
type Likeness = {
  /** Keys whose values are unlike those of most keys. */
  odd: Keyed[];
  /** The share of keys whose values are of the commonest kind. */
  sameKind: number;
  /** How much it means that the values are alike: nothing for scalars, most for whole records. */
  richness: number;
  areObjects: boolean;
};

const mostFixedKeys = 6;

export function judgeDict(evidence: Evidence, context: DictContext): DictVerdict {
  const all = [...evidence.keys];
  const objects = evidence.objects.length;
  const likeness = likenessOf(all);
  const whole = weigh(
    dictClues(all, evidence, likeness, context),
    `nothing in ${counted(all.length, 'key')} looks like data`,
  );
  const freeForm = likeness.sameKind < 0.8;

  const fixed = fixedKeys(all, objects, likeness);
  if (fixed.length === 0) return { ...whole, fixed, freeForm };

  const free = all.filter(([key]) => !fixed.includes(key));
  const freeLikeness = likenessOf(free);
  // One object cannot show that its odd keys recur, so there the other keys must speak for themselves.
  const doubt = objects >= 3 || shareOf(free, ([key]) => dataLikeness(key) > 0.5) > 0.8 ? -1 : -5;
  const beside = weigh([...dictClues(free, evidence, freeLikeness, context), { weight: doubt }], '');
  if (!beside.holds) return { ...whole, fixed: [], freeForm };
  const reason = `${beside.reason.slice(0, -1)}; ${quoted(fixed)} ${fixed.length > 1 ? 'differ' : 'differs'} from the rest.`;
  return { ...beside, reason, fixed, freeForm: freeLikeness.sameKind < 0.8 };
}

/** The keys that would be fields, were the others free: they recur, and are unlike the others. */
function fixedKeys(all: Keyed[], objects: number, { odd, sameKind }: Likeness): string[] {
  const names = (keys: Keyed[]): string[] => keys.map(([key]) => key);
  const steady = all.filter(([, seen]) => seen.count >= 0.9 * objects);
  const worded = all.filter(([key]) => dataLikeness(key) < 0.5);
  if (all.length >= 4 + 3 * worded.length && worded.length <= 2 * mostFixedKeys) {
    const isPlainlyData = all.every(([key]) => dataLikeness(key) < 0.5 || dataLikeness(key) === 1);
    // Among keys that are plainly data, words stand out even where their values do not.
    const standing = worded.filter(
      (key) => odd.includes(key) || (objects >= 3 && isPlainlyData && steady.includes(key)),
    );
    if (standing.length > 0) return names(standing);
  }
  if (objects < 3) return [];
  const recurring =
    sameKind < 0.8
      ? steady
      : odd.filter(([key, seen]) => seen.count >= Math.max(3, 0.4 * objects) && dataLikeness(key) < 0.5);
  const strays = sameKind < 0.8 ? [] : odd.filter((key) => !recurring.includes(key));
  // If rare keys have such values too, then they are just another sort of entry.
  const isEntry = ([, seen]: Keyed): boolean => strays.some(([, stray]) => resemble(seen, stray));
  return recurring.length > mostFixedKeys || recurring.some(isEntry) ? [] : names(recurring);
}

function resemble(a: KeyEvidence, b: KeyEvidence): boolean {
  if (![...a.kinds].some((kind) => b.kinds.has(kind))) return false;
  const keys = usualKeys(innerEvidence(a));
  return keys.length === 0 || shareOf(keys, (key) => innerEvidence(b).keys.has(key)) >= 0.5;
}

function usualKeys({ keys, objects }: Evidence): string[] {
  return [...keys].filter(([, { count }]) => 2 * count >= objects.length).map(([key]) => key);
}

function likenessOf(keys: Keyed[]): Likeness {
  const known = keys.filter(([, seen]) => seen.kinds.size > 0);
  const kind = commonest(known.flatMap(([, seen]) => [...seen.kinds]));
  if (!kind) return { odd: [], sameKind: 1, richness: 0, areObjects: false };
  const sameKind = shareOf(known, ([, seen]) => seen.kinds.has(kind));
  const odd = known.filter(([, seen]) => !seen.kinds.has(kind));
  if (kind !== 'object' && kind !== 'array') {
    return { odd, sameKind, richness: kind === 'string' && shareVocabulary(known) ? 1.3 : 0, areObjects: false };
  }

  const filled = known.filter(([, seen]) => seen.kinds.has(kind));
  const frequent = filled.filter(([, seen]) => seen.count > 2).sort(([, a], [, b]) => b.count - a.count);
  const looked = [...new Set([...frequent.slice(0, mostFixedKeys), ...spread(filled, 24)])].filter(
    ([, seen]) => innerEvidence(seen).keys.size > 0,
  );
  if (looked.length === 0) return { odd, sameKind, richness: kind === 'array' ? 0.7 : 0, areObjects: false };

  const inner = tally(looked.flatMap(([, seen]) => [...innerEvidence(seen).keys.keys()]));
  const usual = tally(looked.flatMap(([, seen]) => usualKeys(innerEvidence(seen))));
  const core = [...usual].filter(([, count]) => count > Math.max(1, looked.length / 2)).map(([key]) => key);
  const unlike = looked.filter(([, seen]) => shareOf(core, (key) => innerEvidence(seen).keys.has(key)) < 0.5);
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
function shareVocabulary(keys: Keyed[]): boolean {
  const words = keys.flatMap(([, { values }]) => [
    ...new Set(values.map((value) => ('value' in value ? value.value : ''))),
  ]);
  const { size } = new Set(words);
  return size > 1 && size <= Math.min(6, keys.length / 3);
}

function dictClues(keys: Keyed[], evidence: Evidence, likeness: Likeness, context: DictContext): Clue[] {
  const names = spread(keys, 50).map(([key]) => key);
  const clues = [
    { weight: -2 },
    ...(evidence.objects.length > 1 ? growthClues(keys, evidence.objects.length) : [widthClue(evidence, likeness)]),
    valueClue(keys.length, likeness),
    ...spellingClues(names, context),
    { weight: context.key !== undefined && isPlural(context.key) && likeness.odd.length === 0 ? 0.7 : 0 },
  ];
  // Looking keys up among the values takes a pass over the survey, which only a close call is worth.
  const isClose = names.length > 1 && Math.abs(sum(clues.map(({ weight }) => weight)) - 0.5) < 2.5;
  const echoed = isClose ? shareOf(names, context.isValue) : 0;
  return [
    ...clues,
    { weight: echoed < 0.5 ? 0 : 1.5 * echoed, says: `${percent(echoed)} of the keys also occur as values` },
  ];
}

/** A record's keys are soon all known. A dict's keep arriving. */
function growthClues(keys: Keyed[], objects: number): Clue[] {
  const counts = keys.map(([, seen]) => seen.count);
  const members = sum(counts) || 1;
  const once = counts.filter((count) => count === 1).length;
  // A number or a version is data however long it stays the same.
  const steady = keys
    .filter(([key, { count }]) => count >= 0.9 * objects && dataLikeness(key) < 1)
    .map(([, { count }]) => count);
  const typical = members / objects;
  return [
    {
      // The share of members whose key was seen once estimates the chance that the next key is new.
      weight: Math.min(7, 1.6 * (once / Math.max(members, Math.min(objects, 10))) ** 0.7 * Math.log2(once || 1)),
      says: `${figure(once)} of ${counted(keys.length, 'key')} occur in only one of ${counted(objects, 'object')}`,
    },
    {
      weight: keys.length < 20 ? 0 : clamp(Math.log2(keys.length / Math.max(1, typical)) - 2.5, 0, 3),
      says: `an object has about ${figure(Math.ceil(typical))} of the ${figure(keys.length)} keys`,
    },
    {
      weight:
        -Math.sqrt((sum(steady) / members) * (steady.length / (keys.length || 1))) * Math.min(2.5, Math.log2(objects)),
      says: `${figure(steady.length)} of ${counted(keys.length, 'key')} recur in the ${counted(objects, 'object')} surveyed`,
    },
  ];
}

function widthClue(evidence: Evidence, likeness: Likeness): Clue {
  const size = evidence.objects[0]?.size ?? 0;
  return {
    weight: likeness.sameKind < 0.95 ? clamp(Math.log2(size / 100), 0, 7) : clamp(Math.log2(size / 25), 0, 5),
    says: `the one object has ${counted(size, 'key')}`,
  };
}

function valueClue(keys: number, { odd, sameKind, richness, areObjects }: Likeness): Clue {
  if (sameKind < 0.8 || (sameKind < 1 && keys < 20)) {
    return { weight: -4, says: `the ${counted(keys, 'key')} hold values of different kinds` };
  }
  if (richness > 0) {
    return {
      weight: clamp(richness * (Math.log2(keys) - 1), 0, 5.5) - (odd.length > 0 && keys < 20 ? 2 : 0),
      says: `the values under ${counted(keys - odd.length, 'key')} have one shape`,
    };
  }
  const differing = areObjects && keys > 1 ? -1.2 : 0;
  return { weight: differing - 10 * (1 - sameKind), says: `the values under ${counted(keys, 'key')} differ in shape` };
}

function spellingClues(names: string[], { casings }: DictContext): Clue[] {
  const data = sum(names.map(dataLikeness)) / (names.length || 1);
  const known = sum(casings.values());
  const isForeign = (name: string): boolean => {
    const casing = casingOf(name);
    const count = (styles: Casing[]): number => sum(styles.map((style) => casings.get(style) ?? 0));
    const joined: Casing[] = ['camel', 'snake', 'kebab'];
    if (casing === 'lower') return count(['lower', ...joined]) < 0.05 * known;
    // Keys of one plain word do not show how the corpus would join two.
    return count([casing]) < 0.05 * (joined.includes(casing) ? known - count(['lower']) : known);
  };
  const foreign = known < 2 ? 0 : shareOf(names, isForeign);
  const example = JSON.stringify(names.find((name) => dataLikeness(name) >= data) ?? '');
  return [
    {
      weight: data < 0.3 ? 0 : data * Math.min(6.5, 2.2 + 1.5 * Math.log2(names.length)),
      says: `keys such as ${example} look like data`,
    },
    {
      weight: foreign < 0.25 ? 0 : Math.min(2, 0.8 + 0.4 * names.length) * Math.min(1, 1.5 * foreign),
      says: `keys such as ${JSON.stringify(names.find(isForeign) ?? '')} break the corpus's casing`,
    },
  ];
}
