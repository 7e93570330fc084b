// Dict or record: are the keys data, or the names of fields?

import { shareOf, spread, sum } from '../../../model/collections.js';
import { clamp, counted, figure, percent } from '../../../model/numbers.js';
import { type Clue, partOf, quoted, type Verdict, weigh } from '../../clues.js';
import { isPlural } from '../../priors.js';
import { casingOf, dataLikeness, type KeyStyle } from '../../text-style.js';
import type { Evidence, KeyEvidence } from '../evidence/evidence.js';
import type { ValueIndex } from '../evidence/value-index.js';
import { fixedKeys, type Similarity, similarityOf } from './dict-values.js';

export type DictContext = {
  /** The key that the objects stand under. */
  key: string | undefined;
  /** How the keys of the records met so far are written. */
  casings: Map<KeyStyle, number>;
  valueIndex: ValueIndex;
  sameKey: SameKeyObjects[];
};

/** Objects under the same key at another place, and what they surely are. */
export type SameKeyObjects = { kind: 'dict' | 'record'; evidence: Evidence };

type DictVerdict = Verdict & {
  /** The keys that stand beside the free ones. */
  fixed: string[];
  /** The values are not of one kind. */
  areMixed: boolean;
  /** Nor of two, which would make a union. */
  freeForm: boolean;
};

export function judgeDict(evidence: Evidence, context: DictContext): DictVerdict {
  const all = [...evidence.keys.values()];
  const objects = evidence.objects.length;
  const similarity = similarityOf(all);
  const whole = weigh(
    dictClues(all, evidence, similarity, context),
    all.length === 1
      ? 'the one key does not look like data'
      : `the ${counted(all.length, 'key')} do not look like data`,
  );

  const fixed = fixedKeys(all, objects, similarity);
  if (fixed.length === 0) return { ...whole, fixed, ...mixtureOf(all, similarity) };

  const free = all.filter(({ key }) => !fixed.includes(key));
  const freeSimilarity = similarityOf(free);
  // One object cannot show that its odd keys recur, so there the other keys must speak for themselves.
  const doubt = objects >= 3 || shareOf(free, ({ key }) => dataLikeness(key) > 0.5) > 0.8 ? -1 : -5;
  const beside = weigh([...dictClues(free, evidence, freeSimilarity, context), { weight: doubt }], '');
  if (!beside.holds) return { ...whole, fixed: [], ...mixtureOf(all, similarity) };
  const reason = `${beside.reason.slice(0, -1)}; ${quoted(fixed)} ${fixed.length > 1 ? 'differ' : 'differs'} from the rest.`;
  return { ...beside, reason, fixed, ...mixtureOf(free, freeSimilarity) };
}

function mixtureOf(keys: KeyEvidence[], { sameKind }: Similarity): Pick<DictVerdict, 'areMixed' | 'freeForm'> {
  const areMixed = sameKind < 0.8;
  return { areMixed, freeForm: areMixed && kindCount(keys) > 2 };
}

const kindCount = (keys: KeyEvidence[]): number => new Set(keys.flatMap(({ kinds }) => kinds)).size;

function dictClues(keys: KeyEvidence[], evidence: Evidence, similarity: Similarity, context: DictContext): Clue[] {
  const names = spread(keys, 50).map(({ key }) => key);
  const isForeign = foreignTo(context.casings);
  const isMany = context.key !== undefined && isPlural(context.key) && similarity.odd.length === 0;
  // A collection that has only ever had one member: its key recurs whether or not it is a field's.
  const isLone = isMany && keys.length === 1 && similarity.areObjects;
  // A number or a version is data however long it stays the same.
  const isName = (key: string): boolean => dataLikeness(key) < 1 && !(isLone && isForeign(key));
  const clues = [
    { weight: -2 },
    ...(evidence.objects.length > 1
      ? growthClues(keys, evidence.objects.length, isName)
      : [widthClue(evidence, similarity)]),
    valueClue(keys, similarity),
    ...spellingClues(names, isForeign),
    {
      weight: isLone ? 1.6 : isMany ? 0.7 : 0,
      says: isLone ? `${quoted([context.key ?? ''])} is a plural, and holds one object` : undefined,
    },
    ...sameKeyClues(keys, context),
  ];
  // Looking keys up among the values takes a pass over the survey, which only a close call is worth.
  const isClose = names.length > 1 && Math.abs(sum(clues.map(({ weight }) => weight)) - 0.5) < 2.5;
  const asValues = isClose ? shareOf(names, context.valueIndex.isValue) : 0;
  return [
    ...clues,
    { weight: asValues < 0.5 ? 0 : 1.5 * asValues, says: `${percent(asValues)} of the keys also occur as values` },
  ];
}

/** A key tends to mean one thing throughout a corpus. */
function sameKeyClues(keys: KeyEvidence[], { key = '', sameKey }: DictContext): Clue[] {
  const holdObjects = keys.every(({ kinds }) => kinds.includes('object'));
  // Scalars are too alike to go by, so there the keys themselves must be met in the other dict.
  const isDictOfSuch = ({ kind, evidence }: SameKeyObjects): boolean =>
    kind === 'dict' &&
    (holdObjects
      ? shareOf([...evidence.keys.values()], ({ kinds }) => kinds.includes('object')) > 0.5
      : shareOf(keys, (seen) => evidence.keys.has(seen.key)) > 0.5);
  const isRecordOfSuch = ({ kind, evidence }: SameKeyObjects): boolean =>
    kind === 'record' && keys.every((seen) => evidence.keys.has(seen.key));
  if (keys.length === 0) return [];
  if (sameKey.some(isRecordOfSuch))
    return [{ weight: -2.5, says: `these keys are fields of ${quoted([key])} at another place` }];
  return sameKey.some(isDictOfSuch)
    ? [{ weight: 2.5, says: `${quoted([key])} is a dict of such values at another place` }]
    : [];
}

/** A record's keys are soon all known. A dict's keep arriving. */
function growthClues(keys: KeyEvidence[], objects: number, isName: (key: string) => boolean): Clue[] {
  const counts = keys.map((seen) => seen.count);
  const members = sum(counts) || 1;
  const once = counts.filter((count) => count === 1).length;
  const steady = keys.filter(({ key, count }) => count >= 0.9 * objects && isName(key)).map(({ count }) => count);
  const typical = members / objects;
  return [
    {
      // The share of members whose key was seen once estimates the chance that the next key is new.
      weight: Math.min(7, 1.6 * (once / Math.max(members, Math.min(objects, 10))) ** 0.7 * Math.log2(once || 1)),
      says: `${partOf(once, keys.length, 'key', 'occur')} in only one of ${counted(objects, 'object')}`,
    },
    {
      weight: keys.length < 20 ? 0 : clamp(Math.log2(keys.length / Math.max(1, typical)) - 2.5, 0, 3),
      says: `an object has about ${figure(Math.ceil(typical))} of the ${figure(keys.length)} keys`,
    },
    {
      weight:
        -Math.sqrt((sum(steady) / members) * (steady.length / (keys.length || 1))) * Math.min(2.5, Math.log2(objects)),
      says: `${partOf(steady.length, keys.length, 'key', 'recur')} in the ${counted(objects, 'object')} surveyed`,
    },
  ];
}

function widthClue(evidence: Evidence, similarity: Similarity): Clue {
  const size = evidence.objects[0]?.size ?? 0;
  return {
    weight: similarity.sameKind < 0.95 ? clamp(Math.log2(size / 100), 0, 7) : clamp(Math.log2(size / 25), 0, 5),
    says: `the one object has ${counted(size, 'key')}`,
  };
}

function valueClue(all: KeyEvidence[], { odd, sameKind, richness, areObjects }: Similarity): Clue {
  const keys = all.length;
  // The fields of so wide a record would be of more kinds, and each would keep to its own.
  if (sameKind < 0.8 && keys >= 100 && kindCount(all) === 2 && all.some(({ kinds }) => kinds.length > 1))
    return { weight: 1, says: `the ${counted(keys, 'key')} hold the same two kinds of value` };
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

/** Whether a key is written otherwise than the keys of the records met so far. */
function foreignTo(casings: Map<KeyStyle, number>): (name: string) => boolean {
  const known = sum(casings.values());
  const count = (styles: KeyStyle[]): number => sum(styles.map((style) => casings.get(style) ?? 0));
  const joined: KeyStyle[] = ['camel', 'snake', 'kebab'];
  return (name) => {
    if (known < 2) return false;
    const casing = casingOf(name);
    if (casing === 'lower') return count(['lower', ...joined]) < 0.05 * known;
    // Keys of one plain word do not show how the corpus would join two.
    return count([casing]) < 0.05 * (joined.includes(casing) ? known - count(['lower']) : known);
  };
}

function spellingClues(names: string[], isForeign: (name: string) => boolean): Clue[] {
  const data = sum(names.map(dataLikeness)) / (names.length || 1);
  const foreign = shareOf(names, isForeign);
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
