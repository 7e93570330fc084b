import { advance, annotationAt, kindMatchers, type Matchers, noMatchers, withSameAs } from '../../guidance/matchers.js';
import { namedKeys } from './forms/named-keys.js';
import { type ArrayGroup, evidenceOf, type Group, isDict, isGuessedDict, type Site } from './graph.js';
import type { PendingSites } from './pending-sites.js';

/** The part of the guidance at some matchers that bears on the plan. */
function structureAt(matchers: Matchers): string {
  const { as, fields, tag, tagging, markers, apart, ignoreCase } = annotationAt(matchers);
  const targets = [...matchers].filter((matcher) => matcher.isTarget || matcher.carriesTag).length;
  return JSON.stringify([as, fields, tag, tagging, markers, apart, ignoreCase, targets]);
}

/** Guidance that reaches a type from one site holds for it everywhere, so it is passed on to the children. */
export function addGroupMatchers(node: Group | ArrayGroup, matchers: Matchers, pending: PendingSites): void {
  const added = [...matchers].filter((matcher) => !node.matchers.has(matcher));
  if (added.length === 0) return;
  const before = structureAt(node.matchers);
  node.matchers = new Set([...node.matchers, ...added]);
  if (structureAt(node.matchers) !== before) node.decidedAt = 0;
  for (const child of node.children.values()) {
    if (child.step) addSiteMatchers(child, withSameAs(advance(new Set(added), child.step, isDict(node))), pending);
  }
}

function addSiteMatchers(site: Site, matchers: Matchers, pending: PendingSites): void {
  if ([...matchers].every((matcher) => site.matchers.has(matcher))) return;
  const { group } = site;
  const named = (): string[] =>
    group && isGuessedDict(group) ? namedKeys(evidenceOf(group), objectMatchers(site)) : [];
  const structure = (): string => structureAt(objectMatchers(site)) + structureAt(arrayMatchers(site)) + named();
  const before = structure();
  site.matchers = new Set([...site.matchers, ...matchers]);
  if (structure() !== before) {
    for (const node of [site.group, site.arrayGroup])
      if (node) node.sites = node.sites.filter((other) => other !== site);
    site.group = site.arrayGroup = site.sharing = site.opaque = undefined;
    if (site.objects.length + site.arrays.length > 0) pending.add(site);
  }
  if (site.group) addGroupMatchers(site.group, objectMatchers(site), pending);
  if (site.arrayGroup) addGroupMatchers(site.arrayGroup, arrayMatchers(site), pending);
}

export function objectMatchers({ matchers }: Site): Matchers {
  return matchers.size === 0 ? noMatchers : withSameAs(kindMatchers(matchers, 'Object'));
}

export function arrayMatchers({ matchers }: Site): Matchers {
  return matchers.size === 0 ? noMatchers : withSameAs(kindMatchers(matchers, 'List'));
}
