import { groupBy } from '../../model/collections.js';
import { byFrequency, type Finding, type FindingKind } from '../findings.js';
import { type CorpusStats, nodesSeen, type Occurrences, type PathStats } from '../paths/corpus-stats.js';
import { declarationOf, type PathNode } from '../paths/path-node.js';

type Side = 'old' | 'new';

/** A finding whose count and example come from one of the two corpora. */
type Change = Finding & { corpus: Side };

/** How two corpora differ, when both were walked along the old one's model. The most frequent first. */
export function compareShapes(root: PathNode, old: CorpusStats, next: CorpusStats): Change[] {
  const nodes = nodesSeen(root, [old, next]).filter((node) => !node.omitted);
  const byType = groupBy(nodes, (node) => declarationOf(node.member.type));
  const changes = nodes.flatMap((node) => {
    // An enum is one set of values wherever it is used, so one that only moved between its places is no change.
    const enumName = node.expected.kind === 'enum' ? declarationOf(node.member.type) : undefined;
    const isElsewhere = ({ kind, corpus, detail = '' }: Change): boolean =>
      (kind === 'new-value' || kind === 'removed-value') &&
      enumName !== undefined &&
      (byType.get(enumName) ?? []).some((other) =>
        (corpus === 'old' ? next : old).byPath.get(other)?.cases.has(detail),
      );
    return changesAt(node, old, next).filter((change) => !isElsewhere(change));
  });
  return changes.sort(byFrequency);
}

function changesAt(node: PathNode, old: CorpusStats, next: CorpusStats): Change[] {
  // A recursive type's canonical node has stats from the type's other places, even with no value of its own.
  const [before, after] = [old, next].map(({ counts, byPath }) =>
    counts.values(node) > 0 ? byPath.get(node) : undefined,
  );
  const own =
    before && after
      ? [...kindChanges(node, before, after), ...optionalityChanges(node, old, next)]
      : before
        ? oneSided(node, 'old', old, next)
        : oneSided(node, 'new', next, old);
  return [...own, ...caseChanges(node, old, next)];
}

/** A node that only `having` has values at. */
function oneSided(node: PathNode, corpus: Side, having: CorpusStats, { counts }: CorpusStats): Change[] {
  const { parent, member, path } = node;
  // If the other corpus lacks the parent too, the difference is further up, and is reported there.
  if (!parent || (member.variant ? counts.withRecursion(parent) : counts.containers(parent)) === 0) return [];
  const found = presence(corpus === 'old' ? 'removed' : 'added', node, corpus, having);
  if (!member.variant) return found;
  // Like a variant that the old corpus has nowhere, one that is new only at this place is reported at its union.
  const kind = corpus === 'old' ? 'removed-variant' : 'new-variant';
  return found.map((each) => ({ ...each, kind, path: parent.path, detail: path.slice(parent.path.length) }));
}

function kindChanges({ expected, path }: PathNode, before: PathStats, after: PathStats): Change[] {
  const gained = onlyIn(after.kinds, before.kinds);
  // What a union loses is reported as a removed variant, and null may be none.
  const lost = onlyIn(before.kinds, after.kinds).filter(
    ([kind]) => expected.kind !== 'union' || (kind === 'null' && expected.nullable),
  );
  const change = (corpus: Side, changed: [unknown, Occurrences][], { kinds }: PathStats): Change => ({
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

function optionalityChanges(node: PathNode, old: CorpusStats, next: CorpusStats): Change[] {
  const { parent, member, path } = node;
  const absences = ({ counts }: CorpusStats): number => counts.possible(node) - counts.values(node);
  const example = parent && next.byPath.get(parent)?.missingFields.get(node);
  if (example && absences(old) === 0 && absences(next) > 0)
    return [
      { kind: 'now-optional', path, count: absences(next), of: next.counts.possible(node), corpus: 'new', example },
    ];
  const isNowRequired = member.step?.kind === 'key' && absences(old) > 0 && absences(next) === 0;
  return isNowRequired ? presence('now-required', node, 'new', next) : [];
}

/** An enum's values that came or went, and the variants that a union's model lacks. */
function caseChanges(node: PathNode, old: CorpusStats, next: CorpusStats): Change[] {
  if (old.counts.withRecursion(node) === 0 || next.counts.withRecursion(node) === 0) return [];
  const casesIn = ({ byPath }: CorpusStats): PathStats['cases'] => byPath.get(node)?.cases ?? new Map();
  const changes = (kind: FindingKind, corpus: Side, having: CorpusStats, other: CorpusStats): Change[] =>
    onlyIn(casesIn(having), casesIn(other)).map(([detail, occurrences]) => ({
      kind,
      path: node.path,
      detail,
      ...occurrences,
      of: having.counts.withRecursion(node),
      corpus,
    }));
  return [
    ...changes(node.expected.kind === 'union' ? 'new-variant' : 'new-value', 'new', next, old),
    ...changes('removed-value', 'old', old, next),
  ];
}

/** A change that counts every value that a corpus has at the node, if it has any. */
function presence(kind: FindingKind, node: PathNode, corpus: Side, { counts, byPath }: CorpusStats): Change[] {
  const [first] = byPath.get(node)?.kinds.values() ?? [];
  if (!first) return [];
  return [
    { kind, path: node.path, count: counts.values(node), of: counts.possible(node), corpus, example: first.example },
  ];
}

function onlyIn<Label>(these: Map<Label, Occurrences>, those: Map<Label, Occurrences>): [Label, Occurrences][] {
  return [...these].filter(([label]) => !those.has(label));
}

function together(byLabel: [unknown, Occurrences][]): Occurrences {
  return byLabel
    .map(([, occurrences]) => occurrences)
    .reduce((first, other) => ({ example: first.example, count: first.count + other.count }));
}

function kindList({ kinds }: PathStats): string {
  return [...kinds.keys()].sort().join(' or ');
}
