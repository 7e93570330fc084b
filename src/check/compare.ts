import { groupBy } from '../model/collections.js';
import { type Census, type Sighting, sitesSeen, type Tally } from './census.js';
import { byFrequency, type Finding, type FindingKind } from './findings.js';
import { declarationOf, type Site } from './sites.js';

/** A finding whose count and example come from one of the two corpora. */
type Change = Finding & { corpus: 'old' | 'new' };

/** How two corpora differ, when both were walked along the old one's model. The most frequent first. */
export function compareShapes(root: Site, old: Census, next: Census): Change[] {
  const sites = sitesSeen(root, [old, next]).filter((site) => !site.omitted);
  const byType = groupBy(sites, (site) => declarationOf(site.member.type));
  const changes = sites.flatMap((site) => {
    // An enum is one set of values wherever it is used, so one that only moved between its places is no news.
    const enumName = site.form.kind === 'enum' ? declarationOf(site.member.type) : undefined;
    const isElsewhere = ({ kind, corpus, detail = '' }: Change): boolean =>
      (kind === 'new-value' || kind === 'removed-value') &&
      enumName !== undefined &&
      (byType.get(enumName) ?? []).some((other) =>
        (corpus === 'old' ? next : old).tallies.get(other)?.choices.has(detail),
      );
    return changesAt(site, old, next).filter((change) => !isElsewhere(change));
  });
  return changes.sort(byFrequency);
}

function changesAt(site: Site, old: Census, next: Census): Change[] {
  const censuses = { old, new: next };
  const change = (
    kind: FindingKind,
    corpus: Change['corpus'],
    { count, example }: Sighting,
    of: number,
    detail?: string,
  ): Change => ({
    kind,
    path: site.path,
    ...(detail !== undefined && { detail }),
    count,
    of,
    corpus,
    example,
  });
  const presence = (kind: FindingKind, corpus: Change['corpus']): Change[] => {
    const { counts, tallies } = censuses[corpus];
    const [first] = tallies.get(site)?.kinds.values() ?? [];
    return first ? [change(kind, corpus, { ...first, count: counts.values(site) }, counts.chances(site))] : [];
  };

  const [before, after] = [old.tallies.get(site), next.tallies.get(site)];
  if (!before || !after) {
    // If the other corpus never had the chance, the difference is further up, and is reported there.
    const { counts } = before ? next : old;
    const hadChance =
      site.parent && (site.member.variant ? counts.passing(site.parent) : counts.containers(site.parent)) > 0;
    const found = hadChance ? presence(before ? 'removed' : 'added', before ? 'old' : 'new') : [];
    const { parent, member, path } = site;
    if (!parent || !member.variant) return found;
    // Like a variant that the old corpus has nowhere, one that is new only at this place is told at its union.
    const variant = {
      kind: before ? 'removed-variant' : 'new-variant',
      path: parent.path,
      detail: path.slice(parent.path.length),
    } as const;
    return found.map((each) => ({ ...each, ...variant }));
  }

  const [oldValues, newValues] = [old.counts.values(site), next.counts.values(site)];
  const changes: Change[] = [];
  const gained = onlyIn(after.kinds, before.kinds);
  // What a union loses is reported as a removed variant, and null may be none.
  const lost = onlyIn(before.kinds, after.kinds).filter(
    ([kind]) => site.form.kind !== 'union' || (kind === 'null' && site.form.nullable),
  );
  const kinds = `${kindList(before)} → ${kindList(after)}`;
  if (gained.length > 0) changes.push(change('changed-kind', 'new', together(gained), newValues, kinds));
  else if (lost.length > 0) changes.push(change('changed-kind', 'old', together(lost), oldValues, kinds));

  for (const [label, sighting] of onlyIn(after.choices, before.choices)) {
    const isUnion = site.form.kind === 'union';
    changes.push(
      change(
        isUnion ? 'new-variant' : 'new-value',
        'new',
        sighting,
        isUnion ? next.counts.passing(site) : newValues,
        label,
      ),
    );
  }
  for (const [label, sighting] of onlyIn(before.choices, after.choices))
    changes.push(change('removed-value', 'old', sighting, oldValues, label));

  const [oldChances, newChances] = [old.counts.chances(site), next.counts.chances(site)];
  const lacking = site.parent && next.tallies.get(site.parent)?.lacking.get(site);
  if (lacking && oldValues === oldChances && newValues < newChances) {
    changes.push(change('now-optional', 'new', { count: newChances - newValues, example: lacking }, newChances));
  }
  if (site.member.step?.kind === 'key' && oldValues < oldChances && newValues === newChances)
    changes.push(...presence('now-required', 'new'));
  return changes;
}

function onlyIn<Label>(these: Map<Label, Sighting>, those: Map<Label, Sighting>): [Label, Sighting][] {
  return [...these].filter(([label]) => !those.has(label));
}

function together(sightings: [unknown, Sighting][]): Sighting {
  return sightings
    .map(([, sighting]) => sighting)
    .reduce((first, other) => ({ example: first.example, count: first.count + other.count }));
}

function kindList({ kinds }: Tally): string {
  return [...kinds.keys()].sort().join(' or ');
}
