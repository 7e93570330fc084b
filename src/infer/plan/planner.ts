// Decides the shape of a survey from the top down, the places with the most evidence first.

import type { Annotation, Guidance } from '../../guidance/guidance.js';
import { best } from '../../model/collections.js';
import { counted, figure } from '../../model/numbers.js';
import type { Specimen, Survey } from '../../profile/specimen.js';
import { annotationAt, type Cursor, noCursors, rootCursors, twinMarks } from '../cursors.js';
import { choices, guided, inferred } from '../decisions.js';
import { type Casing, casingOf } from '../priors.js';
import { chooseArrayForm } from './array-form.js';
import { type Evidence, gatherEvidence } from './evidence.js';
import {
  addArray,
  addNodeCursors,
  addObject,
  arrayCursors,
  type Choice,
  evidenceOf,
  type Group,
  isVariant,
  newSite,
  type ObjectForm,
  objectCursors,
  type Pending,
  pour,
  type Run,
  reachableSites,
  routeArray,
  routeObject,
  type Site,
  tagOfSite,
} from './graph.js';
import { applyGuidance, guessObjectForm } from './object-form.js';
import { findMatch, isApart, knownUnion, type Match } from './sharing.js';

type Planner = {
  pending: Pending;
  groups: Group[];
  twinGroups: Map<Cursor, Group>;
  twinRuns: Map<Cursor, Run>;
  casings: Map<Casing, number>;
  isValue: (text: string) => boolean;
};

/** Past these, data is taken to be free-form. */
const limits = { groups: 1500, listDepth: 8, depth: 64 };
/** A longer string is text, and no key. */
const longestEcho = 64;
const mostReviews = 5;

export function decideSites(survey: Survey, guidance: Guidance): Site {
  let strings: Set<string> | undefined;
  const planner: Planner = {
    pending: new Set(),
    groups: [],
    twinGroups: new Map(),
    twinRuns: new Map(),
    casings: new Map(),
    isValue: (text) => {
      strings ??= stringsIn(survey);
      return strings.has(text);
    },
  };
  const root = newSite(undefined, undefined, rootCursors(guidance));
  for (const { value } of survey.samples) pour(root, value, planner.pending);
  settlePending(planner);
  for (let round = 0; round < mostReviews && review(planner, root); round++) settlePending(planner);
  return root;
}

function stringsIn({ samples }: Survey): Set<string> {
  const strings = new Set<string>();
  const unread: Specimen[] = samples.map(({ value }) => value);
  for (let value = unread.pop(); value; value = unread.pop()) {
    if (value.kind === 'string' && value.value.length <= longestEcho) strings.add(value.value);
    else if (value.kind === 'array') for (const item of value.items) unread.push(item);
    else if (value.kind === 'object') for (const member of value.values) unread.push(member);
  }
  return strings;
}

function settlePending(planner: Planner): void {
  const size = (site: Site): number => site.objects.length + site.arrays.length;
  for (let site = best(planner.pending, size); site; site = best(planner.pending, size)) {
    site.opaque ??= whyOpaque(site, planner);
    if (!site.opaque && !site.group && site.objects.length > 0) settleObjects(site, planner);
    if (!site.opaque && !site.run && site.arrays.length > 0) settleArrays(site, planner);
    if (site.opaque || site.group || site.objects.length === 0) planner.pending.delete(site);
  }
}

function whyOpaque(site: Site, { groups }: Planner): Site['opaque'] {
  const { as, sameAs } = annotationAt(site.cursors);
  if (isVariant(site)) return undefined;
  if (as === 'any') return guided('evidence', choices.any);
  if (as !== undefined || sameAs !== undefined) return undefined;
  const freeForm = (reason: string): Site['opaque'] =>
    inferred('evidence', choices.any, { confidence: 0.75, reason }, [
      site.objects.length > 0 ? choices.record : choices.list,
    ]);
  const form = site.parent?.choice.form;
  if (site.step?.kind === 'values' && form?.kind === 'dict' && form.freeForm) {
    return freeForm('Both the keys and the kinds of their values keep changing.');
  }
  if (groups.length >= limits.groups) return freeForm(`The corpus has ${figure(limits.groups)} types already.`);
  let [depth, lists] = [0, 0];
  for (let above = site.parent; above && depth <= limits.depth; above = above.sites[0]?.parent) {
    if (above.kind === 'run' && lists === depth) lists++;
    depth++;
  }
  if (lists >= limits.listDepth) return freeForm(`Lists nest more than ${lists} deep here.`);
  return depth > limits.depth ? freeForm(`No shape has recurred in ${counted(limits.depth, 'level')}.`) : undefined;
}

function guessFor(sites: Site[], evidence: Evidence, planner: Planner): Choice<ObjectForm> {
  const variant = sites.some(isVariant);
  return guessObjectForm(evidence, {
    key: sites[0]?.step?.kind === 'key' ? sites[0].key : undefined,
    casings: planner.casings,
    isValue: planner.isValue,
    inCollection: sites.some((site) => site.step?.kind !== 'key'),
    isVariant: variant,
    known: variant ? undefined : knownUnion(evidence, planner.groups),
  });
}

function guide(
  guess: Choice<ObjectForm>,
  { cursors, sites }: Pick<Group, 'cursors' | 'sites'>,
  evidence: Evidence,
): Choice<ObjectForm> {
  const tag = [...cursors].find((cursor) => cursor.carriesTag)?.carriesTag;
  const annotation: Annotation = tag ? { as: 'union', tag } : annotationAt(cursors);
  // Where kinds are mixed, a union that names no keys is the union of the kinds.
  const isOfKinds =
    annotation.as === 'union' &&
    !(annotation.tag ?? annotation.markers) &&
    annotation.tagging !== 'wrapper' &&
    sites.some((site) => site.hasScalars || site.arrays.length > 0);
  return isOfKinds ? guess : applyGuidance(guess, annotation, evidence, sites.some(isVariant));
}

function settleObjects(site: Site, planner: Planner): void {
  const cursors = objectCursors(site);
  const tag = tagOfSite(site);
  const marks = twinMarks(cursors);
  const twins = [...new Set(marks.flatMap((mark) => planner.twinGroups.get(mark) ?? []).map(survivor))];
  const [twin, ...moreTwins] = twins.filter((group) => group.tag?.keys.join() === tag?.keys.join());
  if (twin) {
    join(site, twin, planner);
    site.sharing = guided('sharing', { choice: 'one type with other places', annotation: {} });
    for (const other of moreTwins) merge(other, twin, planner);
  } else {
    const evidence = gatherEvidence(site.objects, tag?.keys);
    const guess = guessFor([site], evidence, planner);
    const { as } = annotationAt(cursors);
    const candidates = isApart({ cursors, sites: [site] })
      ? []
      : planner.groups.filter((group) => agrees(as, annotationAt(group.cursors).as));
    const match = findMatch({ sites: [site], evidence, form: guess.form, tag }, candidates);
    if (match) site.sharing = sharingDecision(match);
    join(
      site,
      match?.group ?? newGroup(guide(guess, { cursors, sites: [site] }, evidence), site, evidence, planner),
      planner,
    );
  }
  for (const mark of marks) if (site.group && !planner.twinGroups.has(mark)) planner.twinGroups.set(mark, site.group);
}

const agrees = (a: string | undefined, b: string | undefined): boolean => a === undefined || b === undefined || a === b;

const survivor = (group: Group): Group => (group.mergedInto ? survivor(group.mergedInto) : group);

function sharingDecision(match: Match): Site['sharing'] {
  return inferred('sharing', { choice: 'one type with other places', annotation: {} }, match, [choices.apart]);
}

function newGroup(choice: Choice<ObjectForm>, site: Site, evidence: Evidence, planner: Planner): Group {
  const size = site.objects.length;
  const group: Group = {
    kind: 'group',
    sites: [],
    cursors: objectCursors(site),
    choice,
    children: new Map(),
    decidedAt: size,
    objects: new Set(),
    tag: tagOfSite(site),
    evidence: { of: size, evidence },
  };
  planner.groups.push(group);
  const [decision] = choice.decisions;
  if (choice.form.kind === 'record' && decision?.source === 'inferred' && decision.confidence > 0.8) {
    for (const casing of [...evidence.keys.keys()].map(casingOf)) {
      planner.casings.set(casing, (planner.casings.get(casing) ?? 0) + 1);
    }
  }
  return group;
}

function join(site: Site, group: Group, { pending }: Planner): void {
  site.group = group;
  group.sites.push(site);
  addNodeCursors(group, objectCursors(site), pending);
  for (const object of [...site.objects]) addObject(group, object, pending);
}

function merge(from: Group, into: Group, planner: Planner): void {
  from.mergedInto = into;
  planner.groups = planner.groups.filter((group) => group !== from);
  for (const site of from.sites) join(site, into, planner);
}

function settleArrays(site: Site, planner: Planner): void {
  const cursors = arrayCursors(site);
  const marks = twinMarks(cursors);
  const run: Run = marks.flatMap((mark) => planner.twinRuns.get(mark) ?? [])[0] ?? {
    kind: 'run',
    sites: [],
    cursors: noCursors,
    choice: chooseArrayForm(site.arrays, annotationAt(cursors)),
    children: new Map(),
    decidedAt: site.arrays.length,
    arrays: [],
  };
  site.run = run;
  run.sites.push(site);
  for (const mark of marks) planner.twinRuns.set(mark, run);
  addNodeCursors(run, cursors, planner.pending);
  for (const array of [...site.arrays]) addArray(run, array, planner.pending);
}

/**
 * Early choices were made before shared types had all their values, and before later types were known.
 * Makes them again, and says whether any changed.
 */
function review(planner: Planner, root: Site): boolean {
  const sites = reachableSites(root);
  const live = new Set(sites);
  planner.groups = [...new Set(sites.flatMap((site) => site.group ?? []))];
  for (const group of planner.groups) group.sites = group.sites.filter((site) => live.has(site));
  let changed = false;
  for (const run of new Set(sites.flatMap((site) => site.run ?? []))) changed = reviewRun(run, planner) || changed;
  for (const group of planner.groups) changed = reviewGroup(group, planner) || changed;
  if (changed) return true;
  for (const group of planner.groups) changed = (!group.mergedInto && mergeWithBestFit(group, planner)) || changed;
  return changed;
}

const sameForm = (a: object, b: object): boolean => JSON.stringify(a) === JSON.stringify(b);

function reviewRun(run: Run, { pending }: Planner): boolean {
  if (run.decidedAt === run.arrays.length) return false;
  const before = run.choice.form;
  run.choice = chooseArrayForm(run.arrays, annotationAt(run.cursors));
  run.decidedAt = run.arrays.length;
  if (sameForm(before, run.choice.form)) return false;
  run.children = new Map();
  for (const array of [...run.arrays]) routeArray(run, array, pending);
  return true;
}

function reviewGroup(group: Group, planner: Planner): boolean {
  const before = group.choice.form;
  const hasGrown = group.objects.size > 1.25 * group.decidedAt;
  const mayBeKnown = (before.kind === 'record' || before.kind === 'marked') && !group.sites.some(isVariant);
  if (!hasGrown && !(mayBeKnown && knownUnion(evidenceOf(group), planner.groups))) return false;
  const evidence = evidenceOf(group, true);
  const choice = guide(guessFor(group.sites, evidence, planner), group, evidence);
  group.decidedAt = group.objects.size;
  // A tree of dicts has drawn in objects that have only its fixed keys, which must not now count against it.
  if (before.kind === 'dict' && group.sites.length > 1 && choice.decisions[0]?.source === 'inferred') return false;
  // Records that guidance made one have many keys for that reason alone.
  if (
    before.kind === 'record' &&
    choice.form.kind === 'dict' &&
    choice.decisions[0]?.source === 'inferred' &&
    twinMarks(group.cursors).length > 0
  )
    return false;
  group.choice = choice;
  if (sameForm(before, choice.form)) return false;
  group.children = new Map();
  for (const object of [...group.objects]) routeObject(group, object, planner.pending);
  return true;
}

function mergeWithBestFit(group: Group, planner: Planner): boolean {
  if (isApart(group) || group.sites.length === 0) return false;
  const { as } = annotationAt(group.cursors);
  const others = planner.groups.filter((other) => other !== group && agrees(as, annotationAt(other.cursors).as));
  const match = findMatch(
    { ...group, evidence: evidenceOf(group), form: group.choice.form },
    others.filter((other) => !isBelow(other, group)),
  );
  if (!match) return false;
  for (const site of group.sites) site.sharing ??= sharingDecision(match);
  merge(group, match.group, planner);
  return true;
}

/** The lower of two records seeks the upper, where the rules on recursion can be applied. */
function isBelow(lower: Group, upper: Group): boolean {
  if (lower.choice.form.kind === 'dict') return false;
  let above = lower.sites[0]?.parent;
  for (let depth = 0; above && depth < limits.depth; depth++, above = above.sites[0]?.parent)
    if (above === upper) return true;
  return false;
}
