import { annotationAt, namedCursors, twinMarks } from '../cursors.js';
import { branchStep } from '../steps.js';
import { chooseArrayForm } from './array-form.js';
import { limits } from './free-form.js';
import { evidenceOf, type Group, isVariant, type Run, reachableSites, type Site } from './graph.js';
import { addNodeCursors } from './guide-graph.js';
import { knownUnion, payloadsOf } from './known-unions.js';
import { routeArray, routeObject } from './pour.js';
import { agrees, guessFor, guide, merge, type Planner, sharingDecision } from './settle.js';
import { findMatch, isApart } from './sharing.js';

/** Makes the choices again, and says whether any changed. */
export function review(planner: Planner, root: Site): boolean {
  const sites = reachableSites(root);
  const live = new Set(sites);
  planner.groups = [...new Set(sites.flatMap((site) => site.group ?? []))];
  for (const group of planner.groups) group.sites = group.sites.filter((site) => live.has(site));
  for (const group of planner.groups) guideBorrowedVariants(group, planner);
  if (planner.pending.size > 0) return true;
  let changed = false;
  for (const run of new Set(sites.flatMap((site) => site.run ?? []))) changed = reviewRun(run, planner) || changed;
  for (const group of planner.groups) changed = reviewGroup(group, planner) || changed;
  if (changed) return true;
  for (const group of planner.groups) changed = (!group.mergedInto && mergeWithBestFit(group, planner)) || changed;
  return changed;
}

/** Guidance may name a variant that the survey met only at another place of the union, and must still reach it. */
function guideBorrowedVariants(union: Group, { pending }: Planner): void {
  const { form } = union.choice;
  if (form.kind !== 'tagged' || union.cursors.size === 0) return;
  for (const [branch, payload] of payloadsOf(union)) {
    if (union.children.has(branch)) continue;
    addNodeCursors(payload, namedCursors(union.cursors, branchStep(form, branch)), pending);
  }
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
