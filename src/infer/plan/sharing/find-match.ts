// Which type, of those met so far, some objects belong to.

import { annotationAt } from '../../../guidance/matchers.js';
import { best, spread } from '../../../model/collections.js';
import { clamp, counted, percent } from '../../../model/numbers.js';
import type { ObjectSpecimen, Specimen } from '../../../survey/specimen.js';
import { quoted } from '../../clues.js';
import { keyPrior } from '../../priors.js';
import { type Evidence, gatherEvidence } from '../evidence/evidence.js';
import { kindOf } from '../evidence/read-specimens.js';
import {
  evidenceOf,
  type Group,
  guessOf,
  isVariant,
  type ObjectForm,
  restName,
  type Site,
  survivor,
} from '../graph.js';
import { areInstances, type Fit, payloadFit, recordFit, wrapDifferentThings } from './record-fit.js';

/** Objects that may have the type of another place: a site's, or a whole group's. */
type Candidate = { sites: Site[]; evidence: Evidence; form: ObjectForm; tag: Group['tag'] };

export type Match = { group: Group; confidence: number; reason: string };

const usualFit = 0.72;
/** Enough where something else points the same way: one key, one tag value, or a key that leads back. */
const hintedFit = 0.5;
const payloadFloor = 0.45;
const siblingFloor = 0.2;

/** A union that is apart has variants of its own too. */
export function isApart({ matchers, sites }: Pick<Group, 'matchers' | 'sites'>): boolean {
  const unions = sites.flatMap((site) => (isVariant(site) && site.parent ? [site.parent.matchers] : []));
  // Objects that guidance gives one variant's type must not draw others into a union.
  return (
    [matchers, ...unions].some((each) => annotationAt(each).apart === true) ||
    [...matchers].some(({ carriesTag }) => carriesTag)
  );
}

export function findMatch(candidate: Candidate, groups: Group[]): Match | undefined {
  const ancestors = ancestorsOf(candidate.sites[0]);
  const matches = groups.flatMap((group) => {
    if (group.tag?.branch !== candidate.tag?.branch || group.tag?.keys.join() !== candidate.tag?.keys.join()) return [];
    const match = candidate.tag ? matchPayload(candidate, group) : matchObjects(candidate, group, ancestors);
    return match && !isApart(group) ? [match] : [];
  });
  return best(matches, (match) => match.confidence);
}

/** The groups above a site, each with the key in it that leads down here, if a key does. */
function ancestorsOf(start: Site | undefined): Map<Group, string | undefined> {
  const ancestors = new Map<Group, string | undefined>();
  const passed = new Set<Site>();
  for (let site = start; site?.parent && !passed.has(site); site = site.parent.sites[0]) {
    passed.add(site);
    const parent = site.parent.kind === 'group' ? survivor(site.parent) : site.parent;
    if (parent.kind === 'group' && !ancestors.has(parent)) {
      ancestors.set(parent, site.step?.kind === 'key' ? site.step.key : undefined);
    }
  }
  return ancestors;
}

const confidenceOf = (fit: number, needed: number): number =>
  clamp(0.7 + (0.6 * (fit - needed)) / (1 - needed), 0, 0.9) + 0.09 * fit;

/** Whether two variants stand in unions that share another variant already. */
function haveSharedSibling(a: Site[], b: Site[]): boolean {
  const siblings = (sites: Site[]): Group[] =>
    [...new Set(sites.map(({ parent }) => parent))].flatMap((union) =>
      [...(union?.children.values() ?? [])].flatMap(({ group }) => (group && group.children.size > 0 ? [group] : [])),
    );
  const known = new Set(siblings(a));
  return siblings(b).some((group) => known.has(group));
}

function matchPayload({ evidence, sites }: Candidate, group: Group): Match | undefined {
  const { fit } = payloadFit(evidence, evidenceOf(group));
  if (fit < payloadFloor && (fit < siblingFloor || !haveSharedSibling(sites, group.sites))) return undefined;
  const reason = `Another place has a variant with this tag, and their fields fit by ${percent(fit)}.`;
  return { group, confidence: confidenceOf(fit, 0.3), reason };
}

function matchObjects(
  candidate: Candidate,
  group: Group,
  ancestors: Map<Group, string | undefined>,
): Match | undefined {
  const { form } = group.choice;
  if (candidate.form.kind === 'tagged') return undefined;
  // Objects with no key in common may be just what a record with no required field looks like.
  if (candidate.form.kind === 'marked')
    return form.kind === 'record' ? matchInstances(candidate, group, ancestors) : undefined;
  if (guessOf(group.choice)) {
    if (form.kind === 'dict') return matchNestedDict(candidate, group, form.fixed, ancestors.has(group));
    if (form.kind !== 'record') return undefined;
  }
  if (candidate.form.kind !== 'record') return undefined;

  const { fit, sharedKeys } = recordFit(candidate.evidence, evidenceOf(group), hintedFit);
  const byFit = fit < hintedFit ? undefined : matchByFit(candidate, group, ancestors, { fit, sharedKeys });
  return byFit ?? (sharedKeys > 0 ? matchInstances(candidate, group, ancestors) : undefined);
}

const isRecursive = (group: Group): boolean => group.sites.some((site) => ancestorsOf(site).has(group));

const shareKey = (a: Site[], b: Site[]): boolean =>
  a.some(({ key }) => key !== undefined && b.some((site) => site.key === key));

/** Where all keys are rare, how often each appears says little. What counts is that one type would lose nothing. */
function matchInstances(
  { sites, evidence }: Candidate,
  group: Group,
  ancestors: Map<Group, string | undefined>,
): Match | undefined {
  if (!areInstances(evidence, evidenceOf(group))) return undefined;
  const fitting = 'These objects fit, as they are, the type of';
  if (shareKey(sites, group.sites))
    return { group, confidence: 0.8, reason: `${fitting} another place under the same key.` };
  const isTelling = [...evidence.keys.keys()].some((key) => keyPrior(key) !== 'open');
  return isTelling && ancestors.has(group) && isRecursive(group)
    ? { group, confidence: 0.8, reason: `${fitting} a place above that recurs already.` }
    : undefined;
}

function matchByFit(
  candidate: Candidate,
  group: Group,
  ancestors: Map<Group, string | undefined>,
  { fit, sharedKeys }: Fit,
): Match | undefined {
  const there = evidenceOf(group);
  const fits = `fit by ${percent(fit)}, with ${counted(sharedKeys, 'field')} in common`;
  const link = ancestors.get(group);
  if (link !== undefined && candidate.evidence.keys.has(link)) {
    const reason = `${quoted([link])} leads back to the same shape: the two levels ${fits}.`;
    return { group, confidence: confidenceOf(fit, 0.4), reason };
  }
  // Levels of a fixed hierarchy look alike too. Only a wide and close fit speaks without a key that leads back.
  if (ancestors.has(group) && !isRecursive(group) && (fit < 0.8 || sharedKeys < 8)) return undefined;
  const sameKey = shareKey(candidate.sites, group.sites);
  // Anything can have a `name` or a `description`.
  const telling = [...candidate.evidence.keys.keys()].filter((key) => there.keys.has(key) && keyPrior(key) !== 'open');
  const isSlight =
    sharedKeys <= 2 &&
    telling.length === 0 &&
    (sharedKeys < there.keys.size || sharedKeys < candidate.evidence.keys.size);
  if (isSlight && !sameKey) return undefined;
  const needed = sameKey ? hintedFit : usualFit;
  if (fit < needed) return undefined;
  const reason = sameKey ? `The places stand under one key and ${fits}.` : `The places ${fits}.`;
  const isWrapper = !sameKey && wrapDifferentThings(candidate.evidence, there);
  return { group, confidence: isWrapper ? 0.6 : confidenceOf(fit, needed), reason };
}

/** A dict whose values are such dicts again: a tree whose branches are named by the data. */
function matchNestedDict(candidate: Candidate, group: Group, fixed: string[], isAncestor: boolean): Match | undefined {
  const rest = group.children.get(restName);
  if (!rest) return undefined;
  const isBelow = isAncestor && candidate.sites.includes(rest);
  const objects = spread(candidate.evidence.objects, 40);
  if (fixed.length === 0) {
    // With no fixed key to go by, leaves beside branches at both levels show that depth is free.
    if (!isBelow || !rest.hasScalars || candidate.form.kind !== 'dict') return undefined;
    const values = objects.flatMap((object) => object.values);
    const nestsOn = values.some((value) => kindOf(value) === 'object');
    const isLeaf = (value: Specimen): boolean => kindOf(value) !== 'object' && kindOf(value) !== 'array';
    if (!nestsOn || !values.some(isLeaf)) return undefined;
    return { group, confidence: 0.8, reason: 'At both levels the values are leaves or further dicts.' };
  }
  if (!isBelow && rest.group !== group) {
    const sameFixed = candidate.form.kind === 'dict' && candidate.form.fixed.join() === fixed.join();
    if (
      !sameFixed ||
      recordFit(only(fixed, candidate.evidence), only(fixed, evidenceOf(group)), usualFit).fit < usualFit
    )
      return undefined;
    const freeValues = (evidence: Evidence): Evidence =>
      gatherEvidence(
        [...evidence.keys].flatMap(([key, { values }]) =>
          fixed.includes(key) ? [] : values.filter((value) => value.kind === 'object'),
        ),
      );
    const [here, there] = [freeValues(candidate.evidence), freeValues(evidenceOf(group))];
    const alike =
      here.objects.length + there.objects.length === 0 || recordFit(here, there, hintedFit).fit >= hintedFit;
    return alike
      ? { group, confidence: 0.85, reason: `Both have ${quoted(fixed)} beside free keys with like values.` }
      : undefined;
  }
  const outcomes = objects.map((object) => treeOutcome(object, fixed, 6));
  if (outcomes.includes('differs') || !outcomes.includes('fits')) return undefined;
  const reason = `In all ${counted(objects.length, 'object')} looked at, each key is ${quoted(fixed)} or leads to the same shape.`;
  return { group, confidence: 0.95, reason };
}

function only(keys: string[], evidence: Evidence): Evidence {
  return { ...evidence, keys: new Map([...evidence.keys].filter(([key]) => keys.includes(key))) };
}

/** Whether every way down from an object is through objects to a fixed key. */
function treeOutcome(object: ObjectSpecimen, fixed: string[], depth: number): 'fits' | 'differs' | 'unknown' {
  let outcome: 'fits' | 'unknown' = 'unknown';
  for (const [index, value] of object.values.entries()) {
    if (fixed.includes(object.keys[index] ?? '')) outcome = 'fits';
    else if (kindOf(value) !== 'object') return 'differs';
    else if (value.kind === 'object' && depth > 0) {
      const inner = treeOutcome(value, fixed, depth - 1);
      if (inner === 'differs') return inner;
      if (inner === 'fits') outcome = inner;
    }
  }
  return outcome;
}
