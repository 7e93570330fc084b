import { groupBy } from '../model/collections.js';
import { type Census, type Sighting, sitesSeen, type Tally } from './census.js';
import { byFrequency, type Finding, type FindingKind } from './findings.js';
import { declarationOf, type Site } from './sites.js';

type Side = 'old' | 'new';

/** A finding whose count and example come from one of the two corpora. */
type Change = Finding & { corpus: Side };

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
  // The home of a recursive type has a tally for the type's other places too, even with no value of its own.
  const [before, after] = [old, next].map(({ counts, tallies }) =>
    counts.values(site) > 0 ? tallies.get(site) : undefined,
  );
  const own =
    before && after
      ? [...kindChanges(site, before, after), ...optionalityChanges(site, old, next)]
      : before
        ? oneSided(site, 'old', old, next)
        : oneSided(site, 'new', next, old);
  return [...own, ...choiceChanges(site, old, next)];
}

/** A site that only `having` has values at. */
function oneSided(site: Site, corpus: Side, having: Census, { counts }: Census): Change[] {
  const { parent, member, path } = site;
  // If the other corpus never had the chance, the difference is further up, and is reported there.
  if (!parent || (member.variant ? counts.passing(parent) : counts.containers(parent)) === 0) return [];
  const found = presence(corpus === 'old' ? 'removed' : 'added', site, corpus, having);
  if (!member.variant) return found;
  // Like a variant that the old corpus has nowhere, one that is new only at this place is told at its union.
  const kind = corpus === 'old' ? 'removed-variant' : 'new-variant';
  return found.map((each) => ({ ...each, kind, path: parent.path, detail: path.slice(parent.path.length) }));
}

function kindChanges({ form, path }: Site, before: Tally, after: Tally): Change[] {
  const gained = onlyIn(after.kinds, before.kinds);
  // What a union loses is reported as a removed variant, and null may be none.
  const lost = onlyIn(before.kinds, after.kinds).filter(
    ([kind]) => form.kind !== 'union' || (kind === 'null' && form.nullable),
  );
  const change = (corpus: Side, changed: [unknown, Sighting][], { kinds }: Tally): Change => ({
    kind: 'changed-kind',
    path,
    detail: `${kindList(before)} → ${kindList(after)}`,
    ...together(changed),
    of: together([...kinds]).count,
    corpus,
  });
  if (gained.length > 0) return [change('new', gained, after)];
  return lost.length > 0 ? [change('old', lost, before)] : [];
}

function optionalityChanges(site: Site, old: Census, next: Census): Change[] {
  const { parent, member, path } = site;
  const absences = ({ counts }: Census): number => counts.chances(site) - counts.values(site);
  const example = parent && next.tallies.get(parent)?.lacking.get(site);
  if (example && absences(old) === 0 && absences(next) > 0)
    return [
      { kind: 'now-optional', path, count: absences(next), of: next.counts.chances(site), corpus: 'new', example },
    ];
  const isNowRequired = member.step?.kind === 'key' && absences(old) > 0 && absences(next) === 0;
  return isNowRequired ? presence('now-required', site, 'new', next) : [];
}

/** An enum's values that came or went, and the variants that a union's model lacks. */
function choiceChanges(site: Site, old: Census, next: Census): Change[] {
  if (old.counts.passing(site) === 0 || next.counts.passing(site) === 0) return [];
  const choicesIn = ({ tallies }: Census): Tally['choices'] => tallies.get(site)?.choices ?? new Map();
  const changes = (kind: FindingKind, corpus: Side, having: Census, other: Census): Change[] =>
    onlyIn(choicesIn(having), choicesIn(other)).map(([detail, sighting]) => ({
      kind,
      path: site.path,
      detail,
      ...sighting,
      of: having.counts.passing(site),
      corpus,
    }));
  return [
    ...changes(site.form.kind === 'union' ? 'new-variant' : 'new-value', 'new', next, old),
    ...changes('removed-value', 'old', old, next),
  ];
}

/** A change that counts every value that a corpus has at the site, if it has any. */
function presence(kind: FindingKind, site: Site, corpus: Side, { counts, tallies }: Census): Change[] {
  const [first] = tallies.get(site)?.kinds.values() ?? [];
  if (!first) return [];
  return [
    { kind, path: site.path, count: counts.values(site), of: counts.chances(site), corpus, example: first.example },
  ];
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
