import { entry, groupBy } from '../../model/collections.js';
import { byFrequency, type Finding, type FindingKind } from '../findings.js';
import { declarationOf, type PathNode } from '../paths/path-node.js';
import {
  type CorpusStats,
  type ExampleLocation,
  inOrder,
  joined,
  nodesSeen,
  type Occurrences,
  type PathStats,
  placesOf,
  whyUnsure,
} from '../stats/corpus-stats.js';
import { type Claim, judgeClaims } from './certainty.js';

type Side = 'old' | 'new';
type Sides = Record<Side, CorpusStats>;

/** A claim whose count and example come from one of the two corpora. */
type Change = Claim & { corpus: Side };

const otherSide = { old: 'new', new: 'old' } as const;

/** How two corpora differ, when both were read along the old one's model. The most frequent first. */
export function compareShapes(root: PathNode, sides: Sides): Finding<ExampleLocation>[] {
  const nodes = nodesSeen(root, [sides.old, sides.new]).filter((node) => !node.omitted);
  const isElsewhere = caseFinder(nodes, sides);
  const changes = nodes.flatMap((node) => [
    ...changesAt(node, sides).filter((change) => isCounted(node, change, sides) && !isElsewhere(node, change)),
    ...doubtsAt(node, sides),
  ]);
  const bySide = groupBy(changes, ({ corpus }) => corpus);
  return [...bySide.values()].flatMap(judgeClaims).sort(byFrequency);
}

/** An enum is one set of values wherever it is used, so one that only moved between its places is no change. */
function caseFinder(nodes: PathNode[], sides: Sides): (node: PathNode, change: Change) => boolean {
  const enumOf = ({ expected, member }: PathNode): string | undefined =>
    expected.kind === 'enum' ? declarationOf(member.type) : undefined;
  const places = groupBy(nodes, enumOf);
  const known = new Map<string, { cases: Set<string>; isIncomplete: boolean }>();
  return (node, { kind, corpus, detail = '' }) => {
    const name = enumOf(node);
    if ((kind !== 'new-value' && kind !== 'removed-value') || name === undefined) return false;
    const { cases, isIncomplete } = entry(known, `${corpus} ${name}`, () => {
      const all = (places.get(name) ?? []).flatMap((each) => sides[otherSide[corpus]].byPath.get(each) ?? []);
      return {
        cases: new Set(all.flatMap((each) => [...each.cases.keys()])),
        isIncomplete: all.some((each) => each.isIncomplete),
      };
    });
    return isIncomplete || cases.has(detail);
  };
}

/** A change says that the other corpus lacks something, which only full counts can show. */
function isCounted(node: PathNode, { kind, corpus }: Change, sides: Sides): boolean {
  const isOfBoth = kind === 'now-optional' || kind === 'now-required';
  const needed = isOfBoth ? [sides.old, sides.new] : [sides[otherSide[corpus]]];
  for (let above = kind.endsWith('-value') ? node : node.parent; above; above = above.parent) {
    const at = above;
    if (needed.some(({ byPath }) => byPath.get(at)?.isIncomplete)) return false;
  }
  return true;
}

function doubtsAt(node: PathNode, sides: Sides): Change[] {
  return (['old', 'new'] as const).flatMap((corpus) => {
    const here = sides[corpus].byPath.get(node);
    // Kinds are compared as they are written.
    const doubts = [...(here?.unsure ?? [])].filter(([why]) => why !== whyUnsure.fraction);
    const isHidden = (each: PathNode | undefined): boolean => {
      const [own, other] = [corpus, otherSide[corpus]].map((side) => each && sides[side].byPath.get(each)?.all);
      return Boolean(own && other && placesOf(own) > placesOf(other));
    };
    if (here?.all && isHidden(node) && !isHidden(node.parent)) doubts.push([whyUnsure.together, here.all]);
    const of = sides[corpus].counts.values(node);
    return doubts.map(
      ([detail, shownBy]): Change => ({ kind: 'unsure', path: node.path, detail, of, corpus, shownBy }),
    );
  });
}

function changesAt(node: PathNode, sides: Sides): Change[] {
  // A recursive type's canonical node has stats from the type's other places, even with no value of its own.
  const [before, after] = [sides.old, sides.new].map(({ counts, byPath }) =>
    counts.values(node) > 0 ? byPath.get(node) : undefined,
  );
  const own =
    before && after
      ? [...kindChanges(node, before, after), ...optionalityChanges(node, sides)]
      : oneSided(node, before ? 'old' : 'new', sides);
  return [...own, ...caseChanges(node, sides)];
}

/** A node that only one corpus has values at. */
function oneSided(node: PathNode, corpus: Side, sides: Sides): Change[] {
  const { parent, member, path } = node;
  const { counts } = sides[otherSide[corpus]];
  // If the other corpus lacks the parent too, the difference is further up, and is reported there.
  if (!parent || (member.variant ? counts.withRecursion(parent) : counts.containers(parent)) === 0) return [];
  const found = presence(corpus === 'old' ? 'removed' : 'added', node, corpus, sides[corpus]);
  if (!member.variant) return found;
  // Like a variant that the old corpus has nowhere, one that is new only at this place is reported at its union.
  const kind = corpus === 'old' ? 'removed-variant' : 'new-variant';
  return found.map((each) => ({ ...each, kind, path: parent.path, detail: path.slice(parent.path.length) }));
}

function kindChanges({ expected, path, member }: PathNode, before: PathStats, after: PathStats): Change[] {
  // A profile has a tag's value, but not whether it was written as a float.
  const [was, is] = [before, after].map(
    ({ kinds }) => new Map([...kinds].filter(([kind]) => kind !== 'float' || !member.constant)),
  );
  if (!was?.size || !is?.size) return [];
  const gained = onlyIn(is, was);
  // What a union loses is reported as a removed variant, and null may be none.
  const lost = onlyIn(was, is).filter(([kind]) => expected.kind !== 'union' || (kind === 'null' && expected.nullable));
  const [corpus, changed, { all }] =
    gained.length > 0 ? (['new', gained, after] as const) : (['old', lost, before] as const);
  const shownBy = changed.reduce<Occurrences | undefined>((together, [, each]) => joined(together, each), undefined);
  const detail = `${kindList(before)} → ${kindList(after)}`;
  return shownBy ? [{ kind: 'changed-kind', path, detail, of: all?.count ?? 0, corpus, shownBy }] : [];
}

function optionalityChanges(node: PathNode, { old, new: next }: Sides): Change[] {
  const { parent, member, path } = node;
  const absences = ({ counts }: CorpusStats): number => counts.possible(node) - counts.values(node);
  const shownBy = parent && next.byPath.get(parent)?.missing.get(member);
  if (shownBy && absences(old) <= 0) {
    const about = path.slice(parent.path.length);
    return [{ kind: 'now-optional', path, of: next.counts.possible(node), corpus: 'new', shownBy, about }];
  }
  const isNowRequired = member.step?.kind === 'key' && absences(old) > 0 && absences(next) <= 0;
  return isNowRequired ? presence('now-required', node, 'new', next) : [];
}

/** An enum's values that came or went, and the variants that a union's model lacks. */
function caseChanges(node: PathNode, sides: Sides): Change[] {
  if (sides.old.counts.withRecursion(node) === 0 || sides.new.counts.withRecursion(node) === 0) return [];
  const casesIn = (side: Side): PathStats['cases'] => sides[side].byPath.get(node)?.cases ?? new Map();
  const changes = (kind: FindingKind, corpus: Side): Change[] =>
    onlyIn(casesIn(corpus), casesIn(otherSide[corpus])).map(([detail, shownBy]) => {
      return { kind, path: node.path, detail, of: sides[corpus].counts.withRecursion(node), corpus, shownBy };
    });
  return [
    ...changes(node.expected.kind === 'union' ? 'new-variant' : 'new-value', 'new'),
    ...changes('removed-value', 'old'),
  ];
}

/** A change that counts every value that a corpus has at the node, if it has any. */
function presence(kind: FindingKind, node: PathNode, corpus: Side, { counts, byPath }: CorpusStats): Change[] {
  const all = byPath.get(node)?.all;
  if (!all) return [];
  return [
    { kind, path: node.path, of: counts.possible(node), corpus, shownBy: { ...all, count: counts.values(node) } },
  ];
}

function onlyIn<Label>(these: Map<Label, Occurrences>, those: Map<Label, Occurrences>): [Label, Occurrences][] {
  return inOrder(these).filter(([label]) => !those.has(label));
}

function kindList({ kinds }: PathStats): string {
  return [...kinds.keys()].sort().join(' or ');
}
