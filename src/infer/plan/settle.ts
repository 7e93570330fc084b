// Gives the objects or arrays of one site their type: a new one, or one that another site has.

import type { Annotation } from '../../guidance/guidance.js';
import { isDoubtful } from '../analysis.js';
import { annotationAt, type Cursor, noCursors, twinMarks } from '../cursors.js';
import { choices, guided, inferred } from '../decisions.js';
import { casingOf, type KeyStyle } from '../spelling.js';
import { chooseArrayForm } from './array-form.js';
import type { Namesake } from './dicts.js';
import type { Echoes } from './echoes.js';
import { type Evidence, gatherEvidence } from './evidence.js';
import {
  type Choice,
  evidenceOf,
  type Group,
  guessOf,
  isVariant,
  type ObjectForm,
  type Pending,
  type Run,
  type Site,
  survivor,
  tagOfSite,
} from './graph.js';
import { addNodeCursors, arrayCursors, objectCursors } from './guide-graph.js';
import { knownUnion } from './known-unions.js';
import { applyGuidance, guessObjectForm } from './object-form.js';
import { addArray, addObject } from './pour.js';
import { findMatch, isApart, type Match } from './sharing.js';

export type Planner = {
  pending: Pending;
  groups: Group[];
  twinGroups: Map<Cursor, Group>;
  twinRuns: Map<Cursor, Run>;
  casings: Map<KeyStyle, number>;
  echoes: Echoes;
};

export function guessFor(sites: Site[], evidence: Evidence, planner: Planner): Choice<ObjectForm> {
  const variant = sites.some(isVariant);
  const key = sites[0]?.step?.kind === 'key' ? sites[0].key : undefined;
  return guessObjectForm(evidence, {
    key,
    namesakes: key === undefined ? [] : namesakesOf(key, sites, planner.groups),
    casings: planner.casings,
    echoes: planner.echoes,
    inCollection: sites.some((site) => site.step?.kind !== 'key'),
    isVariant: variant,
    known: variant ? undefined : knownUnion(evidence, planner.groups),
  });
}

/** The other objects under the same key that are surely a dict, or surely a record. */
function namesakesOf(key: string, own: Site[], groups: Group[]): Namesake[] {
  return groups.flatMap((group) => {
    const { form } = group.choice;
    const guess = guessOf(group.choice);
    const isNamesake = group.sites.some((site) => site.step?.kind === 'key' && site.key === key && !own.includes(site));
    if (!isNamesake || group === own[0]?.group || !guess || isDoubtful(guess)) return [];
    return form.kind === 'dict' || form.kind === 'record' ? [{ kind: form.kind, evidence: evidenceOf(group) }] : [];
  });
}

export function guide(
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

export function settleObjects(site: Site, planner: Planner): void {
  const cursors = objectCursors(site);
  const tag = tagOfSite(site);
  const marks = twinMarks(cursors);
  const twins = [...new Set(marks.flatMap((mark) => planner.twinGroups.get(mark) ?? []).map(survivor))];
  const [twin, ...moreTwins] = twins.filter((group) => group.tag?.keys.join() === tag?.keys.join());
  if (twin) {
    join(site, twin, planner);
    site.sharing = guided('sharing', choices.shared);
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

export const agrees = (a: string | undefined, b: string | undefined): boolean =>
  a === undefined || b === undefined || a === b;

export function sharingDecision(match: Match): Site['sharing'] {
  return inferred('sharing', choices.shared, match, [choices.apart]);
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
    misfits: [],
    tag: tagOfSite(site),
    evidence: { of: size, evidence },
  };
  planner.groups.push(group);
  if (choice.form.kind === 'record' && (guessOf(choice)?.confidence ?? 0) > 0.8) {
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

export function merge(from: Group, into: Group, planner: Planner): void {
  from.mergedInto = into;
  planner.groups = planner.groups.filter((group) => group !== from);
  for (const site of from.sites) join(site, into, planner);
}

export function settleArrays(site: Site, planner: Planner): void {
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
