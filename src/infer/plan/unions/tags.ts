// Which field is the tag: the one whose value shortens the description of the other fields most.

import { clamp, counted, figure, percent } from '../../../model/format-numbers.js';
import { lacksTag, tagLabel } from '../../../profile/branch-key.js';
import type { Specimen } from '../../../survey/specimen.js';
import type { TagCandidate } from '../../analysis.js';
import { type Clue, quoted, scoreOf, type Verdict, weigh } from '../../clues.js';
import { isOpenEnded, keyPrior, tagLikeness } from '../../priors.js';
import { holdsSecrets } from '../../secrets.js';
import { casingOf, dataLikeness, strayShare } from '../../text-style.js';
import type { Evidence } from '../evidence/evidence.js';
import { branchTaken, memberOf } from '../evidence/read-specimens.js';
import type { ValueIndex } from '../evidence/value-index.js';
import { type Column, comparableKeys, tagColumns } from './tag-columns.js';
import { type FeatureTable, featureTable, varies } from './tag-features.js';
import {
  confinedFields,
  type Measure,
  measure,
  ownFields,
  roughBitsSaved,
  shareFixedBy,
  splitByTag,
} from './tag-measures.js';

export type TagVerdict = Verdict & { candidate: TagCandidate } & Pick<Measure, 'bitsSaved' | 'explainsAll'>;

export type TagContext = {
  /** True for the items of a list or dict, and for samples. */
  inCollection: boolean;
  valueIndex?: ValueIndex;
};

/** What the keys of one place are judged on. `columns` are those of all the keys that could be a tag. */
type Trial = { evidence: Evidence; table: FeatureTable; columns: Map<string, Column> };

const mostTagValues = 200;
/** Fewer values than this can all differ by chance. */
const neverRepeating = 8;

/** The weights were fitted on places with about so many keys that could be a tag. */
const fewTried = 2;
/** In bits: one chance in a hundred. */
const clearOfChance = 7;
/** Where more keys could be a tag, only the likeliest are judged. */
const mostJudged = { usually: 8, ofAlikeObjects: 4 };

/** The keys that could be a tag, best first. */
export function rankTags(all: Evidence, context: TagContext, among?: string[]): TagVerdict[] {
  const evidence = comparableKeys(all);
  const isUsual = (key: string): boolean => (evidence.keys.get(key)?.count ?? 0) >= 0.1 * evidence.objects.length;
  const columns = tagColumns((among ?? [...evidence.keys.keys()]).filter(isUsual), evidence);
  for (const [key, column] of columns) if (!couldBeTag(key, column, evidence)) columns.delete(key);
  if (columns.size === 0) return [];
  const trial = { evidence, columns, table: featureTable(evidence) };
  const keys = likeliestKeys(trial);
  const judge = (tag: string[]): TagVerdict => judgeTag(tag, trial, context);
  const singles = keys.map((key) => judge([key])).sort((a, b) => b.score - a.score);

  const leaders = singles.filter((single) => single.bitsSaved > 0).sort((a, b) => b.bitsSaved - a.bitsSaved);
  const pairs = leaders.slice(0, 3).flatMap((first, index) =>
    leaders.slice(index + 1, 4).flatMap((second) => {
      const both = [...first.candidate.keys, ...second.candidate.keys];
      return rankPair(judge(keys.filter((key) => both.includes(key))), first, second, evidence);
    }),
  );
  return [...pairs.filter((pair) => pair.holds), ...singles].sort((a, b) => b.score - a.score);
}

/** In source order. */
function likeliestKeys({ evidence, columns, table }: Trial): string[] {
  const keys = [...columns.keys()];
  const areAlike = !table.features.some((feature) => varies(feature, table));
  const most = areAlike ? mostJudged.ofAlikeObjects : mostJudged.usually;
  if (keys.length <= most) return keys;
  const bitsSaved = roughBitsSaved(table);
  const ranked = Array.from(columns, ([key, column]) => ({
    key,
    named: conventionOf(key, evidence),
    bits: bitsSaved(column),
  }));
  const byName = ranked.filter(({ named }) => named > 0.5).sort((a, b) => b.named - a.named || b.bits - a.bits);
  const byBits = ranked.sort((a, b) => b.bits - a.bits || b.named - a.named);
  const chosen = [...new Set([...byName.slice(0, most / 2), ...byBits])].slice(0, most);
  return keys.filter((key) => chosen.some((each) => each.key === key));
}

/** The pair with a score that puts it before its keys, just after the better of them, or nowhere. `first` saves more bits. */
function rankPair(pair: TagVerdict, first: TagVerdict, second: TagVerdict, evidence: Evidence): TagVerdict[] {
  const usual = [first, second].find(({ holds, candidate }) => holds && tagLikeness(candidate.keys[0] ?? '') === 1);
  const bitsGained = pair.bitsSaved - (usual ?? first).bitsSaved;
  if (bitsGained <= 0 || (usual && !subdivides(pair.candidate.keys, usual.candidate.keys, evidence))) return [];
  const gains = (share: (verdict: TagVerdict) => number): boolean =>
    share(pair) >= Math.max(0.85, ...(usual ? [usual] : [first, second]).map((single) => share(single) + 0.15));
  const leading = Math.max(first.score, second.score);
  // A key that says all that the pair does must come close to being a tag alone, or it is a name or an id.
  const mayBeTag = first.holds || (usual !== undefined && first.score > -3 && !first.candidate.keys.some(isOpenEnded));
  const isSound = mayBeTag || pair.bitsSaved > first.bitsSaved;
  if (isSound && (gains(({ candidate }) => candidate.explains) || gains(({ explainsAll }) => explainsAll)))
    return [refined(pair, leading, usual !== undefined)];
  // Not clearly better than one key, but worth offering next to it.
  return usual && bitsGained > 20 ? [{ ...pair, score: Math.min(pair.score, leading - 0.01) }] : [];
}

/** A second key such as `className` can take values that no sample shows, so it yields to any other, and is doubtful. */
function refined(pair: TagVerdict, leading: number, hasUsualKey: boolean): TagVerdict {
  const open = hasUsualKey ? pair.candidate.keys.find(isOpenEnded) : undefined;
  if (open === undefined) return { ...pair, score: Math.max(pair.score, leading) + 0.01 };
  const reason = `${pair.reason} But ${quoted([open])} seldom names a closed set.`;
  return { ...pair, score: leading + 0.005, confidence: Math.min(pair.confidence, 0.65), reason };
}

/** A tag that works alone takes a second key only if that names sorts of one variant: a flag or a mere absence does not. */
function subdivides(both: string[], tag: string[], { objects }: Evidence): boolean {
  const other = both.find((key) => !tag.includes(key)) ?? '';
  const withName = objects.filter((object) => memberOf(object, other)?.kind === 'string');
  const branches = (keys: string[]): number => new Set(withName.map((object) => branchTaken(object, keys))).size;
  return branches(both) > branches(tag);
}

/** Whether a key holds few values, of which none is a container, a fraction or a long text. */
export function holdsTagValues(key: string, evidence: Evidence): boolean {
  const column = tagColumns([key], evidence).get(key);
  return column !== undefined && new Set(column).size <= mostTagValues;
}

function couldBeTag(key: string, column: Column, evidence: Evidence): boolean {
  const count = evidence.keys.get(key)?.count ?? 0;
  const values = new Set(column);
  if (values.size > mostTagValues) return false;
  const present = values.size - (values.has(undefined) ? 1 : 0);
  // Every new object would have a tag that no variant has.
  if (present === count && count >= neverRepeating) return false;
  const hasFewValues = conventionOf(key, evidence) > 0.5 ? values.size > 1 : present > 1 && present <= 0.6 * count;
  return hasFewValues && !holdsSecrets(key, values);
}

/** From 0 to 1. Encoders of sum types write the tag first, whatever they call it, with a constructor's name under it. */
function conventionOf(key: string, { objects }: Evidence): number {
  const isConstructor = (value: Specimen | undefined): boolean =>
    value?.kind === 'string' && casingOf(value.value) === 'pascal';
  // Among more objects the counts speak for themselves.
  const leads =
    objects.length <= 24 &&
    !isOpenEnded(key) &&
    objects.every(({ keys, values }) => keys[0] === key && isConstructor(values[0]));
  return Math.max(tagLikeness(key), leads ? 0.6 : 0);
}

function judgeTag(
  keys: string[],
  { evidence, table, columns }: Trial,
  { inCollection, valueIndex }: TagContext,
): TagVerdict {
  const variants = splitByTag(
    keys.map((key) => columns.get(key) ?? []),
    table,
  );
  const { explains, explainsAll, bitsSaved, sureBits, settledFacts, shapes } = measure(
    keys,
    variants,
    table,
    keys.every((key) => tagLikeness(key) === 1),
  );
  const fields = ownFields(keys, variants, table);
  const objects = evidence.objects.length;
  const common = [...evidence.keys.values()].filter(({ key, count }) => count >= 0.95 * objects && !keys.includes(key));
  const alone = variants.filter((variant) => variant.count === 1).length;
  // Objects that have a `type` too are seldom told apart by their `name`.
  const hasUsualKey = common.some(({ key }) => tagLikeness(key) === 1);
  const untagged = (variants.find((variant) => lacksTag(variant.tag))?.count ?? 0) / objects;
  const tagValues = variants.flatMap((variant) => variant.tag);
  const unwordly = tagValues.filter((value) =>
    typeof value === 'number'
      ? Math.abs(value) > 599 || value < -1
      : typeof value === 'string' && (/ .* /.test(value) || dataLikeness(value) > 0.8),
  );
  // A usual name is no help to values that no tag would have, such as a time under `t`.
  const isMeasure =
    tagValues.some((value) => typeof value === 'number' && Math.abs(value) > 64) &&
    !keys.some((key) => tagLikeness(key) > 0.5);
  const named =
    isMeasure || unwordly.length > tagValues.length / 2
      ? 0
      : Math.max(...keys.map((key) => conventionOf(key, evidence)));
  const texts = tagValues.filter((value) => typeof value === 'string');
  const words = texts.length;
  const tag = quoted(keys);
  // Optional fields drown what a tag explains, above all of a rare variant. Fields that keep to their variants still show it.
  const confined = named > 0.5 && untagged === 0 ? confinedFields(keys, variants, table) : [];
  const kept = new Set(confined.map(({ holders }) => holders)).size > 1 ? confined.length : 0;
  const share = `${percent(explains)} of how the other fields vary`;
  // Of many keys, some explain the fields by luck. A name can only be matched by the keys that are named as well.
  const tried = [...columns.keys()].filter((key) => named <= 0.5 || tagLikeness(key) >= named).length;
  const luck = keys.length * Math.log2(Math.max(1, tried / fewTried));
  const clues: Clue[] = [
    // One object under a field is less often a union than the items of a collection are, above all with no usual tag.
    { name: 'base', measure: inCollection ? -0.2 : named > 0.5 ? -1.2 : -2.2 },
    {
      name: 'explains',
      measure: explains < 0.1 && kept === 0 ? -7 : 6 * explains - 3,
      says: `the ${counted(variants.length, 'value')} of ${tag} ${explains < 0.5 ? 'explain only' : 'explain'} ${share}`,
    },
    {
      name: 'usualName',
      measure: (words > 0 ? 2.6 : 1.6) * named,
      says: explains < 0.55 ? `${tag} is named or placed as tags are, and explains ${share}` : undefined,
    },
    {
      name: 'bitsSaved',
      measure:
        clamp(bitsSaved / 8 - 2.5, -2.5, 0.7) -
        ((named > 0.5 && words > 1 && eachHasItsOwn(fields) ? 0.4 : 4) * alone) / variants.length,
      says: bitsSaved < 20 ? `${counted(objects, 'object')} are too few to rule out chance` : undefined,
    },
    {
      name: 'luck',
      measure: -clamp(luck + clearOfChance - sureBits, 0, luck),
      says: `of ${counted(tried, 'key')} tried, one could do as well by chance`,
    },
    { name: 'ownFields', measure: eachHasItsOwn(fields) ? 0.8 : 0, says: 'variants have fields of their own' },
    {
      name: 'confined',
      measure: Math.min(2, kept / 2),
      says: `${quoted(confined.slice(0, 2).map(({ key }) => key))} keep to some values of ${tag}`,
    },
    { name: 'oneValue', measure: untagged > 0 && variants.length === 2 ? -2.5 : 0, says: `${tag} has only one value` },
    // One optional field says as much as such a union would.
    {
      name: 'oneField',
      measure: Math.max(settledFacts, kept) < 2 ? named - 3 : 0,
      says: `${tag} settles the presence of one field at most`,
    },
    {
      name: 'commonFields',
      measure: -Math.min(2.5, common.length / (2 + 2 * Math.max(...fields.map((own) => own.length)))),
      says: `${figure(common.length)} fields are the same whatever ${tag} is`,
    },
    {
      // A default variant that is most of the objects, and that leaves most unexplained, is no variant but the rest.
      name: 'absent',
      measure: untagged > 0 ? named - 1.5 - 8 * Math.max(0, untagged - 0.5) * Math.max(0, 1 - 2 * explains) : 0,
      says: untagged > 0.5 ? `${percent(untagged)} of the objects have no ${tag}` : `${tag} is not always there`,
    },
    {
      name: 'dataValues',
      measure:
        named > 0.5
          ? 0
          : (-3 * unwordly.length) / tagValues.length -
            4 * strayShare(texts) -
            clamp(-Math.min(...keys.map((key) => keyPrior('enum', key))), 0, 2) * (hasUsualKey ? 1.5 : 0.75),
      says: `${tag} looks like data`,
    },
  ];
  if (scoreOf('tag', clues) > -3) {
    const fixedValues = named < 0.5 ? shareFixedBy(keys, evidence) : 0;
    const isListed = keys.some((key) => texts.some((text) => valueIndex?.isListed(key, text)));
    clues.push(
      {
        name: 'fewShapes',
        measure:
          -2.5 *
          Math.max(0, Math.log2(variants.length / shapes / (named < 0.5 ? 1.75 : 4))) *
          (eachHasItsOwn(fields) ? 0.6 : 1),
        says: `the ${counted(variants.length, 'value')} of ${tag} stand for only ${counted(shapes, 'shape')}`,
      },
      {
        name: 'fixesValues',
        measure: -9 * Math.max(0, fixedValues - 0.25),
        says: `${tag} fixes the values of ${percent(fixedValues)} of the other fields, as an id would`,
      },
      // Those other objects can be no variants, so a union here would split one type in two.
      {
        name: 'listed',
        measure: isListed ? -9 : 0,
        says: `objects like these have a list of these values under ${tag}`,
      },
    );
  }
  const shown = variants.slice(0, 12).map((variant, index) => ({
    label: tagLabel(variant.tag),
    count: variant.count,
    fields: fields[index] ?? [],
  }));
  const candidate = { keys, values: variants.length, explains, variants: shown };
  return {
    ...weigh('tag', clues, `${tag} explains ${share} in ${counted(objects, 'object')}`),
    candidate,
    bitsSaved,
    explainsAll,
  };
}

/** True when two variants each have a field that the other lacks: neither is the other with extras. */
function eachHasItsOwn(fields: string[][]): boolean {
  const lacksOneOf = (a: string[], b: string[]): boolean => b.some((key) => !a.includes(key));
  const leading = fields.slice(0, 12);
  return leading.some((a) => leading.some((b) => lacksOneOf(a, b) && lacksOneOf(b, a)));
}
