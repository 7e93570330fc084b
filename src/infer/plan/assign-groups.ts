// Gives the objects or arrays of one site their type: a new one, or one that another site has.

import type { Annotation } from '../../guidance/guidance.js';
import {
  annotationAt,
  jsonStringsBelow,
  type Matcher,
  type Matchers,
  noMatchers,
  sameAsTargets,
} from '../../guidance/matchers.js';
import type { Survey } from '../../survey/specimen.js';
import { isHastyUnion } from '../analysis.js';
import { choices, guided, inferred } from '../choices.js';
import { isAboveRoots } from '../roots.js';
import { casingOf, type KeyStyle } from '../text-style.js';
import { type Evidence, gatherEvidence } from './evidence/evidence.js';
import type { ValueIndex } from './evidence/value-index.js';
import { chooseArrayForm } from './forms/array-form.js';
import { withNamedKeysFixed } from './forms/named-keys.js';
import { applyGuidance, guessObjectForm, type ObjectContext } from './forms/object-form.js';
import { settledObjects } from './forms/settled-objects.js';
import {
  type ArrayGroup,
  addUnder,
  type Choice,
  type Group,
  guessOf,
  isField,
  isVariant,
  type ObjectForm,
  type Site,
  survivor,
  tagOfSite,
} from './graph.js';
import { addGroupMatchers, arrayMatchers, objectMatchers } from './pass-guidance.js';
import { addArray, addObject, type Lists } from './route.js';
import { findMatch, isApart, type Match } from './sharing/find-match.js';
import { knownUnion } from './unions/met-elsewhere.js';
import { holdsNestedTag } from './unions/nested-tags.js';

export type Planner = Lists & {
  groupsByTarget: Map<Matcher, Group>;
  arrayGroupsByTarget: Map<Matcher, ArrayGroup>;
  casings: Map<KeyStyle, number>;
  valueIndex: ValueIndex;
  survey: Survey;
};

export function guessFor(sites: Site[], evidence: Evidence, planner: Planner): Choice<ObjectForm> {
  const variant = sites.some(isVariant);
  const context: ObjectContext = {
    key: sites[0]?.step?.kind === 'key' ? sites[0].key : undefined,
    step: sites[0]?.step?.kind === 'key' && !isField(sites[0]) ? undefined : sites[0]?.step?.kind,
    settled: settledObjects(planner.groups, sites[0]?.group),
    casings: planner.casings,
    valueIndex: planner.valueIndex,
    inCollection: !sites.every(isField),
    mayBeUnion: !variant,
    known: variant ? undefined : knownUnion(evidence, planner.groups),
  };
  const guess = guessObjectForm(evidence, context);
  if (!planner.survey.isQuick || !isHastyUnion(guess.decisions[0], evidence.objects.length)) return guess;
  return {
    ...guessObjectForm(evidence, { ...context, mayBeUnion: false, known: undefined }),
    tagCandidates: guess.tagCandidates,
  };
}

export function guide(
  guess: Choice<ObjectForm>,
  { matchers, sites }: Pick<Group, 'matchers' | 'sites'>,
  evidence: Evidence,
): Choice<ObjectForm> {
  const tag = [...matchers].find((matcher) => matcher.carriesTag)?.carriesTag;
  if (sites.some((site) => holdsNestedTag(site)))
    return { ...guess, form: { kind: 'record', ignoreCase: false }, decisions: [] };
  const annotation: Annotation = tag ? { as: 'union', tag } : annotationAt(matchers);
  // Where kinds are mixed, a union that names no keys is the union of the kinds.
  const isOfKinds =
    annotation.as === 'union' &&
    !(annotation.tag ?? annotation.markers) &&
    annotation.tagging !== 'wrapper' &&
    sites.some((site) => site.hasScalars || site.arrays.length > 0);
  const withFields = withNamedKeysFixed(guess, evidence, matchers);
  return isOfKinds
    ? withFields
    : applyGuidance(annotation.as === 'dict' ? guess : withFields, annotation, evidence, sites.some(isVariant));
}

export function assignObjects(site: Site, planner: Planner): void {
  const matchers = objectMatchers(site);
  const tag = tagOfSite(site);
  const targets = sameAsTargets(matchers);
  const linked = [...new Set(targets.flatMap((target) => planner.groupsByTarget.get(target) ?? []).map(survivor))];
  const [same, ...moreLinked] = linked.filter((group) => group.tag?.keys.join() === tag?.keys.join());
  if (same) {
    join(site, same, planner);
    site.sharing = guided('sharing', choices.shared);
    for (const other of moreLinked) merge(other, same, planner);
  } else {
    const evidence = gatherEvidence(site.objects, tag?.keys);
    const guess = guessFor([site], evidence, planner);
    const closest = isApart({ matchers, sites: [site] })
      ? undefined
      : findMatch(
          { sites: [site], evidence, form: guess.form, tag, isWhole: planner.survey.whole },
          planner.groups,
          (group) => mayJoin(matchers, group, planner),
        );
    const match = closest?.holds ? closest : undefined;
    if (match) site.sharing = sharingDecision(match);
    join(
      site,
      match?.group ?? newGroup(guide(guess, { matchers, sites: [site] }, evidence), site, evidence, planner),
      planner,
    );
  }
  for (const target of targets)
    if (site.group && !planner.groupsByTarget.has(target)) planner.groupsByTarget.set(target, site.group);
}

/** The root of a quick survey is left alone: the objects below it could make it a union that its few samples do not show. */
export function mayJoin(matchers: Matchers, group: Group, { survey }: Planner): boolean {
  return agrees(matchers, group.matchers) && !(survey.isQuick && group.sites[0]?.parent === undefined);
}

/** Whether the guidance at two places lets them be one type. Strings are opened by path, so both must open the same. */
function agrees(here: Matchers, there: Matchers): boolean {
  const [a, b] = [annotationAt(here).as, annotationAt(there).as];
  return (a === undefined || b === undefined || a === b) && jsonStringsBelow(here) === jsonStringsBelow(there);
}

export function sharingDecision(match: Match): Site['sharing'] {
  return inferred('sharing', choices.shared, match, [choices.apart]);
}

function newGroup(choice: Choice<ObjectForm>, site: Site, evidence: Evidence, planner: Planner): Group {
  const size = site.objects.length;
  const group: Group = {
    kind: 'group',
    sites: [],
    matchers: objectMatchers(site),
    choice,
    children: new Map(),
    decidedAt: size,
    objects: new Set(),
    counterexamples: [],
    under: { keys: new Set(), nouns: new Set() },
    tag: tagOfSite(site),
    evidence: { of: size, evidence },
  };
  planner.groups.add(group);
  if (choice.form.kind === 'record' && !isAboveRoots(group.matchers) && (guessOf(choice)?.confidence ?? 0) > 0.8) {
    for (const casing of [...evidence.keys.keys()].map(casingOf)) {
      planner.casings.set(casing, (planner.casings.get(casing) ?? 0) + 1);
    }
  }
  return group;
}

function join(site: Site, group: Group, planner: Planner): void {
  site.group = group;
  group.sites.push(site);
  addUnder(group, site);
  planner.groups.addSite(group, site);
  addGroupMatchers(group, objectMatchers(site), planner.pending);
  for (const object of [...site.objects]) addObject(group, object, planner);
}

export function merge(from: Group, into: Group, planner: Planner): void {
  from.mergedInto = into;
  planner.groups.delete(from);
  for (const site of from.sites) join(site, into, planner);
}

export function assignArrays(site: Site, planner: Planner): void {
  const matchers = arrayMatchers(site);
  const targets = sameAsTargets(matchers);
  const arrayGroup: ArrayGroup = targets.flatMap((target) => planner.arrayGroupsByTarget.get(target) ?? [])[0] ?? {
    kind: 'arrayGroup',
    sites: [],
    matchers: noMatchers,
    choice: chooseArrayForm(site.arrays, site, annotationAt(matchers), planner.survey.isQuick),
    children: new Map(),
    decidedAt: site.arrays.length,
    arrays: [],
  };
  site.arrayGroup = arrayGroup;
  arrayGroup.sites.push(site);
  for (const target of targets) planner.arrayGroupsByTarget.set(target, arrayGroup);
  addGroupMatchers(arrayGroup, matchers, planner.pending);
  for (const array of [...site.arrays]) addArray(arrayGroup, array, planner);
}
