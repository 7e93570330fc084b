import { entry } from '../model/collections.js';
import type { Scalar } from '../model/model.js';
import { Counts } from './counts.js';
import { exampleOf, type FindingKind, Findings, type Report, type Samples } from './findings.js';
import { hasKind, misfitsOf } from './misfits.js';
import { declarationOf, type Site } from './sites.js';
import { kindOf, parseValue, scalarOf } from './value.js';
import { isStray, keysOf, strayStep, walk } from './walk.js';

/** Something that the schema has and no sample uses. */
export type Unused = { kind: 'field' | 'variant' | 'value'; path: string; value?: Scalar };

/** Finds where samples have drifted from a model that was not inferred from them. */
export async function checkDrift(root: Site, samples: Samples): Promise<Report & { unused: Unused[] }> {
  const counts = new Counts();
  const findings = new Findings();
  const enumValues = new Map<Site, Set<Scalar>>();
  let total = 0;
  for await (const sample of samples()) {
    total++;
    walk(root, parseValue(sample.text), (site, value, trail) => {
      const { form, home } = site;
      const add = (kind: FindingKind, path: string, of: () => number, detail?: string): void =>
        findings.add({ kind, path, detail, of, example: () => exampleOf(sample, keysOf(trail), value) });
      counts.add(site, value);

      if (site.omitted || site.undeclared) {
        // The items of a tuple that is too long are already reported as its length.
        if (site.omitted || typeof trail?.key === 'string')
          add(site.omitted ? 'discarded' : 'new-field', site.path, () => counts.chances(site));
        return false;
      }
      if (form.kind === 'union' && isStray(site, value)) {
        if (form.union.open) return false;
        const step = strayStep(site, value);
        if (step) add('new-variant', home.path, () => counts.passing(home), step);
        else add('changed-kind', site.path, () => counts.values(site), `${kindOf(value)}, which fits no variant`);
        return false;
      }
      for (const { kind, detail, step } of misfitsOf(form, value)) {
        if (step) add(kind, home.path + step, () => counts.containers(home));
        else add(kind, site.path, () => counts.values(site), detail);
      }
      const scalar = scalarOf(value);
      if (form.kind === 'enum' && scalar !== undefined && form.values.has(scalar))
        entry(enumValues, site, () => new Set()).add(scalar);
      return form.kind !== 'any' && hasKind(form, value);
    });
  }
  return { ...findings.report(total), unused: unusedIn(root, counts, enumValues) };
}

/** Part of a shared type counts as used if any of its places uses it, and is listed once, at the first. */
function unusedIn(root: Site, counts: Counts, enumValues: Map<Site, Set<Scalar>>): Unused[] {
  const parts = new Map<string, { part: Unused; used: boolean }>();
  const note = (site: Site, label: string, part: Unused, used: boolean): void => {
    const owner = declarationOf(site.member.type) ?? site.path;
    entry(parts, JSON.stringify([owner, label]), () => ({ part, used })).used ||= used;
  };
  const queue = [root];
  for (const site of queue) {
    const { form, path } = site;
    if (site.home !== site || site.omitted || site.member.constant) continue;
    for (const value of form.kind === 'enum' ? form.values : []) {
      note(site, JSON.stringify(value), { kind: 'value', path, value }, enumValues.get(site)?.has(value) === true);
    }
    for (const child of site.declared()) {
      const used = counts.passing(child) + counts.values(child) > 0;
      const kind = child.member.variant ? 'variant' : child.member.step?.kind === 'key' ? 'field' : undefined;
      if (kind && !child.omitted) note(site, child.path.slice(path.length), { kind, path: child.path }, used);
      if (used) queue.push(child);
    }
  }
  return [...parts.values()].filter(({ used }) => !used).map(({ part }) => part);
}
