import { annotationAt, namedMatchers, sameAsTargets } from '../../guidance/matchers.js';
import { branchStep } from '../variant-steps.js';
import { guessFor, guide, mayJoin, merge, type Planner, sharingDecision } from './assign-groups.js';
import { chooseArrayForm } from './forms/array-form.js';
import { limits } from './forms/free-form.js';
import { type ArrayGroup, addUnder, evidenceOf, type Group, isVariant, reachableSites, type Site } from './graph.js';
import { GroupIndex } from './group-index.js';
import { addGroupMatchers } from './pass-guidance.js';
import { routeArray, routeObject } from './route.js';
import { findMatch, isApart } from './sharing/find-match.js';
import { knownUnion, payloadsOf } from './unions/met-elsewhere.js';

/** Makes the choices again, and says whether any changed. */
export function reconsider(planner: Planner, root: Site): boolean {
  const sites = reachableSites(root);
  const live = new Set(sites);
  const groups = new Set(sites.flatMap((site) => site.group ?? []));
  for (const group of groups) {
    group.sites = group.sites.filter((site) => live.has(site));
    group.under = { keys: new Set(), nouns: new Set() };
    for (const site of group.sites) addUnder(group, site);
  }
  planner.groups = new GroupIndex(groups);
  for (const group of groups) guideBorrowedVariants(group, planner);
  if (planner.pending.size > 0) return true;
  let changed = false;
  for (const arrayGroup of new Set(sites.flatMap((site) => site.arrayGroup ?? [])))
    changed = reconsiderArrays(arrayGroup, planner) || changed;
  for (const group of groups) changed = reconsiderObjects(group, planner) || changed;
  if (changed) return true;
  for (const group of groups) changed = (!group.mergedInto && mergeWithBestFit(group, planner)) || changed;
  return changed;
}

/** Guidance may name a variant that the survey met only at another place of the union, and must still reach it. */
function guideBorrowedVariants(union: Group, { pending }: Planner): void {
  const { form } = union.choice;
  if (form.kind !== 'tagged' || union.matchers.size === 0) return;
  for (const [branch, payload] of payloadsOf(union)) {
    if (union.children.has(branch)) continue;
    addGroupMatchers(payload, namedMatchers(union.matchers, branchStep(form, branch)), pending);
  }
}

const sameForm = (a: object, b: object): boolean => JSON.stringify(a) === JSON.stringify(b);

function reconsiderArrays(arrayGroup: ArrayGroup, planner: Planner): boolean {
  if (arrayGroup.decidedAt === arrayGroup.arrays.length) return false;
  const before = arrayGroup.choice.form;
  arrayGroup.choice = chooseArrayForm(
    arrayGroup.arrays,
    arrayGroup.sites[0],
    annotationAt(arrayGroup.matchers),
    planner.survey.isQuick,
  );
  arrayGroup.decidedAt = arrayGroup.arrays.length;
  if (sameForm(before, arrayGroup.choice.form)) return false;
  arrayGroup.children = new Map();
  for (const array of [...arrayGroup.arrays]) routeArray(arrayGroup, array, planner);
  return true;
}

function reconsiderObjects(group: Group, planner: Planner): boolean {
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
    sameAsTargets(group.matchers).length > 0
  )
    return false;
  group.choice = choice;
  const losesRest = group.freeKey !== undefined && choice.decisions[0]?.source !== 'inferred';
  if (sameForm(before, choice.form) && !losesRest) return false;
  planner.groups.addForm(group);
  group.freeKey = undefined;
  group.children = new Map();
  for (const object of [...group.objects]) routeObject(group, object, planner);
  return true;
}

function mergeWithBestFit(group: Group, planner: Planner): boolean {
  if (isApart(group) || group.sites.length === 0 || !mayJoin(group.matchers, group, planner)) return false;
  const match = findMatch(
    {
      sites: group.sites,
      tag: group.tag,
      evidence: evidenceOf(group),
      form: group.choice.form,
      isWhole: planner.survey.whole,
    },
    planner.groups,
    (other) => other !== group && mayJoin(group.matchers, other, planner) && !isBelow(other, group),
  );
  group.rival = match?.holds ? undefined : match;
  if (!match?.holds) return false;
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
