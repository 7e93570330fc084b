import { advance, annotationAt, type Cursors, noCursors, partCursors, withTwins } from '../cursors.js';
import { type Group, isDict, type Pending, type Run, type Site } from './graph.js';

/** The part of the guidance at some cursors that bears on the plan. */
function structureAt(cursors: Cursors): string {
  const { as, fields, tag, tagging, markers, apart, ignoreCase } = annotationAt(cursors);
  const marks = [...cursors].filter((cursor) => cursor.isTarget || cursor.carriesTag).length;
  return JSON.stringify([as, fields, tag, tagging, markers, apart, ignoreCase, marks]);
}

/** Guidance that reaches a type from one site holds for it everywhere, so it is passed on to the children. */
export function addNodeCursors(node: Group | Run, cursors: Cursors, pending: Pending): void {
  const added = [...cursors].filter((cursor) => !node.cursors.has(cursor));
  if (added.length === 0) return;
  const before = structureAt(node.cursors);
  node.cursors = new Set([...node.cursors, ...added]);
  if (structureAt(node.cursors) !== before) node.decidedAt = 0;
  for (const child of node.children.values()) {
    if (child.step) addSiteCursors(child, withTwins(advance(new Set(added), child.step, isDict(node))), pending);
  }
}

function addSiteCursors(site: Site, cursors: Cursors, pending: Pending): void {
  if ([...cursors].every((cursor) => site.cursors.has(cursor))) return;
  const structure = (): string => structureAt(objectCursors(site)) + structureAt(arrayCursors(site));
  const before = structure();
  site.cursors = new Set([...site.cursors, ...cursors]);
  if (structure() !== before) {
    for (const node of [site.group, site.run]) if (node) node.sites = node.sites.filter((other) => other !== site);
    site.group = site.run = site.sharing = site.opaque = undefined;
    if (site.objects.length + site.arrays.length > 0) pending.add(site);
  }
  if (site.group) addNodeCursors(site.group, objectCursors(site), pending);
  if (site.run) addNodeCursors(site.run, arrayCursors(site), pending);
}

export function objectCursors({ cursors }: Site): Cursors {
  return cursors.size === 0 ? noCursors : withTwins(partCursors(cursors, 'Object'));
}

export function arrayCursors({ cursors }: Site): Cursors {
  return cursors.size === 0 ? noCursors : withTwins(partCursors(cursors, 'List'));
}
