// Dict or record: are the keys data, or the names of fields?

import type { Step } from '../../../guidance/step.js';
import { shareOf, spread, sum } from '../../../model/collections.js';
import { clamp, counted, percent } from '../../../model/format-numbers.js';
import { type Clue, inTwoPieces, quoted, scoreOf, type Verdict, weigh } from '../../clues.js';
import { type KeyClauses, type KeyCounts, keyClauses, keyCounts } from '../../key-counts.js';
import { familiarity, isPlural, keyPrior } from '../../priors.js';
import { looksSecret } from '../../secrets.js';
import { casingOf, dataLikeness, type KeyStyle } from '../../text-style.js';
import type { Evidence, KeyEvidence } from '../evidence/evidence.js';
import type { ValueIndex } from '../evidence/value-index.js';
import { commonForm, fixedKeys, holdLikeObjects, type Similarity, similarityOf } from './dict-values.js';
import type { KnownObjects, SettledObjects } from './settled-objects.js';

export type DictContext = {
  /** The key that the objects stand under. */
  key: string | undefined;
  /** How the objects are reached. Undefined for the samples themselves. */
  step: Step['kind'] | undefined;
  /** How the keys of the records met so far are written. */
  casings: Map<KeyStyle, number>;
  valueIndex: ValueIndex;
  settled: SettledObjects;
};

type DictVerdict = Verdict & {
  /** The keys that stand beside the free ones. */
  fixed: string[];
  /** Of all the keys. Left out where some are fixed, and the reason speaks of the others. */
  counts?: KeyCounts;
  /** The values are not of one kind. */
  areMixed: boolean;
  /** The values are of three kinds or more, so they are typed as any JSON. Two kinds make a union. */
  freeForm: boolean;
};

export function judgeDict(evidence: Evidence, context: DictContext): DictVerdict {
  const all = [...evidence.keys.values()];
  const objects = evidence.objects.length;
  const similarity = similarityOf(all);
  const counts = countsOf(all, objects);
  const whole = weigh(
    'dict',
    dictClues(all, evidence, similarity, context),
    all.length === 1
      ? 'the one key does not look like data'
      : `the ${counted(all.length, 'key')} do not look like data`,
  );

  // Under a word such as `headers`, an entry that is unlike the others is an entry still.
  const isPlainDict = whole.holds && keyPrior('dict', context.key) >= 2.5;
  const fixed = isPlainDict ? [] : fixedKeys(all, objects, similarity).filter((key) => !looksSecret(key));
  if (fixed.length === 0) return { ...whole, fixed, counts, ...mixtureOf(all, similarity) };

  const free = all.filter(({ key }) => !fixed.includes(key));
  const freeSimilarity = similarityOf(free);
  // One object cannot show that its odd keys recur, so there the other keys must speak for themselves.
  const doubt = objects >= 3 || shareOf(free, ({ key }) => dataLikeness(key) > 0.5) > 0.8 ? -1 : -5;
  const beside = weigh(
    'dict',
    [...dictClues(free, evidence, freeSimilarity, context), { name: 'besideFields', measure: doubt }],
    '',
  );
  if (!beside.holds) return { ...whole, fixed: [], counts, ...mixtureOf(all, similarity) };
  const reason = `${beside.reason.slice(0, -1)}; ${quoted(fixed)} ${fixed.length > 1 ? 'differ' : 'differs'} from the rest.`;
  return { ...beside, reason, fixed, ...mixtureOf(free, freeSimilarity) };
}

function mixtureOf(keys: KeyEvidence[], { sameKind }: Similarity): Pick<DictVerdict, 'areMixed' | 'freeForm'> {
  const areMixed = sameKind < 0.8;
  return { areMixed, freeForm: areMixed && kindCount(keys) > 2 };
}

const countsOf = (keys: KeyEvidence[], objects: number): KeyCounts =>
  keyCounts(
    keys.map(({ count }) => count),
    objects,
  );

const kindCount = (keys: KeyEvidence[]): number => new Set(keys.flatMap(({ kinds }) => kinds)).size;

function dictClues(keys: KeyEvidence[], evidence: Evidence, similarity: Similarity, context: DictContext): Clue[] {
  const names = spread(keys, 50).map(({ key }) => key);
  const isForeign = foreignTo(context.casings);
  const isMany = context.key !== undefined && isPlural(context.key) && similarity.odd.length === 0;
  // A collection that has only ever had one member: its key recurs whether or not it is a field's.
  const isLone = isMany && keys.length === 1 && similarity.areObjects;
  // A number or a version is data however long it stays the same.
  const isName = (key: string): boolean => dataLikeness(key) < 1 && !(isLone && isForeign(key));
  const [own, prior] = [quoted([context.key ?? '']), keyPrior('dict', context.key)];
  const often = `${own} often holds a dict in published schemas`;
  const areScalars = shareOf(keys, ({ kinds }) => kinds.includes('string')) > 0.7;
  const counts = countsOf(keys, evidence.objects.length);
  const clauses = keyClauses(counts);
  const clues: Clue[] = [
    { name: 'base', measure: -2 },
    { name: 'sample', measure: context.step === undefined ? -1 : 0 },
    { name: 'member', measure: context.step === 'items' || context.step === 'values' ? -0.5 : 0 },
    ...(evidence.objects.length > 1 ? growthClues(keys, counts, clauses, isName) : [widthClue(evidence, similarity)]),
    ...valueClues(keys, similarity, clauses),
    ...spellingClues(names, isForeign),
    { name: 'dictWord', measure: Math.max(0, prior), says: often },
    { name: 'recordWord', measure: Math.min(0, prior) / 2, says: `${own} seldom holds a dict in published schemas` },
    // One program writes the same headers or variables each time, so there it means little that keys recur.
    { name: 'dictWordOfScalars', measure: prior >= 2.5 && areScalars ? 1.5 : 0, says: often },
    { name: 'plural', measure: isMany ? 0.5 : 0 },
    {
      name: 'lone',
      measure: isLone ? (names.some(isForeign) ? 2.5 : 1) : 0,
      says: `${own} is a plural, and holds one object`,
    },
    ...neighbourClues(spread(keys, 50), similarity, context),
    // As a field, such a key would be written into the code.
    { name: 'secretKeys', measure: names.some(looksSecret) ? 20 : 0, says: 'some keys look like secrets or ids' },
  ];
  // Looking keys up among the values takes a pass over the survey, which only a close call is worth.
  const isClose = Math.abs(scoreOf('dict', clues) - 0.5) < 3;
  const asValues = isClose ? shareOf(names, context.valueIndex.isValue) : 0;
  const says = `${percent(asValues)} of the keys also occur as values`;
  return [...clues, { name: 'keysAreValues', measure: asValues < 0.5 ? 0 : 1.5 * asValues, says }];
}

/** A key tends to mean one thing throughout a corpus, and the keys of one dict turn up in others. */
function neighbourClues(
  keys: KeyEvidence[],
  { richness, areObjects }: Similarity,
  { key = '', step, settled }: DictContext,
): Clue[] {
  if (keys.length === 0) return [];
  const shared = (evidence: Evidence): number => shareOf(keys, (seen) => evidence.keys.has(seen.key));
  const holdsLikeValues = ({ evidence }: KnownObjects): boolean => {
    const there = spread([...evidence.keys.values()], 20);
    return keys.every(({ kinds }) => shareOf(there, (seen) => seen.kinds.some((kind) => kinds.includes(kind))) > 0.5);
  };
  const related = step === 'key' ? settled.related(key) : [];
  const record = related.find(
    (each) => each.kind === 'record' && each.under.includes(key) && shared(each.evidence) === 1,
  );
  const dict = record ? undefined : related.find((each) => each.kind === 'dict' && holdsLikeValues(each));
  const dicts = settled.dicts();
  const asFields = shareOf(keys, (seen) => settled.isField(seen.key));
  const asKeys = Math.max(0, ...dicts.map(shared));
  const lookalike = areObjects ? holdLikeObjects(keys, dicts) : false;
  const isSameDict = areObjects && dict?.under.includes(key) && holdLikeObjects(keys, [dict.evidence]);
  return [
    {
      name: 'sameKeyAndValues',
      measure: isSameDict ? 3 : 0,
      says: `${quoted([key])} is a dict of such values elsewhere`,
    },
    { name: 'valuesOfDict', measure: lookalike ? 1.5 : 0, says: 'the values are like those of a dict elsewhere' },
    { name: 'sameKeyRecord', measure: record ? -2 : 0, says: `these keys are fields of ${quoted([key])} elsewhere` },
    {
      name: 'sameKeyDict',
      measure: dict ? 2 : 0,
      says: `${quoted(dict?.under.slice(0, 1) ?? [])} is a dict of such values elsewhere`,
    },
    {
      name: 'keysOfDict',
      measure: 2 * Math.max(0, asKeys - asFields),
      says: `${percent(asKeys)} of the keys are in a dict elsewhere`,
    },
    {
      name: 'keysOfRecords',
      measure: richness > 0 && keys.length > 4 ? 0 : -asFields,
      says: `${percent(asFields)} of the keys are fields elsewhere`,
    },
  ];
}

/** A record's keys are soon all known. A dict's keep arriving. */
function growthClues(
  keys: KeyEvidence[],
  counts: KeyCounts,
  clauses: KeyClauses,
  isName: (key: string) => boolean,
): Clue[] {
  const { objects, once } = counts;
  const members = counts.members || 1;
  const steady = keys.filter(({ key, count }) => count >= 0.9 * objects && isName(key)).map(({ count }) => count);
  const typical = members / objects;
  return [
    ...inTwoPieces(
      {
        name: 'newKeys',
        // The share of members whose key was seen once estimates the chance that the next key is new.
        measure: Math.min(7, 1.6 * (once / Math.max(members, Math.min(objects, 10))) ** 0.7 * Math.log2(once || 1)),
        says: clauses.once,
      },
      2.5,
    ),
    {
      name: 'fewOfMany',
      measure: keys.length < 20 ? 0 : clamp(Math.log2(keys.length / Math.max(1, typical)) - 2.5, 0, 3),
      says: clauses.fewOfMany,
    },
    {
      name: 'steadyKeys',
      measure:
        -Math.sqrt((sum(steady) / members) * (steady.length / (keys.length || 1))) * Math.min(2.5, Math.log2(objects)),
      says: clauses.steady,
    },
  ];
}

function widthClue(evidence: Evidence, similarity: Similarity): Clue {
  const size = evidence.objects[0]?.size ?? 0;
  return {
    name: 'width',
    measure: similarity.sameKind < 0.95 ? clamp(Math.log2(size / 100), 0, 7) : clamp(Math.log2(size / 25), 0, 5),
    says: `the one object has ${counted(size, 'key')}`,
  };
}

function valueClues(
  all: KeyEvidence[],
  { odd, sameKind, richness, areObjects }: Similarity,
  clauses: KeyClauses,
): Clue[] {
  const keys = counted(all.length, 'key');
  // The fields of so wide a record would be of more kinds, and each would keep to its own.
  if (sameKind < 0.8 && all.length >= 100 && kindCount(all) === 2 && all.some(({ kinds }) => kinds.length > 1))
    return [{ name: 'twoKinds', measure: 1, says: `the ${keys} hold the same two kinds of value` }];
  if (sameKind < 0.8 || (sameKind < 1 && all.length < 20)) {
    const says = clauses.mixedKinds;
    return [
      { name: 'mixedKinds', measure: -2, says },
      { name: 'manyKinds', measure: kindCount(all) > 2 ? -2 : 0, says },
      { name: 'oddKinds', measure: -3 * (1 - sameKind), says },
    ];
  }
  if (richness > 0) {
    const measure =
      clamp(richness * (Math.log2(all.length) - 0.5), 0, 5.5) - (odd.length > 0 && all.length < 20 ? 2 : 0);
    return inTwoPieces(
      { name: 'oneShape', measure, says: `the values under ${counted(all.length - odd.length, 'key')} have one shape` },
      2.5,
    );
  }
  const form = commonForm(all);
  const areFlags = all.every(({ kinds }) => kinds.join() === 'bool');
  const says = clauses.unlike;
  return [
    { name: 'unlikeObjects', measure: areObjects && all.length > 1 ? -1.2 : 0, says },
    { name: 'strayKinds', measure: -10 * (1 - sameKind), says },
    { name: 'oneForm', measure: form ? Math.min(3, 1 + Math.log2(all.length)) : 0, says: `every value is ${form}` },
    { name: 'flags', measure: areFlags ? -1 : 0, says: 'every value is a flag' },
  ];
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
  const mean = (figureOf: (name: string) => number): number => sum(names.map(figureOf)) / (names.length || 1);
  const [data, usual] = [mean(dataLikeness), mean(familiarity)];
  const foreign = shareOf(names, isForeign);
  const isStrange = (name: string): boolean => familiarity(name) === 0;
  const such = (passes: (name: string) => boolean): string => `keys such as ${quoted([names.find(passes) ?? ''])}`;
  return [
    ...inTwoPieces(
      {
        name: 'dataKeys',
        measure: data < 0.3 ? 0 : data * Math.min(6.5, 2.2 + 1.5 * Math.log2(names.length)),
        says: `${such((name) => dataLikeness(name) >= data)} look like data`,
      },
      3,
    ),
    {
      name: 'foreignCasing',
      measure: foreign < 0.25 ? 0 : Math.min(2, 0.8 + 0.4 * names.length) * Math.min(1, 1.5 * foreign),
      says: `${such(isForeign)} break the corpus's casing`,
    },
    {
      name: 'strangeWords',
      measure: shareOf(names, isStrange) ** 2 * Math.log2(1 + Math.min(names.length, 20)),
      says: `${such(isStrange)} seldom name a field`,
    },
    {
      name: 'fieldWords',
      measure: (-Math.max(0, usual - 2.5) * Math.log2(2 + Math.min(names.length, 20))) / 4,
      says: `${such((name) => familiarity(name) >= usual)} often name a field`,
    },
  ];
}
