// Which type, of those met so far, some objects belong to.

import { annotationAt, type Matchers } from '../../../guidance/matchers.js';
import { best, spread } from '../../../model/collections.js';
import { clamp, counted, percent } from '../../../model/format-numbers.js';
import type { ObjectSpecimen, Specimen } from '../../../survey/specimen.js';
import type { Verdict } from '../../clues.js';
import { asClause, quoted } from '../../clues.js';
import { lastNoun } from '../../priors.js';
import { type Evidence, gatherEvidence, isSampled } from '../evidence/evidence.js';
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
import type { GroupIndex } from '../group-index.js';
import { holdsNestedTag } from '../unions/nested-tags.js';
import type { Relation } from './record-clues.js';
import { judgeSharing } from './record-clues.js';
import { areInstances, payloadFit, recordFit } from './record-fit.js';

/** Objects that may have the type of another place: a site's, or a whole group's. `isWhole` is of the survey. */
type Candidate = { sites: Site[]; evidence: Evidence; form: ObjectForm; tag: Group['tag']; isWhole: boolean };

/** The type that is likeliest to be the candidate's. The verdict may still be against it. */
export type Match = { group: Group } & Omit<Verdict, 'score'>;

const usualFit = 0.72;
/** Enough where the fixed keys fit already. */
const hintedFit = 0.5;
const payloadFloor = 0.45;
const siblingFloor = 0.2;

/** Where a type has more sites than this, the first stand for all. */
const mostSites = 32;

/** A union that is apart has variants of its own too. */
export function isApart({ matchers, sites }: Pick<Group, 'matchers' | 'sites'>): boolean {
  const isSaid = (some: Matchers): boolean => annotationAt(some).apart === true;
  const standsApart = (site: Site): boolean =>
    (isVariant(site) && site.parent !== undefined && isSaid(site.parent.matchers)) || holdsNestedTag(site);
  // Objects that guidance gives one variant's type must not draw others into a union.
  return (
    isSaid(matchers) ||
    [...matchers].some(({ carriesTag }) => carriesTag) ||
    sites.slice(0, mostSites).some(standsApart)
  );
}

export function findMatch(
  candidate: Candidate,
  groups: GroupIndex,
  mayBe: (group: Group) => boolean,
): Match | undefined {
  const { tag, sites, evidence, form } = candidate;
  if (!tag && form.kind === 'tagged') return undefined;
  const ancestors = ancestorsOf(sites[0]);
  const records = tag || form.kind === 'dict' ? [] : groups.withFieldsLike([...evidence.keys.keys()], sites[0]?.key);
  const others = tag
    ? groups.payloads(tag.keys, tag.branch)
    : groups.inOrder([...records, ...groups.ofForm('dict'), ...ancestors.keys()]).filter((group) => !group.tag);
  const matches = others.flatMap((group) => {
    if (!mayBe(group)) return [];
    const match = tag ? matchPayload(candidate, group) : matchObjects(candidate, group, ancestors);
    return match && !isApart(group) ? [match] : [];
  });
  const match = best(matches, ({ holds, confidence }) => (holds ? confidence : 1 - confidence));
  if (!match || (candidate.isWhole && !isSampled(evidence) && !isSampled(evidenceOf(match.group)))) return match;
  return /\d/.test(match.reason) ? { ...match, reason: `In the survey, ${asClause(match.reason)}` } : match;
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
  const fit = payloadFit(evidence, evidenceOf(group));
  if (fit < payloadFloor && (fit < siblingFloor || !haveSharedSibling(sites, group.sites))) return undefined;
  const reason = `Another place has a variant with this tag, and their fields fit by ${percent(fit)}.`;
  return { group, holds: true, confidence: confidenceOf(fit, 0.3), reason };
}

function matchObjects(
  candidate: Candidate,
  group: Group,
  ancestors: Map<Group, string | undefined>,
): Match | undefined {
  const { form } = group.choice;
  if (form.kind === 'dict' && guessOf(group.choice) && candidate.form.kind !== 'marked')
    return matchNestedDict(candidate, group, form.fixed, ancestors.has(group));
  if (form.kind !== 'record' || candidate.form.kind === 'dict') return undefined;
  // Objects with no key in common may be just what a record with no required field looks like.
  if (candidate.form.kind === 'marked' && !areInstances(candidate.evidence, evidenceOf(group))) return undefined;
  const verdict = judgeSharing(candidate.evidence, evidenceOf(group), () =>
    relationOf(candidate.sites, group, ancestors),
  );
  return verdict && { ...verdict, group };
}

function relationOf(sites: Site[], group: Group, ancestors: Map<Group, string | undefined>): Relation {
  const here = sites.flatMap(({ key }) => key ?? []);
  const isOfGroup = (site: Site): boolean => site.group === group;
  const isOneOrMany = ({ parent, arrayGroup }: Site): boolean =>
    (parent?.kind === 'arrayGroup' && parent.sites.some(isOfGroup)) ||
    (arrayGroup !== undefined && [...arrayGroup.children.values()].some(isOfGroup));
  const isRecursive = (): boolean => spread(group.sites, 4 * mostSites).some((site) => ancestorsOf(site).has(group));
  return {
    keys: here.some((key) => group.under.keys.has(key))
      ? 'same'
      : here.some((key) => group.under.nouns.has(lastNoun(key)))
        ? 'sameEnding'
        : 'different',
    isOneOrMany: sites.some(isOneOrMany),
    above: ancestors.has(group) ? { link: ancestors.get(group), isRecursive: isRecursive() } : undefined,
  };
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
    return { group, holds: true, confidence: 0.8, reason: 'At both levels the values are leaves or further dicts.' };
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
      ? {
          group,
          holds: true,
          confidence: 0.85,
          reason: `Both have ${quoted(fixed)} beside free keys with like values.`,
        }
      : undefined;
  }
  const outcomes = objects.map((object) => treeOutcome(object, fixed, 6));
  if (outcomes.includes('differs') || !outcomes.includes('fits')) return undefined;
  const reason = `In all ${counted(objects.length, 'object')} looked at, each key is ${quoted(fixed)} or leads to the same shape.`;
  return { group, holds: true, confidence: 0.95, reason };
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
